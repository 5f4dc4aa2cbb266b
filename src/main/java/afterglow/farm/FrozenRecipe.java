package afterglow.farm;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.SkyFile;
import afterglow.project.Recipe;
import afterglow.project.RecipeJson;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Scenario;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A recipe in a job's folder, with copies of its environment images. The scenario and the points are read from a copy of
 * the project's own text, since writing a direction and reading it again can change its last bit.
 */
final class FrozenRecipe {
    private static final String PROJECT = "project.json";
    private static final String SETTINGS = "settings.json";

    private FrozenRecipe() {}

    static void write(Path job, Path project, Recipe recipe) {
        FileAccess.write(job.resolve(PROJECT), FileAccess.read(project));
        ObjectNode json = Json.object();
        RecipeJson.write(recipe, json, job);
        json.retain("bake", "scenario")
                .put("projectFolder", FileAccess.folderOf(project).toString());
        FileAccess.write(job.resolve(SETTINGS), Json.bytes(json));
        List<LightGroup> groups = recipe.scenario().groups();
        for (int i = 0; i < groups.size(); i++) {
            int group = i;
            skyOf(groups.get(i)).ifPresent(sky -> FileAccess.write(copyOf(sky, group, job), FileAccess.read(sky)));
        }
        if (!read(job).equals(recipe)) {
            throw new InputException(
                    project + " changed while the job was planned. Delete " + job + " and plan again.");
        }
    }

    static Recipe read(Path job) {
        JsonValue settings = Json.read(job.resolve(SETTINGS));
        Recipe recipe = RecipeJson.read(
                Json.read(job.resolve(PROJECT)), settings.get("projectFolder").path(job));
        List<LightGroup> groups = recipe.scenario().groups();
        return recipe.withSettings(RecipeJson.read(settings, job).settings())
                .withScenario(new Scenario(IntStream.range(0, groups.size())
                        .mapToObj(i -> withCopiedSky(groups.get(i), i, job))
                        .toList()));
    }

    /** The group goes on naming the original, which is what the bake records. */
    private static LightGroup withCopiedSky(LightGroup group, int index, Path job) {
        Optional<Path> original = skyOf(group);
        if (original.isPresent() && group.extent() instanceof Extent.Surroundings around) {
            Environment copy = SkyFile.environment(copyOf(original.get(), index, job));
            return group.withType(
                    group.type(),
                    new Extent.Surroundings(new Environment(original.get(), copy::sky), around.rotation()));
        }
        return group;
    }

    private static Optional<Path> skyOf(LightGroup group) {
        return group.extent() instanceof Extent.Surroundings around
                ? around.environment().file()
                : Optional.empty();
    }

    private static Path copyOf(Path sky, int group, Path job) {
        return job.resolve("environment-" + group + "." + FileAccess.extension(sky));
    }
}
