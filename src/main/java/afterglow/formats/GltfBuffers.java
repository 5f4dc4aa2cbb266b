package afterglow.formats;

import static afterglow.formats.DamagedModelException.require;
import static afterglow.formats.Gltf.item;
import static afterglow.formats.Gltf.size;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The binary data of a glTF document that is being rewritten. Each buffer becomes a file of a plain name. */
final class GltfBuffers {
    /** Any file would be copied into the export as vertices, so another kind must lie with the model and have exactly the declared length. */
    private static final Set<String> EXTENSIONS = Set.of("bin", "glbin", "glbuf");

    private final ObjectNode json;
    private final List<byte[]> buffers = new ArrayList<>();

    GltfBuffers(ObjectNode json, byte[] binaryChunk, CompanionFiles companions) {
        this.json = json;
        for (JsonNode buffer : json.path("buffers")) {
            // A buffer that only stands in for compressed data need not exist.
            boolean fallback =
                    meshopt(buffer).path("fallback").asBoolean() || (!buffer.has("uri") && !buffers.isEmpty());
            byte[] bytes = fallback
                    ? new byte[0]
                    : buffer.has("uri")
                            ? load(buffer.path("uri").asText(), size(buffer, "byteLength"), companions)
                            : binaryChunk;
            require(fallback || bytes.length >= size(buffer, "byteLength"), "its binary data is cut short");
            buffers.add(bytes);
        }
        require(json.path("bufferViews").isArray() && json.path("accessors").isArray(), "it has no faces");
    }

    private static byte[] load(String uri, long length, CompanionFiles companions) {
        if (uri.startsWith("data:")) {
            try {
                return Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1));
            } catch (IllegalArgumentException e) {
                throw new DamagedModelException("its embedded data is damaged");
            }
        }
        Path file = companions
                .find(uri)
                .orElseThrow(() -> new DamagedModelException(
                        "its data file " + uri + " was not found", "Put that file beside the model."));
        if (!EXTENSIONS.contains(FileAccess.extension(file))
                && !(companions.isBesideModel(file) && file.toFile().length() == length)) {
            throw new DamagedModelException(
                    "its data file " + uri + " is not a .bin file", "Rename that file, there and in the model.");
        }
        return InputLimits.read(file);
    }

    private static JsonNode meshopt(JsonNode owner) {
        JsonNode extensions = owner.path("extensions");
        return extensions.path(
                extensions.has("KHR_meshopt_compression") ? "KHR_meshopt_compression" : "EXT_meshopt_compression");
    }

    void decompress() {
        InputLimits.requireBytes(json.path("bufferViews")
                .valueStream()
                .map(GltfBuffers::meshopt)
                .mapToLong(packed ->
                        Math.min(Integer.MAX_VALUE, (long) size(packed, "count") * size(packed, "byteStride")))
                .sum());
        for (JsonNode view : json.path("bufferViews")) {
            JsonNode packed = meshopt(view);
            if (packed.isObject() && view instanceof ObjectNode plain) {
                plain.remove("extensions");
                plain.setAll(store(Meshopt.decode(
                        bytesOf(packed),
                        size(packed, "count"),
                        size(packed, "byteStride"),
                        packed.path("mode").asText(),
                        packed.path("filter").asText("NONE"))));
            }
        }
    }

    /** What a buffer view spans. */
    ByteBuffer bytesOf(JsonNode view) {
        item(json, "buffers", view.path("buffer"));
        byte[] buffer = buffers.get(view.path("buffer").asInt());
        require(
                (long) size(view, "byteOffset") + size(view, "byteLength") <= buffer.length,
                "a buffer view reaches past its data");
        return ByteBuffer.wrap(buffer)
                .slice(size(view, "byteOffset"), size(view, "byteLength"))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    int addView(byte[] bytes) {
        return json.withArrayProperty("bufferViews").add(store(bytes)).size() - 1;
    }

    private ObjectNode store(byte[] bytes) {
        require(json.path("buffers").isArray(), "it has no data");
        json.withArrayProperty("buffers").addObject();
        buffers.add(bytes);
        return Json.object()
                .put("buffer", buffers.size() - 1)
                .put("byteOffset", 0)
                .put("byteLength", bytes.length);
    }

    /** Points the document at the files that it returns. */
    Map<String, byte[]> files() {
        Map<String, byte[]> files = new HashMap<>();
        ArrayNode list = json.putArray("buffers");
        for (byte[] buffer : buffers) {
            String name = "buffer-" + files.size() + ".bin";
            list.addObject().put("uri", name).put("byteLength", buffer.length);
            files.put(name, buffer);
        }
        return files;
    }
}
