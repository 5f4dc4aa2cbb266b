package afterglow.fit;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.polish.TexelFrames;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A dataset averaged over small patches of surface: small enough to keep in memory, and almost free of noise.
 *
 * @param places each patch's position and normal
 * @param light as {@code [patch][column]}, times the lighting's weight
 * @param weights for each lighting. They make all count alike, as the measure of error does
 */
record Patches(List<SurfacePoint> places, double[] texelCounts, float[][] light, float[] weights) {
    private static final int MAX_PATCHES = 9000;

    /** Of the median. A dimmer lighting is mostly noise, and is not raised any further. */
    private static final double MIN_RELATIVE_NORM = 0.3;

    private static final int TEXELS_PER_READ = 256;

    static Patches of(Dataset dataset, TexelFrames frames, Texels.Span span, double radius, Progress progress) {
        int[] patchOf = new int[span.to() - span.from()];
        int count = Integer.MAX_VALUE;
        for (double side = radius / 64; count > MAX_PATCHES; side *= 1.15) {
            count = group(frames, span, side, patchOf);
            progress.report(0);
        }
        float[][] light = new float[count][dataset.columns()];
        float[] values = new float[TEXELS_PER_READ * dataset.columns()];
        double[] texelCounts = new double[count];
        double[] squares = new double[dataset.columns()];
        float[] positions = new float[3 * count];
        float[] normals = new float[3 * count];
        for (int from = 0; from < patchOf.length; from += TEXELS_PER_READ) {
            int to = Math.min(patchOf.length, from + TEXELS_PER_READ);
            dataset.read(from, to, values);
            for (int texel = from; texel < to; texel++) {
                int patch = patchOf[texel];
                Rows.add(light[patch], 0, 1, values, (texel - from) * dataset.columns(), dataset.columns());
                Rows.add(positions, 3 * patch, 1, frames.positions(), 3 * (span.from() + texel), 3);
                Rows.add(normals, 3 * patch, 1, frames.normals(), 3 * (span.from() + texel), 3);
                texelCounts[patch]++;
                addSquares(squares, values, (texel - from) * dataset.columns());
            }
            progress.report(to / (double) patchOf.length);
        }
        float[] weights = weights(light, texelCounts, squares);
        for (int patch = 0; patch < count; patch++) {
            for (int column = 0; column < dataset.columns(); column++) {
                light[patch][column] *= weights[column / 3] / (float) texelCounts[patch];
            }
        }
        List<SurfacePoint> places = IntStream.range(0, count)
                .mapToObj(patch -> new SurfacePoint(
                        Vec3.at(positions, patch).times(1 / texelCounts[patch]),
                        Vec3.at(normals, patch).normalized(),
                        Vec3.ONE))
                .toList();
        return new Patches(places, texelCounts, light, weights);
    }

    /** By cubes of a side and by the way that the surface faces. Gives up as soon as there are too many. */
    private static int group(TexelFrames frames, Texels.Span span, double side, int[] patchOf) {
        Map<Long, Integer> numbers = new HashMap<>();
        Vec3 origin = frames.position(span.from());
        for (int texel = span.from(); texel < span.to() && numbers.size() <= MAX_PATCHES; texel++) {
            long key = 0;
            for (int axis = 0; axis < 3; axis++) {
                key = Rng.derive(
                        key,
                        3 * Math.round((frames.positions()[3 * texel + axis] - origin.get(axis)) / side)
                                + Math.round(frames.normals()[3 * texel + axis]));
            }
            patchOf[texel - span.from()] = numbers.computeIfAbsent(key, _ -> numbers.size());
        }
        return numbers.size();
    }

    private static void addSquares(double[] squares, float[] values, int at) {
        for (int column = 0; column < squares.length; column++) {
            squares[column] += (double) values[at + column] * values[at + column];
        }
    }

    /**
     * Scaled so that a weighted lighting has a root mean square of about one, times the share of its energy that survives
     * averaging. A lamp close to a wall gives mostly fireflies, which would stain every other lighting.
     */
    private static float[] weights(float[][] sums, double[] texelCounts, double[] squares) {
        double[] energies = new double[sums[0].length / 3];
        double texels = Arrays.stream(texelCounts).sum();
        for (int patch = 0; patch < sums.length; patch++) {
            for (int column = 0; column < sums[patch].length; column++) {
                energies[column / 3] +=
                        (double) sums[patch][column] * sums[patch][column] / texelCounts[patch] / texels;
            }
        }
        double[] lit =
                Arrays.stream(energies).filter(energy -> energy > 0).sorted().toArray();
        double floor = lit.length == 0 ? 1 : MIN_RELATIVE_NORM * Math.sqrt(lit[lit.length / 2]);
        float[] weights = new float[energies.length];
        for (int lighting = 0; lighting < weights.length; lighting++) {
            double raw = Arrays.stream(squares, 3 * lighting, 3 * lighting + 3).sum() / texels;
            weights[lighting] =
                    (float) ((raw > 0 ? energies[lighting] / raw : 1) / Math.max(floor, Math.sqrt(energies[lighting])));
        }
        return weights;
    }
}
