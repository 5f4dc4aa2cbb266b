package afterglow.bake.file;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A model in a file of its own, bit for bit, with or without its atlas. */
public final class FrozenModel {
    private static final String MANIFEST = "model.json";

    private FrozenModel() {}

    public static void write(Path file, Model model) {
        FileAccess.write(file, out -> {
            var archive = new Archive.Writer(new ZipOutputStream(out));
            ObjectNode json = Json.object();
            json.set("min", Json.vector(model.bounds().min()));
            json.set("max", Json.vector(model.bounds().max()));
            json.set("receivers", Json.array(model.meshes(), mesh -> BooleanNode.valueOf(mesh.receivesLightmap())));
            ModelArchive.write(model, json, archive);
            archive.put(MANIFEST, Json.bytes(json));
            archive.zip().finish();
        });
    }

    public static Model read(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            var archive = new Archive.Reader(zip);
            JsonValue json = Json.parse(archive.bytes(MANIFEST), file.toString());
            Model model = ModelArchive.read(json, archive);
            List<Boolean> receivers = json.get("receivers").list(flag -> flag.flagOr(true));
            List<Mesh> meshes = IntStream.range(0, receivers.size())
                    .mapToObj(i -> model.meshes().get(i).withReceivesLightmap(receivers.get(i)))
                    .toList();
            var bounds = new Bounds(json.get("min").vector(), json.get("max").vector());
            return new Model(meshes, model.strands(), bounds, model.motion(), model.blueprint());
        } catch (ZipException | EOFException e) {
            throw new InputException(file + " is damaged (" + e.getMessage() + "). Plan the job again.", e);
        } catch (IOException e) {
            throw FileAccess.failure("read", file, e);
        }
    }
}
