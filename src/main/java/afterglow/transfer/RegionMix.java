package afterglow.transfer;

/**
 * Three regions and their weights in a long. From the lowest bit up: 16 bits for each region's number, 6 for how much the
 * second weight exceeds the third, and 5 for the third. Zero is region 0 alone.
 *
 * <p>Falling weights fill only a triangle of those two numbers, so the triangle's tip is folded into the unused half. That
 * doubles the steps; with fewer, the regions show as contour lines on plain walls.
 */
public final class RegionMix {
    public static final int SLOTS = 3;
    public static final int MAX_REGIONS = 1 << 16;

    /** What the 7-bit numbers of {@link #toNarrow} can tell apart. */
    public static final int MAX_NARROW_REGIONS = 128;

    private static final int WEIGHTS_SHIFT = 48;
    private static final int STEPS = 62;
    private static final float LEAD_STEP = 1f / (2 * STEPS);
    private static final float THIRD_STEP = 1f / (3 * STEPS);

    private RegionMix() {}

    /** From three regions whose weights fall and sum to one. */
    public static long of(int[] regions, double[] weights) {
        int third = (int) Math.round(weights[2] / THIRD_STEP);
        int lead = Math.min(STEPS - third, (int) Math.round((weights[1] - weights[2]) / LEAD_STEP));
        return of(
                regions[0],
                lead + third == 0 ? 0 : regions[1],
                third == 0 ? 0 : regions[2],
                third < 32 ? lead | third << 6 : (63 - lead) | (63 - third) << 6);
    }

    public static long of(int first, int second, int third, int weightBits) {
        return first | (long) second << 16 | (long) third << 32 | (long) weightBits << WEIGHTS_SHIFT;
    }

    public static int region(long mix, int slot) {
        return (int) (mix >>> (16 * slot)) & 0xFFFF;
    }

    /** The eleven bits of the weights, which shaders/blend.glsl reads too. */
    public static int weightBits(long mix) {
        return (int) (mix >>> WEIGHTS_SHIFT);
    }

    public static float weight(long mix, int slot) {
        int lead = weightBits(mix) & 63;
        int steps = weightBits(mix) >>> 6;
        int fold = lead + steps > STEPS ? 63 : 0;
        float third = (steps ^ fold) * THIRD_STEP;
        float second = third + (lead ^ fold) * LEAD_STEP;
        return slot == 0 ? 1 - second - third : slot == 1 ? second : third;
    }

    /** One number for two regions in order. It is scrambled, since neighbours' numbers would collide in a hash table. */
    public static int pair(int region, int other) {
        return (region << 16 | other) * 0x9E3779B1;
    }

    /** As version 2 of bakes and packages has it: 7 bits for each region, then the weights. */
    public static int toNarrow(long mix) {
        return region(mix, 0) | region(mix, 1) << 7 | region(mix, 2) << 14 | weightBits(mix) << 21;
    }

    public static long fromNarrow(int narrow) {
        return of(narrow & 127, (narrow >>> 7) & 127, (narrow >>> 14) & 127, narrow >>> 21);
    }
}
