package afterglow.dataset;

import afterglow.asset.Asset;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.ImportedLight;
import afterglow.bake.Stage;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Digest;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A folder that {@link DatasetWriter} wrote and a renderer adds lightmaps to. docs/datasets.md describes it. */
public record DatasetFolder(Path path) {
    static final String FORMAT = "afterglow-dataset";
    static final int VERSION = 1;

    Path manifestFile() {
        return path.resolve("dataset.json");
    }

    static String lightmapName(int lighting) {
        return Words.format("lightmaps/lighting_%04d.exr", lighting);
    }

    JsonValue manifest() {
        if (!Files.exists(manifestFile())) {
            throw new InputException(
                    path + " has no dataset.json. Name a folder that \"afterglow dataset export\" wrote.");
        }
        JsonValue json = Json.read(manifestFile());
        json.requireFormat(FORMAT, VERSION);
        return json;
    }

    /** A hash of each thing that the lightmaps depend on. */
    static ObjectNode keys(Asset asset, Model unwrapped, Recipe recipe, List<Lighting> lightings) {
        var atlas = new Digest().addValues(recipe.settings().whole(Setting.RESOLUTION));
        unwrapped.meshes().forEach(mesh -> atlas.add(mesh.lightmapUvs()));
        return Json.object()
                .put("model", asset.key())
                .put("atlas", atlas.finish())
                .put("lightings", new Digest().addValues(lightings).finish());
    }

    /** The name of the first of some {@link #keys} that is not this dataset's. */
    Optional<String> firstDifference(ObjectNode keys) {
        JsonValue own = manifest().get("keys");
        return keys.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !own.get(name).text().equals(keys.get(name).asText()))
                .findFirst();
    }

    /** A project's settings, with those that the lightmaps depend on and those that the export's flags changed. */
    public Settings applyTo(Settings own) {
        JsonValue json = manifest().get("settings");
        json.allow(Arrays.stream(Setting.values()).map(Setting::key).toArray(String[]::new));
        Settings settings = own;
        for (Setting setting : Setting.values()) {
            if (json.get(setting.key()).isPresent()) {
                settings = settings.with(setting, json.get(setting.key()).number());
            }
        }
        return settings;
    }

    /** Fits a recipe to the lightmaps. The bake is not saved. */
    public Bake bake(Baker baker, Asset asset, Recipe recipe, BakeFolder folder, BakeListener listener) {
        Baker.Unwrapped atlas = baker.unwrap(
                asset,
                recipe.settings().whole(Setting.RESOLUTION),
                listener.of(Stage.MODEL).part(0, 0));
        Optional<String> changed =
                firstDifference(keys(asset, atlas.model(), recipe, Baker.trainingLightings(asset, recipe)));
        if (changed.isPresent()) {
            throw new InputException(path + " does not match the project's " + changed.get()
                    + ". Take back what has changed since the export, or export and render again.");
        }
        return ImportedLight.bake(
                baker,
                asset,
                recipe,
                folder,
                lighting -> RenderedLightmap.read(
                        path.resolve(lightmapName(lighting)), atlas.texels().coverage()),
                listener);
    }
}
