package afterglow.scene;

import java.io.Serializable;

/**
 * An animation as evenly spaced poses, from time 0 to {@code duration}.
 *
 * @param poses each a 4 x 3 matrix, column by column, for every joint, which takes the rest pose to this one in world
 *     space; then a weight for every morph target
 */
public record Clip(String name, double duration, int jointCount, float[][] poses) implements Serializable {
    public static final int MATRIX_SIZE = 12;

    /** The pose at a time, which is held within the clip. */
    float[] poseAt(double seconds) {
        double position = share(seconds) * (poses.length - 1);
        float[] before = poses[(int) position];
        float[] after = poses[Math.min(poses.length - 1, (int) position + 1)];
        float[] pose = new float[before.length];
        for (int i = 0; i < pose.length; i++) {
            pose[i] = (float) (before[i] + position % 1 * (after[i] - before[i]));
        }
        return pose;
    }

    /** How much of the clip has played at a time. */
    public double share(double seconds) {
        return duration > 0 ? Math.clamp(seconds / duration, 0, 1) : 0;
    }

    public int firstWeight() {
        return MATRIX_SIZE * jointCount;
    }
}
