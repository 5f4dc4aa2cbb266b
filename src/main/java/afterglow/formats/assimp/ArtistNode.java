package afterglow.formats.assimp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.lwjgl.assimp.AINode;

/**
 * A node as the artist made it. Assimp splits an FBX node with pivots into a chain of helpers, which this joins again.
 *
 * @param parent its number in the list of nodes, or -1
 * @param steps the transforms of its helpers, by the names of those
 * @param geometric moves its meshes, and not its children
 */
record ArtistNode(AINode source, int parent, Map<String, Matrix4d> steps, Matrix4d geometric) {
    private static final String HELPER = "_$AssimpFbx$_";

    /** The order of FBX's transform, from the outside in. */
    private static final List<String> STEPS = List.of(
            "Translation",
            "RotationOffset",
            "RotationPivot",
            "PreRotation",
            "Rotation",
            "PostRotation",
            "RotationPivotInverse",
            "ScalingOffset",
            "ScalingPivot",
            "Scaling",
            "ScalingPivotInverse");

    /** Each after its parent. */
    static List<ArtistNode> allFrom(List<AINode> tops) {
        List<ArtistNode> nodes = new ArrayList<>();
        tops.forEach(top -> collect(top, -1, Map.of(), new Matrix4d(), nodes));
        return nodes;
    }

    private static void collect(
            AINode node, int parent, Map<String, Matrix4d> steps, Matrix4d geometric, List<ArtistNode> into) {
        String name = node.mName().dataString();
        if (!name.contains(HELPER)) {
            into.add(new ArtistNode(node, parent, steps, geometric));
            int own = into.size() - 1;
            AssimpValues.children(node).forEach(child -> collect(child, own, Map.of(), new Matrix4d(), into));
            return;
        }
        String step = name.substring(name.lastIndexOf(HELPER) + HELPER.length());
        Matrix4d matrix = AssimpValues.matrix(node.mTransformation());
        Map<String, Matrix4d> more = new HashMap<>(steps);
        more.put(name, matrix);
        Matrix4d moved = step.startsWith("Geometric") && !step.endsWith("Inverse")
                ? geometric.mul(matrix, new Matrix4d())
                : geometric;
        AssimpValues.children(node).forEach(child -> collect(child, parent, more, moved, into));
    }

    String name() {
        return source.mName().dataString();
    }

    /** The names of all that can carry a part of its transform, whether or not Assimp made a node of it. */
    List<String> chain() {
        return Stream.concat(STEPS.stream().map(step -> name() + HELPER + step), Stream.of(name()))
                .toList();
    }

    /** Its transform, in which {@code animated} may replace each part of the chain. */
    Matrix4d local(Function<String, Optional<Matrix4d>> animated) {
        var local = new Matrix4d();
        for (String part : chain()) {
            local.mul(animated.apply(part)
                    .orElseGet(() -> part.equals(name())
                            ? AssimpValues.matrix(source.mTransformation())
                            : steps.getOrDefault(part, new Matrix4d())));
        }
        return local;
    }
}
