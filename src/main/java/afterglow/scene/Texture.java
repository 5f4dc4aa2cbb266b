package afterglow.scene;

import java.io.Serializable;

/**
 * An eight-bit image on a surface.
 *
 * @param rgba sRGB colour and linear alpha, or the data of a {@link Finish}, four bytes a pixel, first row at v = 0
 * @param encoded the same image as a PNG or JPEG file, for bakes and exports
 */
public record Texture(
        String name, int width, int height, byte[] rgba, byte[] encoded, Wrap wrapU, Wrap wrapV, boolean pixelated)
        implements Serializable {
    /** One that is filtered when it is drawn. */
    public Texture(String name, int width, int height, byte[] rgba, byte[] encoded, Wrap wrapU, Wrap wrapV) {
        this(name, width, height, rgba, encoded, wrapU, wrapV, false);
    }

    public Texture sampled(Wrap alongU, Wrap alongV, boolean nearest) {
        return new Texture(name, width, height, rgba, encoded, alongU, alongV, nearest);
    }

    /** What lies outside the unit square. */
    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR;

        int pixel(float coordinate, int size) {
            float inside = switch (this) {
                case REPEAT -> coordinate - (float) Math.floor(coordinate);
                case CLAMP -> coordinate;
                case MIRROR -> Math.abs(coordinate - 2 * (float) Math.rint(coordinate / 2));
            };
            return Math.max(0, Math.min(size - 1, (int) (inside * size)));
        }
    }

    /** Where in {@link #rgba} the pixel under a texture coordinate starts. */
    public int offsetAt(float u, float v) {
        return 4 * (wrapV.pixel(v, height) * width + wrapU.pixel(u, width));
    }
}
