package afterglow.scene;

import afterglow.base.Digest;
import afterglow.base.Sorted;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Light from all directions, as an equirectangular image with the zenith at the top and -Z in the middle.
 *
 * <p>Its pixels are weighted by the light that they send, for importance sampling.
 */
public final class Sky {
    // The suns stand for patches of equal energy: bands from the top down, each cut into sectors.
    private static final int BANDS = 4;
    private static final int SECTORS = 6;

    private final int width;
    private final int height;
    private final float[] rgb;
    /** The weight of all pixels up to and including each. */
    private final double[] weightUpTo;

    private final List<Light> suns;
    private final String key;

    /** Radiance, top row first, none of it negative. */
    public Sky(int width, int height, float[] rgb) {
        this.width = width;
        this.height = height;
        this.rgb = rgb;
        weightUpTo = new double[width * height];
        double sum = 0;
        for (int pixel = 0; pixel < weightUpTo.length; pixel++) {
            sum += weight(pixel);
            weightUpTo[pixel] = sum;
        }
        suns = gatherSuns();
        key = new Digest().addValues(width).add(rgb).finish();
    }

    /** A blue sky over brown ground, with a warm sun. */
    public static Sky daylight() {
        int width = 128;
        float[] rgb = new float[3 * width * width / 2];
        Vec3 sun = new Vec3(0.5, 0.6, 0.62).normalized();
        for (int pixel = 0; pixel < width * width / 2; pixel++) {
            Vec3 direction = direction(
                    (pixel % width + 0.5) / width,
                    StrictMath.cos(2 * Math.PI * (Math.floorDiv(pixel, width) + 0.5) / width));
            Vec3 sky = new Vec3(0.5, 0.55, 0.6)
                    .plus(new Vec3(-0.32, -0.22, 0.05).times(Math.sqrt(Math.abs(direction.y()))));
            Vec3 glare = new Vec3(75, 64, 48).times(StrictMath.exp(150 * (direction.dot(sun) - 1)));
            (direction.y() < 0 ? new Vec3(0.1, 0.085, 0.07) : sky.plus(glare)).store(rgb, pixel);
        }
        return new Sky(width, width / 2, rgb);
    }

    /** A hash of the image. */
    public String key() {
        return key;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public float radiance(int pixel, int channel) {
        return rgb[3 * pixel + channel];
    }

    /** The pixel at a share of the total weight. */
    public int pixelAt(double share) {
        return Sorted.firstAtLeast(weightUpTo, Math.max(Double.MIN_VALUE, share * totalWeight()));
    }

    /** The integral of red + green + blue over the sphere. */
    public double totalWeight() {
        return weightUpTo[weightUpTo.length - 1];
    }

    /** The y of the directions along the top edge of a row. */
    public double rowTop(int row) {
        return Math.cos(Math.PI * row / height);
    }

    /** Directional lights that together light a surface much as the sky does, for renderers that cannot sample it. */
    public List<Light> suns() {
        return suns;
    }

    private List<Light> gatherSuns() {
        List<Light> result = new ArrayList<>();
        int top = 0;
        for (int band = 1; band <= BANDS; band++) {
            int bottom = band == BANDS ? height : Math.max(top, pixelAt(band / (double) BANDS) / width + 1);
            addSuns(top, bottom, result);
            top = bottom;
        }
        return List.copyOf(result);
    }

    private void addSuns(int top, int bottom, List<Light> result) {
        double bandWeight = IntStream.range(top * width, bottom * width)
                .mapToDouble(this::weight)
                .sum();
        Vec3 color = Vec3.ZERO;
        Vec3 towards = Vec3.ZERO;
        for (int column = 0; column < width; column++) {
            for (int row = top; row < bottom; row++) {
                color = color.plus(Vec3.at(rgb, row * width + column).times(solidAngle(row)));
                towards = towards.plus(direction((column + 0.5) / width, (rowTop(row) + rowTop(row + 1)) / 2)
                        .times(weight(row * width + column)));
            }
            double weight = color.dot(Vec3.ONE);
            if (towards.length() > 0 && (weight >= bandWeight / SECTORS || column == width - 1)) {
                // Shortened as the patch is spread out, which is exact for a surface that sees all of it.
                result.add(Light.directional(towards.times(-1), towards.length() / weight)
                        .withColor(color));
                color = Vec3.ZERO;
                towards = Vec3.ZERO;
            }
        }
    }

    private static Vec3 direction(double u, double y) {
        double radius = Math.sqrt(1 - y * y);
        return new Vec3(-radius * StrictMath.sin(2 * Math.PI * u), y, radius * StrictMath.cos(2 * Math.PI * u));
    }

    private double weight(int pixel) {
        return ((double) rgb[3 * pixel] + rgb[3 * pixel + 1] + rgb[3 * pixel + 2]) * solidAngle(pixel / width);
    }

    private double solidAngle(int row) {
        return 2 * Math.PI / width * (rowTop(row) - rowTop(row + 1));
    }
}
