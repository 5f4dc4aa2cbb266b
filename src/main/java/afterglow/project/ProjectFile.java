package afterglow.project;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.LightingFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Role;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A project as a {@code .afterglow} file. docs/files.md describes it. */
public final class ProjectFile {
    public static final String EXTENSION = "afterglow";

    private static final String FORMAT = "afterglow-project";
    private static final int VERSION = 2;

    private ProjectFile() {}

    public static Project read(Path file) {
        if (ModelImporter.isModel(file)) {
            throw new InputException(file + " is a model, not a project. Make a project of it with \"afterglow new\".");
        }
        JsonValue json = Json.read(file);
        json.requireFormat(FORMAT, VERSION);
        json.allow(
                "format",
                "version",
                "model",
                "bake",
                "scenario",
                "points",
                "probes",
                "previewLights",
                "camera",
                "views");
        Path folder = FileAccess.folderOf(file);
        return new Project(
                readModel(json.get("model"), folder),
                RecipeJson.read(json, folder),
                new Lighting(json.get("previewLights").list(light -> LightingFile.readLight(light, folder))),
                ViewsJson.read(json));
    }

    public static void write(Path file, Project project) {
        Path folder = FileAccess.folderOf(file);
        ObjectNode json = Json.document(FORMAT, VERSION);
        json.set("model", writeModel(project.model(), folder));
        RecipeJson.write(project.recipe(), json, folder);
        json.set("previewLights", Json.array(project.preview().lights(), light -> LightingFile.toJson(light, folder)));
        ViewsJson.write(project.views(), json);
        FileAccess.write(file, Json.bytes(json));
    }

    /** The name with the project extension, whether or not it had it. */
    public static Path withExtension(Path file) {
        return FileAccess.extension(file).equals(EXTENSION)
                ? file
                : file.resolveSibling(FileAccess.name(file) + "." + EXTENSION);
    }

    private static ModelSource readModel(JsonValue json, Path folder) {
        json.allow("file", "up", "texture", "meshes", "animation", "unitScale");
        Map<String, MeshEdit> edits = new TreeMap<>();
        for (String name : json.get("meshes").keys()) {
            edits.put(name, readEdit(json.get("meshes").get(name), folder));
        }
        return new ModelSource(
                json.get("file").path(folder),
                json.get("up").choiceOr(UpAxis.Y),
                readOptionalPath(json.get("texture"), folder),
                edits,
                readClips(json.get("animation")),
                json.get("unitScale")
                        .optional()
                        .map(scale -> scale.number(ModelSource.MIN_UNIT_SCALE, ModelSource.MAX_UNIT_SCALE))
                        .orElse(null));
    }

    /** One name, or a list of them. */
    private static List<String> readClips(JsonValue json) {
        return json.isText() ? List.of(json.text()) : json.list(JsonValue::text);
    }

    private static MeshEdit readEdit(JsonValue json, Path folder) {
        json.allow(
                "baseColor",
                "texture",
                "receivesLightmap",
                "scattering",
                "flip",
                "sides",
                "texelScale",
                "role",
                "vertexColors");
        return new MeshEdit(
                json.get("baseColor")
                        .optional()
                        .map(color -> color.nonNegativeVector().saturated())
                        .orElse(null),
                readOptionalPath(json.get("texture"), folder),
                json.get("receivesLightmap").flagOr(true),
                json.get("scattering").optional().map(ScatteringJson::read).orElse(null),
                json.get("flip").flagOr(false),
                json.get("sides").choiceOr(MeshEdit.Sides.AUTO),
                json.get("texelScale").numberOr(1, Mesh.MIN_TEXEL_SCALE, Mesh.MAX_TEXEL_SCALE),
                json.get("role").optional().map(role -> role.choice(Role.class)).orElse(null),
                json.get("vertexColors").flagOr(true));
    }

    private static ObjectNode writeModel(ModelSource model, Path folder) {
        ObjectNode json = Json.object()
                .put("file", FileAccess.relative(model.file(), folder))
                .put("up", Words.key(model.up()));
        if (model.texture() != null) {
            json.put("texture", FileAccess.relative(model.texture(), folder));
        }
        if (model.unitScale() != null) {
            json.set("unitScale", Json.number(model.scale()));
        }
        if (model.clips().size() == 1) {
            json.put("animation", model.clips().getFirst());
        } else if (!model.clips().isEmpty()) {
            json.set("animation", Json.array(model.clips(), json::textNode));
        }
        model.meshes().forEach((name, edit) -> {
            ObjectNode mesh = json.withObjectProperty("meshes").putObject(name);
            if (edit.baseColor() != null) {
                mesh.set("baseColor", Json.vector(edit.baseColor()));
            }
            if (edit.texture() != null) {
                mesh.put("texture", FileAccess.relative(edit.texture(), folder));
            }
            if (edit.scattering() != null) {
                mesh.set("scattering", ScatteringJson.write(edit.scattering()));
            }
            if (edit.flip()) {
                mesh.put("flip", true);
            }
            if (edit.sides() != MeshEdit.Sides.AUTO) {
                mesh.put("sides", Words.key(edit.sides()));
            }
            if (edit.texelScale() != 1) {
                mesh.put("texelScale", edit.texelScale());
            }
            if (edit.role() != null) {
                mesh.put("role", Words.key(edit.role()));
            }
            if (!edit.vertexColors()) {
                mesh.put("vertexColors", false);
            }
            mesh.put("receivesLightmap", edit.receivesLightmap());
        });
        return json;
    }

    private static @Nullable Path readOptionalPath(JsonValue json, Path folder) {
        return json.isPresent() ? json.path(folder) : null;
    }
}
