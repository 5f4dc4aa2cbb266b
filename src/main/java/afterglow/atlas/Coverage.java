package afterglow.atlas;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which pixels of a square lightmap lie on the surface. Those are the texels; data is stored for them alone. */
public final class Coverage {
    private final int resolution;
    private final int[] pixels;
    private int @Nullable [] nearestTexels;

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
    public synchronized int[] nearestTexels() {
        if (nearestTexels == null) {
            nearestTexels = floodOutwards();
        }
        return nearestTexels;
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
}
