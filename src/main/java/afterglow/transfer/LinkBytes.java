package afterglow.transfer;

/**
 * A link in few bytes: four for its source, four for its colour and one for each element of its shape. The colour carries
 * the link's strength, so a faint link is as precise as a strong one.
 */
public final class LinkBytes {
    /** A signed byte n stands for n / STEPS. */
    private static final int STEPS = 127;

    private LinkBytes() {}

    /** The bytes of a link whose shape is padded to whole RGBA texels. */
    public static int size(int elements) {
        return 2 * Integer.BYTES + Basis.PLANES_PER_TEXTURE * Math.ceilDiv(elements, Basis.PLANES_PER_TEXTURE);
    }

    /** From -1 to 1. */
    public static byte encodeShape(float value) {
        return (byte) Math.clamp(Math.round(STEPS * value), -STEPS, STEPS);
    }

    public static float decodeShape(byte stored) {
        return stored / (float) STEPS;
    }

    /** From the lowest byte up: red, green, blue and an exponent, all signed. A channel is its byte times two to that power. */
    public static int encodeColour(float red, float green, float blue) {
        float largest = Math.max(Math.abs(red), Math.max(Math.abs(green), Math.abs(blue)));
        int exponent = Math.clamp(Math.getExponent(largest) - 6L, -100, 100);
        exponent += Math.round(Math.scalb(largest, -exponent)) > STEPS ? 1 : 0;
        return mantissa(red, exponent)
                | mantissa(green, exponent) << 8
                | mantissa(blue, exponent) << 16
                | exponent << 24;
    }

    private static int mantissa(float value, int exponent) {
        return Math.clamp(Math.round(Math.scalb(value, -exponent)), -STEPS, STEPS) & 0xFF;
    }

    public static float decodeColour(int stored, int channel) {
        return Math.scalb((float) (byte) (stored >> (8 * channel)), stored >> 24);
    }

    /** The nearest links that these bytes hold exactly. */
    public static Links round(Links links) {
        int elements = links.elements();
        float[] colours = new float[links.colours().length];
        float[] shapes = new float[links.shapes().length];
        for (int link = 0; link < links.count(); link++) {
            float largest = Float.MIN_NORMAL;
            for (int i = link * elements; i < (link + 1) * elements; i++) {
                largest = Math.max(largest, Math.abs(links.shapes()[i]));
            }
            int colour = encodeColour(
                    largest * links.colours()[3 * link],
                    largest * links.colours()[3 * link + 1],
                    largest * links.colours()[3 * link + 2]);
            for (int channel = 0; channel < 3; channel++) {
                colours[3 * link + channel] = decodeColour(colour, channel);
            }
            for (int i = link * elements; i < (link + 1) * elements; i++) {
                shapes[i] = decodeShape(encodeShape(links.shapes()[i] / largest));
            }
        }
        return new Links(elements, links.firsts(), links.sources(), colours, shapes, true);
    }
}
