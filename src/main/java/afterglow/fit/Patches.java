package afterglow.fit;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.TexelFrames;
import afterglow.receiver.Receiver;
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

    /** Of the median. A dimmer lighting is mostly noise, and is not raised any further. */
    private static final double MIN_RELATIVE_NORM = 0.3;

    private static final int TEXELS_PER_READ = 32;
    private static final int READS_AT_ONCE = 32;
    private static final int COLUMNS_PER_TASK = 384;

    static Patches of(
            Dataset dataset, TexelFrames frames, Receiver receiver, double radius, Workers workers, Progress progress) {
        int[] patchOf = new int[receiver.to() - receiver.from()];
        int count = Integer.MAX_VALUE;
        for (double side = radius / 64; count > LocalBasis.MAX_PATCHES; side *= 1.15) {
            count = group(frames, receiver, side, patchOf);
            progress.report(0);
        }
        float[][] light = new float[count][dataset.columns()];

        double[] texelCounts = new double[count];
        double[] squares = addLight(dataset, patchOf, light, workers, progress);
        float[] positions = new float[3 * count];
        float[] normals = new float[3 * count];

        for (int texel = 0; texel < patchOf.length; texel++) {
            Rows.add(positions, 3 * patchOf[texel], 1, frames.positions(), 3 * (receiver.from() + texel), 3);
            Rows.add(normals, 3 * patchOf[texel], 1, frames.normals(), 3 * (receiver.from() + texel), 3);
            texelCounts[patchOf[texel]]++;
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
    private static int group(TexelFrames frames, Receiver receiver, double side, int[] patchOf) {
        Map<Long, Integer> numbers = new HashMap<>();
        Vec3 origin = frames.position(receiver.from());
        for (int texel = receiver.from(); texel < receiver.to() && numbers.size() <= LocalBasis.MAX_PATCHES; texel++) {
            long key = 0;
            for (int axis = 0; axis < 3; axis++) {
                key = Rng.derive(
                        key,
                        3 * Math.round((frames.positions()[3 * texel + axis] - origin.get(axis)) / side)
                                + Math.round(frames.normals()[3 * texel + axis]));
            }
            patchOf[texel - receiver.from()] = numbers.computeIfAbsent(key, _ -> numbers.size());
        }
        return numbers.size();
    }

    /** Sums each patch's texels, and returns each column's sum of squares. Threads share out columns, which keeps the order of the sums. */
    private static double[] addLight(
            Dataset dataset, int[] patchOf, float[][] light, Workers workers, Progress progress) {
        int columns = dataset.columns();
        double[] squares = new double[columns];
        float[][] reads = new float[READS_AT_ONCE][TEXELS_PER_READ * columns];
        for (int start = 0; start < patchOf.length; start += READS_AT_ONCE * TEXELS_PER_READ) {
            int first = start;
            int count = Math.min(READS_AT_ONCE * TEXELS_PER_READ, patchOf.length - first);
            workers.forRanges(
                    count,
                    TEXELS_PER_READ,
                    Progress.NONE,
                    (from, to) -> dataset.read(first + from, first + to, reads[from / TEXELS_PER_READ]));
            workers.forRanges(columns, COLUMNS_PER_TASK, Progress.NONE, (from, to) -> {
                for (int i = 0; i < count; i++) {
                    float[] values = reads[i / TEXELS_PER_READ];
                    int at = i % TEXELS_PER_READ * columns;
                    Rows.add(light[patchOf[first + i]], from, 1, values, at + from, to - from);
                    addSquares(squares, values, at, from, to);
                }
            });
            progress.report((first + count) / (double) patchOf.length);
        }
        return squares;
    }

    private static void addSquares(double[] squares, float[] values, int at, int from, int to) {
        for (int column = from; column < to; column++) {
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
