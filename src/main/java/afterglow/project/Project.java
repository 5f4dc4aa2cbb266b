package afterglow.project;

import afterglow.base.Progress;
import afterglow.measure.PointLayout;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.FirstLights;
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
public record Project(ModelSource model, Recipe recipe, Lighting preview, Views views) {
    public Project(ModelSource model, Recipe recipe, Lighting preview) {
        this(model, recipe, preview, Views.NONE);
    }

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
        return new Project(
                model,
                new Recipe(settings, scenario, PointLayout.AUTOMATIC),
                FirstLights.of(scenario.groups().getFirst(), scene, ownLights));
    }

    public Project withModel(ModelSource other) {
        return new Project(other, recipe, preview, views);
    }

    public Project withRecipe(Recipe other) {
        return new Project(model, other, preview, views);
    }

    public Project withPreview(Lighting other) {
        return new Project(model, recipe, other, views);
    }

    public Project withViews(Views other) {
        return new Project(model, recipe, preview, other);
    }
}
