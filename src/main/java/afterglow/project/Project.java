package afterglow.project;

import afterglow.base.Progress;
import afterglow.measure.PointLayout;
import afterglow.scenario.DefaultGroups;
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
    /** With the production settings and a group for each type of light. */
    public static Project create(ModelSource model, TraceScene scene, List<Light> ownLights, List<Light.Type> types) {
        Scenario scenario = DefaultGroups.of(types, scene);
        return create(
                model,
                scene,
                ownLights,
                scenario,
                Preset.PRODUCTION.settings().fittedTo(ModelSize.of(scene, scenario, Progress.NONE)));
    }

    /** The model's own lights, if any, are the preview. */
    public static Project create(
            ModelSource model, TraceScene scene, List<Light> ownLights, Scenario scenario, Settings settings) {
        var recipe = new Recipe(settings, scenario, PointLayout.AUTOMATIC);
        return new Project(
                model,
                recipe,
                ownLights.isEmpty()
                        ? Lighting.of(DefaultGroups.showcase(scenario.groups().getFirst(), scene))
                        : new Lighting(ownLights));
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
