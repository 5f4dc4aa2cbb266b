package afterglow.transfer;

/**
 * Three regions and their weights in 32 bits. From the lowest bit up: 7 bits for each region's number, 6 for how much the
 * second weight exceeds the third, and 5 for the third. Zero is region 0 alone. shaders/blend.glsl reads the same bits.
 *
 * <p>Falling weights fill only a triangle of those two numbers, so the triangle's tip is folded into the unused half. That
 * doubles the steps; with fewer, the regions show as contour lines on plain walls.
 */
public final class RegionMix {
    public static final int SLOTS = 3;
    public static final int MAX_REGIONS = 128;

    private static final int STEPS = 62;
    private static final float LEAD_STEP = 1f / (2 * STEPS);
    private static final float THIRD_STEP = 1f / (3 * STEPS);

    private RegionMix() {}

    /** From three regions whose weights fall and sum to one. */
    public static int of(int[] regions, double[] weights) {
        int third = (int) Math.round(weights[2] / THIRD_STEP);
        int lead = Math.min(STEPS - third, (int) Math.round((weights[1] - weights[2]) / LEAD_STEP));
        int numbers = regions[0] | (lead + third == 0 ? 0 : regions[1] << 7) | (third == 0 ? 0 : regions[2] << 14);
        return numbers | (third < 32 ? lead << 21 | third << 27 : (63 - lead) << 21 | (63 - third) << 27);
    }

    public static int region(int mix, int slot) {
        return (mix >>> (7 * slot)) & 127;
    }

    public static float weight(int mix, int slot) {
        int lead = (mix >>> 21) & 63;
        int steps = mix >>> 27;
        int fold = lead + steps > STEPS ? 63 : 0;
        float third = (steps ^ fold) * THIRD_STEP;
        float second = third + (lead ^ fold) * LEAD_STEP;
        return slot == 0 ? 1 - second - third : slot == 1 ? second : third;
    }

    public static boolean haveSameRegions(int mix, int other) {
        return region(mix, 0) == region(other, 0)
                && region(mix, 1) == region(other, 1)
                && region(mix, 2) == region(other, 2);
    }
}
