package afterglow.formats;

import static afterglow.formats.DamagedModelException.require;
import static afterglow.formats.Gltf.BYTE;
import static afterglow.formats.Gltf.FLOAT;
import static afterglow.formats.Gltf.SHORT;
import static afterglow.formats.Gltf.UNSIGNED_BYTE;
import static afterglow.formats.Gltf.UNSIGNED_SHORT;
import static afterglow.formats.Gltf.item;
import static afterglow.formats.Gltf.size;

import afterglow.base.LittleEndian;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.List;

/** Checks the accessors of a glTF document against their data, and rewrites them as floats. */
final class GltfAccessors {
    private final ObjectNode json;
    private final GltfBuffers buffers;

    /** Items of some components each, evenly spaced in a buffer view. */
    private record Items(ByteBuffer bytes, int offset, int stride, int type) {
        double get(int item, int component, boolean normalized) {
            int at = offset + stride * item + bytesOf(type) * component;
            return switch (type) {
                case BYTE -> normalized ? Math.max(-1, bytes.get(at) / 127.0) : bytes.get(at);
                case UNSIGNED_BYTE -> Byte.toUnsignedInt(bytes.get(at)) / (normalized ? 255.0 : 1);
                case SHORT -> normalized ? Math.max(-1, bytes.getShort(at) / 32767.0) : bytes.getShort(at);
                case UNSIGNED_SHORT -> bytes.getChar(at) / (normalized ? 65535.0 : 1);
                default -> bytesOf(type) == 4 ? Integer.toUnsignedLong(bytes.getInt(at)) : 0;
            };
        }
    }

    GltfAccessors(ObjectNode json, GltfBuffers buffers) {
        this.json = json;
        this.buffers = buffers;
        for (JsonNode accessor : json.path("accessors")) {
            InputLimits.requireVertices(size(accessor, "count"));
            if (accessor.has("bufferView")) {
                items(accessor, size(accessor, "count"), components(accessor), size(accessor, "componentType"));
            }
        }
    }

    /** One without data is left alone: Draco fills it in. */
    void makeFloats(JsonNode index) {
        ObjectNode accessor = item(json, "accessors", index);
        int type = size(accessor, "componentType");
        if (type == FLOAT || !(accessor.has("bufferView") || accessor.has("sparse"))) {
            return;
        }
        int count = size(accessor, "count");
        int components = components(accessor);
        boolean normalized = accessor.path("normalized").asBoolean();
        InputLimits.requireBytes((long) Float.BYTES * count * components);
        float[] values = new float[count * components];
        if (accessor.has("bufferView")) {
            Items items = items(accessor, count, components, type);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) items.get(i / components, i % components, normalized);
            }
        }
        JsonNode sparse = accessor.path("sparse");
        int changed = size(sparse, "count");
        if (changed > 0) {
            Items places = items(sparse.path("indices"), changed, 1, size(sparse.path("indices"), "componentType"));
            Items items = items(sparse.path("values"), changed, components, type);
            for (int i = 0; i < changed * components; i++) {
                double place = places.get(i / components, 0, false);
                require(place >= 0 && place < count, "a sparse accessor changes an item that does not exist");
                values[((int) place) * components + i % components] =
                        (float) items.get(i / components, i % components, normalized);
            }
        }
        accessor.remove(List.of("sparse", "normalized", "byteOffset", "min", "max"));
        accessor.put("componentType", FLOAT).put("bufferView", buffers.addView(LittleEndian.bytes(values)));
    }

    int addMatrices(float[] values) {
        ObjectNode accessor = Json.object()
                .put("type", "MAT4")
                .put("componentType", FLOAT)
                .put("count", values.length / 16)
                .put("bufferView", buffers.addView(LittleEndian.bytes(values)));
        return json.withArrayProperty("accessors").add(accessor).size() - 1;
    }

    private Items items(JsonNode owner, int count, int components, int type) {
        JsonNode view = item(json, "bufferViews", owner.path("bufferView"));
        int itemBytes = components * bytesOf(type);
        var items = new Items(
                buffers.bytesOf(view), size(owner, "byteOffset"), Math.max(itemBytes, size(view, "byteStride")), type);
        require(
                items.offset + (count - 1L) * items.stride + itemBytes <= items.bytes.limit(),
                "an accessor reaches past its data");
        return items;
    }

    private static int bytesOf(int type) {
        return type <= UNSIGNED_BYTE ? 1 : type <= UNSIGNED_SHORT ? 2 : 4;
    }

    private static int components(JsonNode accessor) {
        return switch (accessor.path("type").asText()) {
            case "SCALAR" -> 1;
            case "VEC2" -> 2;
            case "VEC3" -> 3;
            case "VEC4", "MAT2" -> 4;
            case "MAT3" -> 9;
            case "MAT4" -> 16;
            default -> throw new DamagedModelException("an accessor has no known type");
        };
    }
}
