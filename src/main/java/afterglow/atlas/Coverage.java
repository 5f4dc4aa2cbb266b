package afterglow.atlas;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which pixels of a square lightmap lie on the surface. Those are the texels; data is stored for them alone. */
public final class Coverage {
    private final int resolution;
    private final int[] pixels;
    private volatile int @Nullable [] nearestTexels;

    /** Each texel's pixel is {@code row * resolution + column}, with row 0 at v = 0. */
    public Coverage(int resolution, int[] pixels) {
        this.resolution = resolution;
        this.pixels = pixels;
    }

    public int resolution() {
        return resolution;
    }

    public int texelCount() {
        return pixels.length;
    }

    public int[] pixels() {
        return pixels;
    }

    /** Some of the texels, given in rising order. */
    public Coverage select(int[] texels) {
        return texels.length == pixels.length
                ? this
                : new Coverage(
                        resolution,
                        Arrays.stream(texels).map(texel -> pixels[texel]).toArray());
    }

    public double usedFraction() {
        return pixels.length / ((double) resolution * resolution);
    }

    /** For every pixel the texel nearest to it: reading through this dilates an image, so that no seam goes black. */
    public int[] nearestTexels() {
        int[] known = nearestTexels;
        return known == null ? findNearestTexels() : known;
    }

    private synchronized int[] findNearestTexels() {
        int[] known = nearestTexels == null ? floodOutwards() : nearestTexels;
        nearestTexels = known;
        return known;
    }

    private int[] floodOutwards() {
        int[] nearest = new int[resolution * resolution];
        Arrays.fill(nearest, -1);
        int[] queue = Arrays.copyOf(pixels, nearest.length);
        for (int texel = 0; texel < pixels.length; texel++) {
            nearest[pixels[texel]] = texel;
        }
        // Each ring spreads over edges before corners, so a pixel takes the closer of two neighbours.
        int[][] steps = {{1, 0, -1, 0, 0, 1, 0, -1}, {1, 1, -1, 1, 1, -1, -1, -1}};
        int end = pixels.length;
        for (int ringStart = 0; ringStart < end; ) {
            int ringEnd = end;
            for (int[] step : steps) {
                for (int i = ringStart; i < ringEnd; i++) {
                    for (int s = 0; s < step.length; s += 2) {
                        int x = queue[i] % resolution + step[s];
                        int y = queue[i] / resolution + step[s + 1];
                        if (x >= 0 && y >= 0 && x < resolution && y < resolution && nearest[y * resolution + x] < 0) {
                            nearest[y * resolution + x] = nearest[queue[i]];
                            queue[end++] = y * resolution + x;
                        }
                    }
                }
            }
            ringStart = ringEnd;
        }
        return nearest;
    }

    /** The texel some pixels away from another, or -1 if that pixel has none. */
    public int beside(int texel, int right, int down) {
        int x = pixels[texel] % resolution + right;
        int y = pixels[texel] / resolution + down;
        if (x < 0 || y < 0 || x >= resolution || y >= resolution) {
            return -1;
        }
        int other = nearestTexels()[y * resolution + x];
        return pixels[other] == y * resolution + x ? other : -1;
    }

    /** The four texels that a bilinear lookup reads, and their weights. */
    public record Taps(int[] texels, float[] weights) {}

    public Taps taps(double u, double v) {
        double x = u * resolution - 0.5;
        double y = v * resolution - 0.5;
        var taps = new Taps(new int[4], new float[4]);
        for (int tap = 0; tap < 4; tap++) {
            long column = (long) Math.floor(x) + tap % 2;
            long row = (long) Math.floor(y) + tap / 2;
            taps.texels[tap] = nearestTexels()[
                    Math.clamp(row, 0, resolution - 1) * resolution + Math.clamp(column, 0, resolution - 1)];
            taps.weights[tap] = (float) ((1 - Math.abs(x - column)) * (1 - Math.abs(y - row)));
        }
        return taps;
    }
}
