package afterglow.base;

/** The upper half of a float: 8 bits of precision, but the whole range, so no light is too bright or dim for it. */
public final class Bfloat16 {
    private Bfloat16() {}

    public static short encode(float value) {
        return (short) ((Float.floatToRawIntBits(value) + 0x8000) >>> 16);
    }

    public static float decode(short bits) {
        return Float.intBitsToFloat(bits << 16);
    }
}
