package afterglow.polish;

import afterglow.base.Sorted;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Some values for each of some texels.
 *
 * @param texels in rising order
 * @param values as {@code [index into texels][width]}
 * @param noise for a texel, the variance of its values relative to their square
 */
public record Field(int[] texels, int width, float[] values, IntToDoubleFunction noise) {
    public static final IntToDoubleFunction UNKNOWN_NOISE = _ -> Double.NaN;

    public Field(int[] texels, int width, float[] values) {
        this(texels, width, values, UNKNOWN_NOISE);
    }

    public Field withNoise(IntToDoubleFunction known) {
        return new Field(texels, width, values, known);
    }

    public static Field zero(int[] texels, int width) {
        return new Field(texels, width, new float[Math.multiplyExact(texels.length, width)]);
    }

    /** Where a texel's values start, or a negative number if it has none. */
    public int offsetOf(int texel) {
        return width * Math.max(-1, Arrays.binarySearch(texels, texel));
    }

    /** How many of its texels come before this one. */
    public int countBelow(int texel) {
        return Sorted.firstAtLeast(texels, texel);
    }
}
