package afterglow.polish;

import afterglow.base.Sorted;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Some values for each of some texels.
 *
 * @param texels in rising order
 * @param values as {@code [index into texels][width]}
 */
public record Field(int[] texels, int width, float[] values) {
    public static Field zero(int[] texels, int width) {
        return new Field(texels, width, new float[Math.multiplyExact(texels.length, width)]);
    }

    /** Where a texel's values start, or a negative number if it has none. */
    public int offsetOf(int texel) {
        return width * Math.max(-1, Arrays.binarySearch(texels, texel));
    }

    /** The values of those of its texels that lie in a range. */
    public MemorySegment stretch(int from, int to) {
        long bytes = (long) Float.BYTES * width;
        return MemorySegment.ofArray(values)
                .asSlice(bytes * countBelow(from), bytes * (countBelow(to) - countBelow(from)));
    }

    /** How many of its texels come before this one. */
    public int countBelow(int texel) {
        return Sorted.firstAtLeast(texels, texel);
    }
}
