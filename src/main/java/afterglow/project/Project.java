package afterglow.project;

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
    /** With a group for each type of light. */
    public static Project create(ModelSource model, TraceScene scene, List<Light> ownLights, List<Light.Type> types) {
        return create(model, scene, ownLights, DefaultGroups.of(types, scene));
    }

    /** A project with the production settings. The model's own lights, if any, are the preview. */
    public static Project create(ModelSource model, TraceScene scene, List<Light> ownLights, Scenario scenario) {
        var recipe = new Recipe(Preset.PRODUCTION.settings().fittedTo(scene.model()), scenario, PointLayout.AUTOMATIC);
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
