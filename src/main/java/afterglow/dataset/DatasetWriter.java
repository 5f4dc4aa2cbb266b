package afterglow.dataset;

import afterglow.asset.Asset;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.ImportedLight;
import afterglow.bake.Stage;
import afterglow.base.InputException;
import afterglow.base.Resources;
import afterglow.base.Words;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.formats.SkyFile;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.Recipe;
import afterglow.project.ScatteringJson;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.BackFaces;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.Sky;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes what another renderer needs to make a bake's dataset: the model with its atlas, and the training lightings. */
public final class DatasetWriter {
    public static final String SCRIPT = "render_cycles.py";

    private final DatasetFolder folder;
    private final Map<String, Path> skies = new HashMap<>();

    public DatasetWriter(DatasetFolder folder) {
        this.folder = folder;
    }

    /** {@code own} are the project's settings, which those of the recipe may override. Returns the lightings' number. */
    public int write(Baker baker, Asset asset, Recipe recipe, Settings own, BakeListener listener) {
        Settings settings = recipe.settings();
        ImportedLight.requireImportable(settings);
        Baker.Unwrapped atlas = baker.unwrap(asset, settings.whole(Setting.RESOLUTION), listener.of(Stage.ATLAS));
        atlas.warnings().forEach(listener::warning);
        Model model = atlas.model();
        if (!model.strands().isEmpty()) {
            throw new InputException(
                    "A dataset cannot hold strands, since their texels have no UVs that a renderer could bake to. Use \"afterglow bake\".");
        }
        List<Lighting> lightings = Baker.trainingLightings(asset, recipe);
        ObjectNode keys = DatasetFolder.keys(asset, model, recipe, lightings);
        requireRoom(keys);

        ObjectNode json = describe(model, settings, own).set("keys", keys);
        List<Moment> times = lightings.stream().map(Lighting::time).distinct().toList();
        ArrayNode images = json.putArray("images");
        for (int i = 0; i < lightings.size(); i++) {
            images.addObject()
                    .put(
                            "model",
                            modelName(model, times.indexOf(lightings.get(i).time())))
                    .put("lighting", lightingName(i))
                    .put("lightmap", DatasetFolder.lightmapName(i));
        }
        // First, so that an interrupted export is known as this dataset and can be repeated.
        FileAccess.write(folder.manifestFile(), Json.bytes(json));
        for (int pose = 0; pose < times.size(); pose++) {
            FileAccess.write(file(modelName(model, pose)), GlbWriter.encode(model.posed(times.get(pose))));
        }
        for (int i = 0; i < lightings.size(); i++) {
            Lighting lighting = lightings.get(i);
            List<Light> lights =
                    lighting.lights().stream().map(this::withSkyInFolder).toList();
            LightingFile.write(file(lightingName(i)), new Lighting(lights, lighting.time()));
        }
        FileAccess.createFolder(FileAccess.folderOf(file(DatasetFolder.lightmapName(0))));
        FileAccess.write(file(SCRIPT), Resources.read("dataset/" + SCRIPT));
        return lightings.size();
    }

    /** Lightmaps of another dataset would pass for rendered ones. */
    private void requireRoom(ObjectNode keys) {
        String[] present = folder.path().toFile().list();
        if (present == null || present.length == 0) {
            return;
        }
        if (!Files.exists(folder.manifestFile())) {
            throw new InputException(folder.path() + " holds other files. Choose a new or empty folder.");
        }
        if (folder.firstDifference(keys).isPresent()) {
            throw new InputException(folder.path() + " holds another dataset. Delete it, or choose a new folder.");
        }
    }

    private static ObjectNode describe(Model model, Settings settings, Settings own) {
        ObjectNode json = Json.document(DatasetFolder.FORMAT, DatasetFolder.VERSION)
                .put("resolution", settings.whole(Setting.RESOLUTION))
                .put("samples", settings.whole(Setting.SAMPLES));
        json.set(
                "meshes",
                Json.array(
                        model.meshes(),
                        mesh -> Json.object()
                                .put("name", mesh.name())
                                .put("backFaces", BackFaces.count(mesh))
                                .set(
                                        "scattering",
                                        ScatteringJson.write(mesh.material().scattering()))));
        ObjectNode kept = json.putObject("settings");
        settings.values().forEach((setting, value) -> {
            if (ImportedLight.dependsOn(setting) || value != own.get(setting)) {
                kept.set(setting.key(), Json.number(value));
            }
        });
        return json;
    }

    private static String modelName(Model model, int pose) {
        return model.clip() == null ? "model.glb" : Words.format("poses/pose_%03d.glb", pose);
    }

    private static String lightingName(int lighting) {
        return Words.format("lightings/lighting_%04d.json", lighting);
    }

    private Path file(String name) {
        return folder.path().resolve(name);
    }

    /** So that the folder stands alone, and the built-in daylight has an image too. */
    private Light withSkyInFolder(Light light) {
        if (light.extent() instanceof Extent.Surroundings around) {
            Sky sky = around.environment().sky();
            Path image = skies.computeIfAbsent(sky.key(), _ -> writeSky(sky));
            return light.withExtent(new Extent.Surroundings(SkyFile.environment(image), around.rotation()));
        }
        return light;
    }

    private Path writeSky(Sky sky) {

        float[] rgba = new float[4 * sky.width() * sky.height()];
        for (int i = 0; i < rgba.length; i++) {
            rgba[i] = i % 4 == 3 ? 1 : sky.radiance(i / 4, i % 4);
        }
        Path image = file("lightings/environment_" + skies.size() + ".exr");
        FileAccess.write(image, new Exr(sky.width(), sky.height(), rgba).encode(Exr.Precision.FLOAT));
        return image;
    }
}
