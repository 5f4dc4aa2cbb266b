package afterglow.project;

import afterglow.measure.PointLayout;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import java.util.List;

/**
 * What an artist edits and saves.
 *
 * @param preview the lights of the studio's viewport, which no bake depends on
 */
public record Project(ModelSource model, Recipe recipe, Lighting preview) {
    /** A project with the paper's settings, and lights of one type that suit the model. */
    public static Project create(ModelSource model, TraceScene scene, Light.Type type) {
        LightGroup group = DefaultGroups.of(type, scene);
        var recipe = new Recipe(Preset.PAPER.settings(), new Scenario(List.of(group)), PointLayout.AUTOMATIC);
        return new Project(model, recipe, Lighting.of(DefaultGroups.showcase(group, scene)));
    }

    public Project withModel(ModelSource other) {
        return new Project(other, recipe, preview);
    }

    public Project withRecipe(Recipe other) {
        return new Project(model, other, preview);
    }

    public Project withPreview(Lighting other) {
        return new Project(model, recipe, other);
    }
}
