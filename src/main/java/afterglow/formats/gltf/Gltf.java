package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import afterglow.formats.DamagedModelException;
import afterglow.formats.FileAccess;
import afterglow.scene.Texture;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** What reading and writing glTF share. */
public final class Gltf {
    // The types of components, as the specification takes them from OpenGL.
    static final int BYTE = 5120;
    static final int UNSIGNED_BYTE = 5121;
    static final int SHORT = 5122;
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    public static final int FLOAT = 5126;

    // The modes of primitives.
    public static final int POINTS = 0;
    public static final int LINES = 1;
    static final int LINE_LOOP = 2;
    public static final int TRIANGLES = 4;
    static final int TRIANGLE_STRIP = 5;
    static final int TRIANGLE_FAN = 6;

    static final int NEAREST = 9728;

    /** The material of faces that have none. */
    public static final String DEFAULT_MATERIAL = "Default";

    public static final String DRACO = "KHR_draco_mesh_compression";
    public static final String VISIBILITY = "KHR_node_visibility";
    public static final String LIGHTS = "KHR_lights_punctual";
    public static final String TEXTURE_TRANSFORM = "KHR_texture_transform";
    public static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";
    static final String TRANSMISSION = "KHR_materials_transmission";

    private Gltf() {}

    public static int code(Texture.Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> 10497;
            case CLAMP -> 33071;
            case MIRROR -> 33648;
        };
    }

    public static JsonNode extension(JsonNode owner, String name) {
        return owner.path("extensions").path(name);
    }

    /** The objects of a list, which may be absent. */
    public static List<ObjectNode> objects(JsonNode owner, String list) {
        JsonNode items = owner.path(list);
        require(
                items.isMissingNode() || (items.isArray() && items.valueStream().allMatch(JsonNode::isObject)),
                "its " + list + " are not a list of objects");
        return items.valueStream().map(ObjectNode.class::cast).toList();
    }

    /** A member that is an object, made if it is absent or anything else. */
    static ObjectNode child(ObjectNode owner, String member) {
        return owner.get(member) instanceof ObjectNode present ? present : owner.putObject(member);
    }

    /** The same for a list. */
    static ArrayNode list(ObjectNode owner, String member) {
        return owner.get(member) instanceof ArrayNode present ? present : owner.putArray(member);
    }

    /** A list of finite numbers, as long as the defaults that stand in for an absent one. */
    static double[] numbers(JsonNode owner, String member, double... defaults) {
        JsonNode list = owner.path(member);
        if (list.isMissingNode()) {
            return defaults;
        }
        require(
                list.isArray()
                        && list.size() == defaults.length
                        && list.valueStream().allMatch(value -> value.isNumber() && Float.isFinite(value.floatValue())),
                "a " + member + " in it is not a list of " + defaults.length + " numbers");
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    /** In the precision of a float, as engines read it. */
    static double number(JsonNode owner, String member, double fallback) {
        float value = (float) owner.path(member).asDouble(fallback);
        return Float.isFinite(value) ? value : fallback;
    }

    public static boolean isNamed(Path file) {
        return FileAccess.extension(file).matches("gltf|glb");
    }

    /** The member of a list that a number refers to. */
    public static ObjectNode item(JsonNode document, String list, JsonNode index) {
        if (index.isNumber()
                && index.canConvertToInt()
                && document.path(list).path(index.asInt()) instanceof ObjectNode item) {
            return item;
        }
        throw new DamagedModelException("it refers to one of its " + list + " that does not exist");
    }

    /** A count, a length or an offset; 0 if absent. */
    public static int size(JsonNode owner, String member) {
        JsonNode value = owner.path(member);
        require(
                value.isMissingNode() || (value.isNumber() && value.canConvertToInt() && value.asInt() >= 0),
                "a " + member + " in it is out of range");
        return value.asInt();
    }
}
