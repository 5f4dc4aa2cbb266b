package afterglow.testing;

import afterglow.base.LittleEndian;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.gltf.GlbWriter;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** glTF documents for tests to alter. */
public final class Gltfs {
    private static final int JSON_START = 20;

    private Gltfs() {}

    /** With its data embedded. */
    public static ObjectNode of(Mesh... meshes) {
        return of(GlbWriter.encode(Model.of(List.of(meshes))));
    }

    public static ObjectNode of(byte[] glb) {
        int length = LittleEndian.wrap(glb).getInt(12);
        ObjectNode json = parse(new String(glb, JSON_START, length, StandardCharsets.UTF_8));
        json.withObject("/buffers/0").put("uri", uri(Arrays.copyOfRange(glb, JSON_START + length + 8, glb.length)));
        return json;
    }

    public static ObjectNode parse(String text) {
        try {
            return (ObjectNode) new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String uri(byte[] data) {
        return "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(data);
    }

    public static Path write(Path file, ObjectNode json) {
        FileAccess.write(file, Json.bytes(json));
        return file;
    }
}
