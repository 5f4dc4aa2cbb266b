package afterglow.formats;

import static afterglow.formats.Gltf.FLOAT;
import static afterglow.formats.Gltf.UNSIGNED_INT;
import static afterglow.formats.Gltf.UNSIGNED_SHORT;

import afterglow.base.LittleEndian;
import afterglow.scene.Bounds;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A binary glTF file in the making: its JSON lists and its one buffer. */
final class GlbDocument {
    // The numbers that the glTF specification takes from OpenGL.
    private static final int ARRAY_BUFFER = 34962;
    private static final int ELEMENT_ARRAY_BUFFER = 34963;

    final ObjectNode json = Json.object();
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();

    /** Adds to one of the document's lists and returns the index there. */
    int append(String list, ObjectNode item) {
        return json.withArrayProperty(list).add(item).size() - 1;
    }

    int view(byte[] bytes) {
        int index = append(
                "bufferViews",
                Json.object().put("buffer", 0).put("byteOffset", binary.size()).put("byteLength", bytes.length));
        binary.writeBytes(bytes);
        binary.writeBytes(new byte[-bytes.length & 3]);
        return index;
    }

    /** An accessor for data that is not a vertex attribute. */
    int floats(float[] values, int size) {
        return accessor(LittleEndian.bytes(values), FLOAT, values.length / size, size);
    }

    int attribute(float[] values, int size) {
        return targeted(floats(values, size), ARRAY_BUFFER);
    }

    int joints(float[] values) {
        byte[] bytes = new byte[Short.BYTES * values.length];
        ByteBuffer out = LittleEndian.wrap(bytes);
        for (float value : values) {
            out.putShort((short) (int) value);
        }
        return targeted(
                accessor(bytes, UNSIGNED_SHORT, values.length / Skin.INFLUENCES, Skin.INFLUENCES), ARRAY_BUFFER);
    }

    int indices(int[] values) {
        return targeted(accessor(LittleEndian.bytes(values), UNSIGNED_INT, values.length, 1), ELEMENT_ARRAY_BUFFER);
    }

    int positions(float[] points) {
        Bounds bounds = Bounds.of(points);
        return bounded(attribute(points, 3), Json.vector(bounds.min()), Json.vector(bounds.max()));
    }

    int bounded(int accessor, JsonNode min, JsonNode max) {
        ((ObjectNode) json.get("accessors").get(accessor))
                .<ObjectNode>set("min", min)
                .set("max", max);
        return accessor;
    }

    private int accessor(byte[] bytes, int componentType, int count, int size) {
        return append(
                "accessors",
                Json.object()
                        .put("bufferView", view(bytes))
                        .put("componentType", componentType)
                        .put("count", count)
                        .put("type", size == 1 ? "SCALAR" : size == 16 ? "MAT4" : "VEC" + size));
    }

    private int targeted(int accessor, int target) {
        ((ObjectNode) json.get("bufferViews")
                        .get(json.get("accessors")
                                .get(accessor)
                                .get("bufferView")
                                .asInt()))
                .put("target", target);
        return accessor;
    }

    byte[] finish() {
        append("buffers", Json.object().put("byteLength", binary.size()));
        byte[] text = json.toString().getBytes(StandardCharsets.UTF_8);
        byte[] padding = " ".repeat(-text.length & 3).getBytes(StandardCharsets.UTF_8);
        byte[] file = new byte[28 + text.length + padding.length + binary.size()];
        LittleEndian.wrap(file)
                .put("glTF".getBytes(StandardCharsets.UTF_8))
                .putInt(2)
                .putInt(file.length)
                .putInt(text.length + padding.length)
                .put("JSON".getBytes(StandardCharsets.UTF_8))
                .put(text)
                .put(padding)
                .putInt(binary.size())
                .put("BIN\0".getBytes(StandardCharsets.UTF_8))
                .put(binary.toByteArray());
        return file;
    }
}
