package afterglow.transfer;

/**
 * Three regions and their weights in 32 bits: a byte for each region's number, then four bits for each of the two smaller
 * weights. Zero is region 0 alone. shaders/blend.glsl reads the same bytes.
 */
public final class RegionMix {
    public static final int SLOTS = 3;
    public static final int MAX_REGIONS = 256;

    // The second weight is at most a half and the third at most a third, in 15 steps each.
    private static final float SECOND_STEP = 1 / 30f;
    private static final float THIRD_STEP = 1 / 45f;

    private RegionMix() {}

    /** From three regions whose weights fall and sum to one. */
    public static int of(int[] regions, double[] weights) {
        int second = (int) Math.round(weights[1] / SECOND_STEP);
        int third = (int) Math.round(weights[2] / THIRD_STEP);
        return regions[0]
                | (second == 0 ? 0 : regions[1] << 8)
                | (third == 0 ? 0 : regions[2] << 16)
                | second << 28
                | third << 24;
    }

    public static int region(int mix, int slot) {
        return mix >>> (8 * slot) & 0xFF;
    }

    public static float weight(int mix, int slot) {
        float second = (mix >>> 28) * SECOND_STEP;
        float third = (mix >>> 24 & 0xF) * THIRD_STEP;
        return slot == 0 ? 1 - second - third : slot == 1 ? second : third;
    }
}
