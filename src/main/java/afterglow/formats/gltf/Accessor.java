package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;
import static afterglow.formats.gltf.Gltf.BYTE;
import static afterglow.formats.gltf.Gltf.FLOAT;
import static afterglow.formats.gltf.Gltf.SHORT;
import static afterglow.formats.gltf.Gltf.UNSIGNED_BYTE;
import static afterglow.formats.gltf.Gltf.UNSIGNED_INT;
import static afterglow.formats.gltf.Gltf.UNSIGNED_SHORT;
import static afterglow.formats.gltf.Gltf.size;

import afterglow.base.LittleEndian;
import afterglow.formats.DamagedModelException;
import afterglow.formats.InputLimits;
import afterglow.formats.Json;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * The items of a glTF accessor as they are stored, with any sparse changes made.
 *
 * @param type of the components
 * @param stride the bytes from one item to the next
 */
public record Accessor(int type, boolean normalized, int components, int stride, byte[] bytes) {
    private static final Map<String, Integer> COMPONENTS =
            Map.of("SCALAR", 1, "VEC2", 2, "VEC3", 3, "VEC4", 4, "MAT4", 16);

    public static Accessor of(float[] values, int components) {
        return new Accessor(FLOAT, false, components, Float.BYTES * components, LittleEndian.bytes(values));
    }

    static Accessor ofIndices(int[] values) {
        return new Accessor(UNSIGNED_INT, false, 1, Integer.BYTES, LittleEndian.bytes(values));
    }

    public static Accessor ofJoints(float[] values) {
        byte[] bytes = new byte[Short.BYTES * values.length];
        ByteBuffer out = LittleEndian.wrap(bytes);
        for (float value : values) {
            out.putShort((short) (int) value);
        }
        return new Accessor(UNSIGNED_SHORT, false, Skin.SET, Short.BYTES * Skin.SET, bytes);
    }

    public static int componentsOf(JsonNode accessor) {
        int components = COMPONENTS.getOrDefault(accessor.path("type").asText(), 0);
        require(components > 0, "an accessor has no known type");
        return components;
    }

    public static Accessor read(Document document, JsonNode index) {
        ObjectNode json = document.item("accessors", index);
        int count = size(json, "count");
        int type = size(json, "componentType");
        int itemBytes = componentsOf(json) * bytesOf(type);
        InputLimits.requireVertices(count);
        InputLimits.requireBytes((long) count * componentsOf(json) * Float.BYTES);
        byte[] bytes = json.has("bufferView") ? packed(document, json, count, itemBytes) : new byte[count * itemBytes];
        JsonNode sparse = json.path("sparse");
        int changed = size(sparse, "count");
        if (changed > 0) {
            int placeType = size(sparse.path("indices"), "componentType");
            int placeBytes = bytesOf(placeType);
            var places = new Accessor(
                    placeType, false, 1, placeBytes, packed(document, sparse.path("indices"), changed, placeBytes));
            byte[] values = packed(document, sparse.path("values"), changed, itemBytes);
            int[] items = places.indices(count, "a sparse accessor changes an item that does not exist");
            for (int i = 0; i < changed; i++) {
                System.arraycopy(values, i * itemBytes, bytes, items[i] * itemBytes, itemBytes);
            }
        }
        return new Accessor(type, json.path("normalized").asBoolean(), componentsOf(json), itemBytes, bytes);
    }

    /** The values of an accessor that must have so many items, of so many components each. */
    static float[] floats(Document document, JsonNode index, int count, int components) {
        require(
                size(document.item("accessors", index), "count") == count,
                "two accessors that belong together differ in length");
        Accessor data = read(document, index);
        require(data.components == components, "an accessor has the wrong type for its use");
        return data.floats();
    }

    private static byte[] packed(Document document, JsonNode owner, int count, int itemBytes) {
        ByteBuffer view = document.bytesOf(owner.path("bufferView"));
        int offset = size(owner, "byteOffset");
        int stride = Math.max(itemBytes, size(document.item("bufferViews", owner.path("bufferView")), "byteStride"));
        require(
                count > 0 && offset + (count - 1L) * stride + itemBytes <= view.limit(),
                "an accessor reaches past its data");
        byte[] bytes = new byte[count * itemBytes];
        int run = stride == itemBytes ? count : 1;
        for (int item = 0; item < count; item += run) {
            view.get(offset + item * stride, bytes, item * itemBytes, run * itemBytes);
        }
        return bytes;
    }

    private static int bytesOf(int type) {
        return switch (type) {
            case BYTE, UNSIGNED_BYTE -> 1;
            case SHORT, UNSIGNED_SHORT -> 2;
            case UNSIGNED_INT, FLOAT -> 4;
            default -> throw new DamagedModelException("an accessor has no known type");
        };
    }

    /** What a normalised component is divided by. */
    public static double fullScale(int type) {
        return switch (type) {
            case BYTE -> Byte.MAX_VALUE;
            case UNSIGNED_BYTE -> 255;
            case SHORT -> Short.MAX_VALUE;
            case UNSIGNED_SHORT -> 65535;
            default -> 1;
        };
    }

    public int count() {
        return bytes.length / stride;
    }

    int itemBytes() {
        return components * bytesOf(type);
    }

    private double stored(ByteBuffer in, int item, int component) {
        int at = stride * item + bytesOf(type) * component;
        return switch (type) {
            case BYTE -> in.get(at);
            case UNSIGNED_BYTE -> Byte.toUnsignedInt(in.get(at));
            case SHORT -> in.getShort(at);
            case UNSIGNED_SHORT -> in.getChar(at);
            case UNSIGNED_INT -> Integer.toUnsignedLong(in.getInt(at));
            default -> in.getFloat(at);
        };
    }

    public float[] floats() {
        if (type == FLOAT) {
            return LittleEndian.floats(bytes);
        }
        ByteBuffer in = LittleEndian.wrap(bytes);
        float[] values = new float[count() * components];
        for (int i = 0; i < values.length; i++) {
            double value = stored(in, i / components, i % components);
            values[i] = (float) (normalized ? Math.max(-1, value / fullScale(type)) : value);
        }
        return values;
    }

    /** Whole numbers, each of which must be below a limit. */
    int[] indices(int limit, String otherwise) {
        require(components == 1 && type != FLOAT, otherwise);
        ByteBuffer in = LittleEndian.wrap(bytes);
        int[] values = new int[count()];
        for (int i = 0; i < values.length; i++) {
            double value = stored(in, i, 0);
            require(value >= 0 && value < limit, otherwise);
            values[i] = (int) value;
        }
        return values;
    }

    /** Item i is this one's item {@code chosen[i]}. */
    Accessor gathered(int[] chosen) {
        return copied(chosen.length, item -> chosen[item], stride);
    }

    /** A vertex attribute's items have to start at multiples of four bytes. */
    Accessor aligned() {
        return stride % 4 == 0 ? this : copied(count(), item -> item, stride + (-stride & 3));
    }

    private Accessor copied(int count, IntUnaryOperator sourceOf, int newStride) {
        byte[] copy = new byte[Math.multiplyExact(count, newStride)];
        for (int item = 0; item < count; item++) {
            System.arraycopy(bytes, stride * sourceOf.applyAsInt(item), copy, newStride * item, stride);
        }
        return new Accessor(type, normalized, components, newStride, copy);
    }

    /** Without its buffer view. */
    ObjectNode describe() {
        ObjectNode json = Json.object()
                .put("componentType", type)
                .put("count", count())
                .put("type", components == 1 ? "SCALAR" : components == 16 ? "MAT4" : "VEC" + components);
        return normalized ? json.put("normalized", true) : json;
    }

    void writeBounds(ObjectNode json) {
        ByteBuffer in = LittleEndian.wrap(bytes);
        ArrayNode least = json.putArray("min");
        ArrayNode greatest = json.putArray("max");
        for (int component = 0; component < components; component++) {
            var range = new DoubleSummaryStatistics();
            for (int item = 0; item < count(); item++) {
                range.accept(stored(in, item, component));
            }
            least.add(Json.number(range.getMin()));
            greatest.add(Json.number(range.getMax()));
        }
    }
}
