package afterglow.scene;

import java.io.Serializable;
import java.util.Arrays;
import org.joml.Matrix3f;
import org.joml.Matrix4x3f;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/**
 * How the joints of a {@link Clip} hang from each other. Poses are blended relative to each joint's parent, as engines do it.
 * Blending them in world space would shorten the limbs.
 *
 * @param parents for each joint an earlier or later one, or -1
 * @param frames for each joint a matrix from its own space to the world of the rest pose
 */
public record Skeleton(int[] parents, float[] frames) implements Serializable {
    /** Every joint on its own, at the origin. */
    public static Skeleton flat(int joints) {
        var skeleton = new Skeleton(new int[joints], new float[Clip.MATRIX_SIZE * joints]);
        Arrays.fill(skeleton.parents, -1);
        for (int joint = 0; joint < joints; joint++) {
            new Matrix4x3f().get(skeleton.frames, Clip.MATRIX_SIZE * joint);
        }
        return skeleton;
    }

    /** The pose a share of the way from one to another. */
    float[] blend(float[] from, float[] to, double share) {
        // Morph weights stay as they are mixed here. So does a joint that is scaled to nothing, and has no rotation.
        float[] pose = new float[from.length];
        for (int i = 0; i < pose.length; i++) {
            pose[i] = (float) (from[i] + share * (to[i] - from[i]));
        }
        boolean[] placed = new boolean[parents.length];
        for (int joint = 0; joint < parents.length; joint++) {
            place(joint, from, to, (float) share, pose, placed);
        }
        return pose;
    }

    private void place(int joint, float[] from, float[] to, float share, float[] pose, boolean[] placed) {
        if (joint < 0 || placed[joint]) {
            return;
        }
        placed[joint] = true;
        place(parents[joint], from, to, share, pose, placed);
        Matrix4x3f moved = worldOf(parents[joint], pose)
                .mul(between(localOf(joint, from), localOf(joint, to), share))
                .mul(matrixOf(joint, frames).invert());
        if (moved.isFinite()) {
            moved.get(pose, Clip.MATRIX_SIZE * joint);
        }
    }

    /** The rotation goes along an arc. The translation and the stretch that is left beside the rotation go straight. */
    private static Matrix4x3f between(Matrix4x3f from, Matrix4x3f to, float share) {
        Matrix3f rotation = new Matrix3f().set(rotationOf(from).slerp(rotationOf(to), share));
        return new Matrix4x3f()
                .set(rotation.mul(stretchOf(from).lerp(stretchOf(to), share)))
                .setTranslation(from.getTranslation(new Vector3f()).lerp(to.getTranslation(new Vector3f()), share));
    }

    private static Quaternionf rotationOf(Matrix4x3f matrix) {
        return new Matrix3f()
                .set(matrix)
                .scale(Math.signum(matrix.determinant()))
                .getUnnormalizedRotation(new Quaternionf())
                .normalize();
    }

    private static Matrix3f stretchOf(Matrix4x3f matrix) {
        return new Matrix3f().set(rotationOf(matrix).conjugate()).mul(new Matrix3f().set(matrix));
    }

    private Matrix4x3f localOf(int joint, float[] pose) {
        return worldOf(parents[joint], pose).invert().mul(worldOf(joint, pose));
    }

    private Matrix4x3f worldOf(int joint, float[] pose) {
        return joint < 0 ? new Matrix4x3f() : matrixOf(joint, pose).mul(matrixOf(joint, frames));
    }

    private static Matrix4x3f matrixOf(int joint, float[] matrices) {
        return new Matrix4x3f().set(matrices, Clip.MATRIX_SIZE * joint);
    }
}
