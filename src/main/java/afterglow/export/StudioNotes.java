package afterglow.export;

import afterglow.bake.file.Bake;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Recipe;
import afterglow.project.RecipeJson;
import afterglow.project.ScatteringJson;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The manifest's member {@code studio}: what no runtime needs, but a reference picture of the package does. */
record StudioNotes(JsonValue json) {
    static final String MEMBER = "studio";

    private static final String SKY_IMAGE = "image";
    /** What the studio tells of a bake, and the package's data does not show. */
    private static final List<Setting> TOLD = List.of(Setting.SAMPLES, Setting.LIGHTS, Setting.LAMBDA);

    private static final Path NOWHERE = Path.of("").toAbsolutePath();

    /** A sky's image is not in the package, so daylight stands in for it. */
    static ObjectNode toJson(Bake bake) {
        ObjectNode json = Json.object();
        RecipeJson.write(bake.recipe(), json, NOWHERE);
        json.withObjectProperty("bake").retain(TOLD.stream().map(Setting::key).toList());
        json.retain("bake", "scenario").get("scenario").forEach(group -> ((ObjectNode) group).remove(SKY_IMAGE));
        List<Material> materials = Stream.concat(
                        bake.model().meshes().stream().map(Mesh::material),
                        bake.model().strands().stream().map(Strands::material))
                .toList();
        for (int mesh = 0; mesh < materials.size(); mesh++) {
            if (materials.get(mesh).kind() != Scattering.Kind.SURFACE) {
                json.withObjectProperty("scattering")
                        .set(
                                String.valueOf(mesh),
                                ScatteringJson.write(materials.get(mesh).scattering()));
            }
        }
        return json;
    }

    Optional<Scenario> scenario() {
        return recipe().map(Recipe::scenario);
    }

    Settings addTo(Settings shown) {
        Settings baked = recipe().map(Recipe::settings).orElse(shown);
        Settings settings = shown;
        for (Setting setting : TOLD) {
            settings = settings.with(setting, baked.get(setting));
        }
        return settings;
    }

    private Optional<Recipe> recipe() {
        for (JsonValue image : json.get("scenario").list(group -> group.get(SKY_IMAGE))) {
            if (image.isPresent()) {
                throw image.error("names a file, which a package's scenario must not.");
            }
        }
        return json.optional().map(notes -> RecipeJson.read(notes, NOWHERE));
    }

    Optional<Scattering> scattering(int mesh) {
        return json.get("scattering").get(String.valueOf(mesh)).optional().map(ScatteringJson::read);
    }
}
