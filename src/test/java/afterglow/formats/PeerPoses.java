package afterglow.formats;

import afterglow.asset.Asset;
import afterglow.atlas.Unwrapper;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.gltf.SceneWriter;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSource;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.testing.Scenes;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.DoubleStream;

/** Writes down how the importer poses model files, and exports their scenes, for peers.sh. Arguments: a folder, then the files. */
public final class PeerPoses {
    private static final int RESOLUTION = 2048;

    private PeerPoses() {}

    public static void main(String[] args) {
        for (int i = 1; i < args.length; i++) {
            ObjectNode json = Json.object().put("file", args[i]);
            try {
                describe(Path.of(args[i]), Path.of(args[0], String.valueOf(i)), json);
            } catch (InputException e) {
                json.put("error", e.getMessage());
            }
            FileAccess.write(Path.of(args[0], i + ".json"), Json.bytes(json));
        }
    }

    private static void describe(Path file, Path folder, ObjectNode json) {
        ModelImporter.Contents still = ModelImporter.readAll(file, UpAxis.Y, 1, "");
        ArrayNode hidden = json.putArray("hidden");
        still.model().meshes().stream()
                .filter(mesh -> mesh.role() == Role.HIDDEN)
                .map(Mesh::name)
                .forEach(hidden::add);
        json.put("rest", points(still.model())).put("export", export(file, "", folder.resolve("rest.glb")));
        ArrayNode clips = json.putArray("clips");
        for (String name : still.clips()) {
            Model model = ModelImporter.readAll(file, UpAxis.Y, 1, name).model();
            Clip clip = model.clip();
            String export = export(file, name, folder.resolve(clips.size() + ".glb"));
            ArrayNode poses = clips.addObject()
                    .put("name", name)
                    .put("duration", clip.duration())
                    .put("export", export)
                    .putArray("poses");
            // Between its poses a clip is only an approximation.
            int steps = clip.poses().length - 1;
            DoubleStream.of(0, 0.13, 0.37, 0.5, 0.71, 0.9, 1)
                    .map(share -> clip.duration() * Math.round(share * steps) / steps)
                    .distinct()
                    .forEach(seconds ->
                            poses.addObject().put("seconds", seconds).put("points", points(model.posed(seconds))));
        }
    }

    private static String export(Path file, String clip, Path target) {
        Asset asset = Scenes.load(ModelSource.of(file).withClip(clip));
        Model model = Unwrapper.unwrap(asset.model(), RESOLUTION, _ -> {}, Progress.NONE);
        FileAccess.write(
                target, SceneWriter.write(model, model.blueprint(), _ -> null).glb());
        return target.toString();
    }

    private static String points(Model model) {
        var bytes = new ByteArrayOutputStream();
        model.meshes().forEach(mesh -> bytes.writeBytes(LittleEndian.bytes(mesh.positions())));
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
