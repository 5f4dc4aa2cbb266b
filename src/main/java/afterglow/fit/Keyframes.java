package afterglow.fit;

import java.util.Arrays;

/**
 * The moments of an animation that each get learned links of their own.
 *
 * @param positions for each lighting the number of the keyframe at its pose, with a fraction between two
 */
public record Keyframes(int count, double[] positions) {
    /** Distant lightings still count a little, since a keyframe has few of its own. */
    private static final double DISTANT_WEIGHT = 0.01;

    /** The factor on each lighting's residual in one keyframe's regression. */
    public double[] emphasis(int keyframe) {
        return Arrays.stream(positions)
                .map(position -> Math.sqrt(Math.max(DISTANT_WEIGHT, 1 - Math.abs(position - keyframe))))
                .toArray();
    }
}
