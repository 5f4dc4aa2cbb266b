package afterglow.fit;

import java.util.Arrays;

/**
 * Evenly spaced moments of a clip, each of which gets links of its own.
 *
 * @param clipShares for each lighting, how far into the clip its pose is
 */
public record Keyframes(int count, double[] clipShares) {
    /** Distant lightings still count a little, since a keyframe has few of its own. */
    private static final double DISTANT_WEIGHT = 0.01;

    /** The factor on each lighting's residual in one keyframe's regression. */
    public double[] emphasis(int keyframe) {
        return Arrays.stream(clipShares)
                .map(share -> Math.sqrt(Math.max(DISTANT_WEIGHT, 1 - Math.abs(share * (count - 1) - keyframe))))
                .toArray();
    }
}
