package afterglow.fit.regional;

import afterglow.base.Groups;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.transfer.Basis;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Principal components of the light in each region, turned so that overlapping regions agree on what an element means.
 *
 * <p>With y[i] the sketch of tile i and w[i][r] its weight in region r, it minimises {@code sum of w[i][r] * |y[i] - v[i]
 * C[r]|^2} over the tiles' values v and orthonormal rows C[r]. That is subspace iteration in every region at once: v[i]
 * becomes the weighted mean of C[r] y[i], and C[r] the orthonormal rows nearest to {@code sum of w[i][r] * v[i] y[i]}.
 */
final class SharedComponents {
    private static final int ROUNDS = 12;

    /** The first rounds take the elements one by one, which orders them. The rest may turn those of one texture. */
    private static final int ORDERING_ROUNDS = 4;

    private static final int REGIONS_PER_TASK = 4;

    /** Of a row's length before the earlier rows were taken out of it. What is shorter is rounding. */
    private static final float DEPENDENT = 1e-4f;

    private final float[][] light;
    private final int elements;
    private final Workers workers;

    /** For each region: its tiles, their summed texels' weights, and their light along its components. */
    private final int[][] tiles;

    private final float[][] weights;
    private final float[][] dots;
    private final float[][] values;
    private final float[] masses;

    /** {@code elements} is a multiple of four. */
    SharedComponents(Tiles all, float[][] light, long[] mixes, Groups slots, int elements, Workers workers) {
        this.light = light;
        this.elements = elements;
        this.workers = workers;
        tiles = new int[slots.count() - 1][];
        weights = new float[tiles.length][];
        dots = new float[tiles.length][];
        masses = new float[all.count()];
        for (int region = 0; region < tiles.length; region++) {
            int[] own = slots.get(region);
            tiles[region] = Arrays.stream(own)
                    .map(slot -> all.tileOf()[slot / RegionMix.SLOTS])
                    .sorted()
                    .distinct()
                    .toArray();
            weights[region] = new float[tiles[region].length];
            dots[region] = new float[tiles[region].length * elements];
            for (int slot : own) {
                int tile = all.tileOf()[slot / RegionMix.SLOTS];
                float weight = RegionMix.weight(mixes[slot / RegionMix.SLOTS], slot % RegionMix.SLOTS);
                weights[region][Arrays.binarySearch(tiles[region], tile)] += weight;
                masses[tile] += weight;
            }
        }
        values = new float[all.count()][elements];
    }

    /** One start for all regions, so that neighbours agree from the first round on. */
    private float[][] randomComponents() {
        float[][] start = new float[elements][light[0].length];
        var rng = new Rng(0);
        for (float[] row : start) {
            for (int column = 0; column < row.length; column++) {
                row[column] = rng.nextFloat() - 0.5f;
            }
        }
        return start;
    }

    List<Window> fit(Progress progress) {
        float[][] start = randomComponents();
        solveValues(_ -> start, progress.still());
        for (int round = 0; round < ROUNDS; round++) {
            boolean ordering = round < ORDERING_ROUNDS;
            solveValues(region -> solveComponents(region, ordering), progress.slice(round, ROUNDS));
        }
        Window[] windows = new Window[tiles.length];
        workers.forEach(
                tiles.length,
                progress.part(1, 1),
                region -> windows[region] = Window.of(tiles[region], weights[region], values));
        return List.of(windows);
    }

    /** The share of the light's energy along each element. */
    double[] spectrum() {
        double[] shares = new double[elements];
        double total = Double.MIN_NORMAL;
        for (int tile = 0; tile < values.length; tile++) {
            total += masses[tile] * Rows.dot(light[tile], light[tile]);
            for (int element = 0; element < elements; element++) {
                shares[element] += masses[tile] * values[tile][element] * values[tile][element];
            }
        }
        for (int element = 0; element < elements; element++) {
            shares[element] /= total;
        }
        return shares;
    }

    private void solveValues(IntFunction<float[][]> componentsOf, Progress progress) {
        workers.shareRanges(
                "components", tiles.length, REGIONS_PER_TASK, progress, Outputs.inRows(dots), (from, to) -> {
                    for (int region = from; region < to; region++) {
                        float[][] components = componentsOf.apply(region);
                        float[][] rows = Arrays.stream(tiles[region])
                                .mapToObj(tile -> light[tile])
                                .toArray(float[][]::new);
                        for (int first = 0; first < elements; first += RowBlocks.OTHERS) {
                            RowBlocks.dots(rows, components, first, dots[region], first, elements);
                        }
                    }
                });
        Arrays.stream(values).forEach(row -> Arrays.fill(row, 0));
        for (int region = 0; region < tiles.length; region++) {
            for (int i = 0; i < tiles[region].length; i++) {
                int tile = tiles[region][i];
                Rows.add(values[tile], 0, weights[region][i] / masses[tile], dots[region], i * elements, elements);
            }
        }
    }

    private float[][] solveComponents(int region, boolean ordering) {
        float[][] factors = new float[tiles[region].length][elements];
        for (int i = 0; i < factors.length; i++) {
            Rows.add(factors[i], weights[region][i], values[tiles[region][i]]);
        }
        float[][] rows = Window.combine(tiles[region], factors, elements, light);
        int block = ordering ? 1 : Basis.PLANES_PER_TEXTURE;
        for (int first = 0; first < elements; first += block) {
            int end = Math.min(elements, first + block);
            int count = end - first;
            // Gram-Schmidt, which leaves the layer as a triangular matrix times orthonormal rows.
            double[] triangle = new double[count * count];
            for (int element = first; element < end; element++) {
                float before = (float) Math.sqrt(Rows.dot(rows[element], rows[element]));
                for (int earlier = 0; earlier < element; earlier++) {
                    float shared = Rows.dot(rows[element], rows[earlier]);
                    Rows.add(rows[element], -shared, rows[earlier]);
                    if (earlier >= first) {
                        triangle[(element - first) * count + earlier - first] = shared;
                    }
                }
                float after = (float) Math.sqrt(Rows.dot(rows[element], rows[element]));
                triangle[(element - first) * (count + 1)] = after;
                Rows.scale(rows[element], after > DEPENDENT * before && after > 1e-18 ? 1 / after : 0);
            }
            turnToNearest(rows, first, count, triangle);
        }
        return rows;
    }

    /**
     * Turns some orthonormal rows to lie nearest to those that they came from, whose dot products with them are given. Plane
     * rotations raise the trace of those to its most: the orthogonal Procrustes problem.
     */
    private static void turnToNearest(float[][] rows, int first, int count, double[] dots) {
        for (int sweep = 0; sweep < 2; sweep++) {
            for (int a = 0; a < count; a++) {
                for (int b = a + 1; b < count; b++) {
                    double along = dots[a * count + a] + dots[b * count + b];
                    double across = dots[a * count + b] - dots[b * count + a];
                    double length = Math.sqrt(along * along + across * across);
                    if (length > 0) {
                        float cosine = (float) (along / length);
                        float sine = (float) (across / length);
                        for (int row = 0; row < count; row++) {
                            double before = dots[row * count + a];
                            dots[row * count + a] = cosine * before + sine * dots[row * count + b];
                            dots[row * count + b] = cosine * dots[row * count + b] - sine * before;
                        }
                        float[] x = rows[first + a];
                        float[] y = rows[first + b];
                        for (int column = 0; column < x.length; column++) {
                            float before = x[column];
                            x[column] = cosine * before + sine * y[column];
                            y[column] = cosine * y[column] - sine * before;
                        }
                    }
                }
            }
        }
    }
}
