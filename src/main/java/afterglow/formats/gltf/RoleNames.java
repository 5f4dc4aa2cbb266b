package afterglow.formats.gltf;

import afterglow.scene.Role;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The roles that engines' conventions give a mesh by its node: Unreal's prefixes, Godot's suffixes, and levels of detail. */
final class RoleNames {
    /** Blender numbers a name that is taken. */
    private static final String END = "(\\.\\d+)?$";

    private static final Pattern COLLISION =
            Pattern.compile("^(UCX|UBX|USP|UCP|MCDCX)_|(?i)[-_$](colonly|convcolonly|navmesh|occonly)" + END);
    private static final Pattern NOT_IMPORTED = Pattern.compile("(?i)[-_$]noimp" + END);
    private static final Pattern LEVEL = Pattern.compile("(?i)(.*?)(?:^|[-_. ])LOD[-_ ]?(\\d{1,2})" + END);

    private final NodeTree tree;

    /** The finest level of detail of each thing. */
    private final Map<String, Integer> finest = new HashMap<>();

    RoleNames(NodeTree tree) {
        this.tree = tree;
        tree.shown().stream()
                .map(node -> LEVEL.matcher(nameOf(tree.get(node))))
                .filter(Matcher::matches)
                .forEach(level -> finest.merge(level.group(1), Integer.parseInt(level.group(2)), Math::min));
    }

    Role of(int node) {
        List<ObjectNode> lineage = tree.lineage(node);
        if (COLLISION.matcher(nameOf(tree.get(node))).find()) {
            return Role.COLLISION;
        }
        if (lineage.stream().anyMatch(RoleNames::hides)) {
            return Role.HIDDEN;
        }
        return lineage.stream().anyMatch(this::isCoarse) ? Role.DETAIL : Role.SURFACE;
    }

    static boolean hides(JsonNode node) {
        return !Gltf.extension(node, Gltf.VISIBILITY).path("visible").asBoolean(true)
                || NOT_IMPORTED.matcher(nameOf(node)).find();
    }

    private boolean isCoarse(JsonNode node) {
        Matcher level = LEVEL.matcher(nameOf(node));
        return level.matches() && Integer.parseInt(level.group(2)) > finest.getOrDefault(level.group(1), 0);
    }

    private static String nameOf(JsonNode node) {
        return node.path("name").asText();
    }
}
