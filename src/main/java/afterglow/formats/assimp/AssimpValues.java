package afterglow.formats.assimp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;

/** Assimp's structures as plain values. */
final class AssimpValues {
    private AssimpValues() {}

    static <T> List<T> list(@Nullable PointerBuffer pointers, LongFunction<T> wrap) {
        return pointers == null
                ? List.of()
                : IntStream.range(0, pointers.limit())
                        .mapToObj(i -> wrap.apply(pointers.get(i)))
                        .toList();
    }

    static List<AINode> children(AINode node) {
        return list(node.mChildren(), AINode::create);
    }

    static Matrix4d matrix(AIMatrix4x4 source) {
        return new Matrix4d()
                .set(MemoryUtil.memFloatBuffer(source.address(), 16))
                .transpose();
    }

    static Vector3d vector(AIVector3D value) {
        return new Vector3d(value.x(), value.y(), value.z());
    }

    /** Zeros if there are none. */
    static float[] triples(AIVector3D.@Nullable Buffer source, int count) {
        float[] values = new float[3 * count];
        if (source != null) {
            MemoryUtil.memFloatBuffer(source.address(), values.length).get(values);
        }
        return values;
    }

    /** By the names that glTF gives them. */
    static Map<String, double[]> translationRotationScale(Matrix4dc matrix) {
        Vector3d move = matrix.getTranslation(new Vector3d());
        Vector3d scale = matrix.getScale(new Vector3d()).mul(matrix.determinant() < 0 ? -1 : 1, 1, 1);
        Quaterniond turn = matrix.scale(Math.signum(scale.x), 1, 1, new Matrix4d())
                .getUnnormalizedRotation(new Quaterniond())
                .normalize();
        Map<String, double[]> parts = new LinkedHashMap<>();
        parts.put("translation", new double[] {move.x, move.y, move.z});
        parts.put(
                "rotation",
                turn.isFinite() ? new double[] {turn.x, turn.y, turn.z, turn.w} : new double[] {0, 0, 0, 1});
        parts.put("scale", new double[] {scale.x, scale.y, scale.z});
        return parts;
    }

    static float[] floats(DoubleStream stream) {
        double[] values = stream.toArray();
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
