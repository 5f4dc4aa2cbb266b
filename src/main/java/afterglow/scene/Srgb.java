package afterglow.scene;

/** The sRGB transfer function (IEC 61966-2-1). */
public final class Srgb {
    private static final float[] BYTE_TO_LINEAR = new float[256];

    static {
        for (int i = 0; i < 256; i++) {
            BYTE_TO_LINEAR[i] = (float) toLinear(i / 255.0);
        }
    }

    private Srgb() {}

    public static float byteToLinear(byte encoded) {
        return BYTE_TO_LINEAR[encoded & 0xFF];
    }

    public static double toLinear(double encoded) {
        return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
    }

    public static double fromLinear(double linear) {
        return linear <= 0.0031308 ? linear * 12.92 : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    }

    public static Vec3 toLinear(Vec3 encoded) {
        return Vec3.of(channel -> toLinear(encoded.get(channel)));
    }

    public static Vec3 fromLinear(Vec3 linear) {
        return Vec3.of(channel -> fromLinear(linear.get(channel)));
    }
}
