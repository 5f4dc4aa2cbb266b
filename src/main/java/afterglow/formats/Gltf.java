package afterglow.formats;

import static afterglow.formats.DamagedModelException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;

/** What reading and writing glTF share. */
final class Gltf {
    // The types of components, as the specification takes them from OpenGL.
    static final int BYTE = 5120;
    static final int UNSIGNED_BYTE = 5121;
    static final int SHORT = 5122;
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    static final int FLOAT = 5126;

    private Gltf() {}

    static boolean isNamed(Path file) {
        return FileAccess.extension(file).matches("gltf|glb");
    }

    /** The member of a list that a number refers to. */
    static ObjectNode item(JsonNode document, String list, JsonNode index) {
        if (index.isIntegralNumber() && document.path(list).path(index.asInt()) instanceof ObjectNode item) {
            return item;
        }
        throw new DamagedModelException("it refers to one of its " + list + " that does not exist");
    }

    /** A count, a length or an offset; 0 if absent. */
    static int size(JsonNode owner, String member) {
        JsonNode value = owner.path(member);
        require(
                value.isMissingNode() || (value.isNumber() && value.canConvertToInt() && value.asInt() >= 0),
                "a " + member + " in it is out of range");
        return value.asInt();
    }

    static float[] identityMatrices(int count) {
        float[] values = new float[16 * count];
        for (int i = 0; i < values.length; i++) {
            values[i] = i % 16 % 5 == 0 ? 1 : 0;
        }
        return values;
    }
}
