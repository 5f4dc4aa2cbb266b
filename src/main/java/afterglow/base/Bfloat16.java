package afterglow.base;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The upper half of a float: 8 bits of precision, but the whole range, so no light is too bright or dim for it. */
public final class Bfloat16 {
    private Bfloat16() {}

    public static short encode(float value) {
        return (short) ((Float.floatToRawIntBits(value) + 0x8000) >>> 16);
    }

    /** Two values to an int, from {@code at} on. */
    public static void encodePairs(float[] values, int[] pairs, int at) {
        for (int i = 0; i < values.length / 2; i++) {
            pairs[at + i] = encode(values[2 * i]) << 16 | (encode(values[2 * i + 1]) & 0xFFFF);
        }
    }

    public static float decode(short bits) {
        return Float.intBitsToFloat(bits << 16);
    }

    /** A whole row, from {@code at} on. It goes through {@code scratch}, since the JIT vectorises a loop over ints only. */
    public static void decode(short[] row, int[] scratch, float[] values, int at) {
        for (int i = 0; i < row.length; i++) {
            scratch[i] = row[i] << 16;
        }
        MemorySegment.copy(
                scratch, 0, MemorySegment.ofArray(values), ValueLayout.JAVA_INT, (long) Float.BYTES * at, row.length);
    }
}
