package afterglow.trace;

/** A colour in one int: nine bits a channel and a shared exponent, as in OpenGL's RGB9_E5. */
final class Rgb9e5 {
    private static final int MANTISSA = 511;

    /** It serves values from 2^-28 up to 16. */
    private static final int EXPONENT_BIAS = 36;

    private Rgb9e5() {}

    static int pack(float red, float green, float blue) {
        // Floats that are not negative order as their bits do, which spares Java's rules for NaN.
        int largest = Math.max(
                Float.floatToRawIntBits(red), Math.max(Float.floatToRawIntBits(green), Float.floatToRawIntBits(blue)));
        int exponent = Math.max(0, Math.min(31, (largest >> 23) - Float.MAX_EXPONENT - 8 + EXPONENT_BIAS));
        float scale = powerOfTwo(EXPONENT_BIAS - exponent);
        return Math.min(MANTISSA, (int) (red * scale + 0.5f))
                | Math.min(MANTISSA, (int) (green * scale + 0.5f)) << 9
                | Math.min(MANTISSA, (int) (blue * scale + 0.5f)) << 18
                | exponent << 27;
    }

    static float channel(int colour, int channel) {
        return (colour >>> (9 * channel) & MANTISSA) * powerOfTwo((colour >>> 27) - EXPONENT_BIAS);
    }

    private static float powerOfTwo(int exponent) {
        return Float.intBitsToFloat((exponent + Float.MAX_EXPONENT) << 23);
    }
}
