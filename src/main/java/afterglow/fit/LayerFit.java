package afterglow.fit;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.transfer.Basis;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits four elements of a local basis to what the earlier ones left of the patches' light, by alternating least squares.
 * A patch's light is its four values times the mix of its regions' coefficients, and both are unknown. Fitting one texture
 * after another is what lets a runtime stop after any of them.
 */
final class LayerFit {
    static final int SIZE = Basis.PLANES_PER_TEXTURE;

    /** Relative to coefficients of unit length. It bounds the values where the coefficients of neighbouring regions cancel. */
    static final double VALUE_DAMPING = 1e-3;

    private static final double COEFFICIENT_DAMPING = 1e-3;
    private static final int COLUMNS_PER_TASK = 384;

    private final float[][] residual;
    private final double[] texelCounts;
    private final int[] mixes;
    private final int regions;
    private final Workers workers;

    /** As {@code [region * SIZE + element][column]}. */
    private float[][] coefficients;

    private final double[][] values;

    /** Patches with the same regions should follow each other, so that their coefficients stay in the cache. */
    LayerFit(float[][] residual, double[] texelCounts, int[] mixes, int regions, Workers workers) {
        this.residual = residual;
        this.texelCounts = texelCounts;
        this.mixes = mixes;
        this.regions = regions;
        this.workers = workers;
        coefficients = new float[0][];
        values = new double[residual.length][SIZE];
    }

    /**
     * The coefficients, and each one's squared values summed over the texels. Takes what they explain out of the residual.
     */
    record Layer(float[][] coefficients, double[] energies) {}

    Layer fit(int rounds, Rng rng, Progress progress) {
        start(rng);
        for (int round = 0; round < rounds; round++) {
            solveValues();
            solveCoefficients();
            progress.report((round + 1.0) / (rounds + 1));
        }
        solveValues();
        order();
        solveValues();
        double[] energies = new double[regions * SIZE];
        for (int patch = 0; patch < residual.length; patch++) {
            double count = texelCounts[patch];
            forEachTerm(patch, (row, weight) -> energies[row] += count * weight * weight);
        }
        workers.forRanges(residual.length, 256, Progress.NONE, (from, to) -> {
            for (int patch = from; patch < to; patch++) {
                float[] light = residual[patch];
                forEachTerm(patch, (row, weight) -> Rows.add(light, -weight, coefficients[row]));
            }
        });
        return new Layer(coefficients, energies);
    }

    /** The same in all regions, so that neighbours agree on what an element means and can be blended. */
    private void start(Rng rng) {
        float[][] common = new float[SIZE][residual[0].length];
        for (float[] row : common) {
            for (int column = 0; column < row.length; column++) {
                row[column] = rng.nextFloat() - 0.5f;
            }
            Rows.scale(row, 1 / Math.sqrt(Rows.dot(row, row)));
        }
        coefficients = IntStream.range(0, regions * SIZE)
                .mapToObj(row -> common[row % SIZE].clone())
                .toArray(float[][]::new);
    }

    private interface Term {
        void add(int row, double weight);
    }

    private void forEachTerm(int patch, Term term) {
        for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
            double weight = RegionMix.weight(mixes[patch], slot);
            for (int element = 0; weight > 0 && element < SIZE; element++) {
                term.add(SIZE * RegionMix.region(mixes[patch], slot) + element, weight * values[patch][element]);
            }
        }
    }

    private void solveValues() {
        var gram = new RegionGram(coefficients, regions, mixes, workers, Progress.NONE);
        workers.forRanges(residual.length, 256, Progress.NONE, (from, to) -> {
            float[] dots = new float[SIZE];
            for (int patch = from; patch < to; patch++) {
                Arrays.fill(values[patch], 0);
                for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
                    float weight = RegionMix.weight(mixes[patch], slot);
                    if (weight > 0) {
                        Rows.dotFour(
                                residual[patch], 0, coefficients, SIZE * RegionMix.region(mixes[patch], slot), dots, 0);
                        for (int element = 0; element < SIZE; element++) {
                            values[patch][element] += weight * dots[element];
                        }
                    }
                }
                gram.ofLayer(mixes[patch], 0).solve(values[patch]);
            }
        });
    }

    private void solveCoefficients() {
        int unknowns = regions * SIZE;
        double[] normal = new double[unknowns * unknowns];
        for (int i = 0; i < residual.length; i++) {
            int patch = i;
            forEachTerm(
                    patch,
                    (row, a) -> forEachTerm(
                            patch, (column, b) -> normal[row * unknowns + column] += texelCounts[patch] * a * b));
        }
        Cholesky solver = damped(normal, unknowns);
        float[][] sums = new float[unknowns][residual[0].length];
        workers.forRanges(residual[0].length, COLUMNS_PER_TASK, Progress.NONE, (from, to) -> {
            for (int patch = 0; patch < residual.length; patch++) {
                float[] light = residual[patch];
                double count = texelCounts[patch];
                forEachTerm(
                        patch,
                        (row, weight) -> Rows.add(sums[row], from, (float) (count * weight), light, from, to - from));
            }
            solver.solve(sums, from, to);
        });
        coefficients = sums;
        whiten();
    }

    static Cholesky damped(double[] normal, int unknowns) {
        double mean = IntStream.range(0, unknowns)
                        .mapToDouble(i -> normal[i * unknowns + i])
                        .sum()
                / unknowns;
        for (int i = 0; i < unknowns; i++) {
            normal[i * unknowns + i] += COEFFICIENT_DAMPING * (normal[i * unknowns + i] + 1e-4 * mean);
        }
        return new Cholesky(normal, unknowns);
    }

    /** Makes the elements orthonormal on average over the regions (Gram-Schmidt). That changes the values, not the light. */
    private void whiten() {
        for (int element = 0; element < SIZE; element++) {
            double before = meanDot(element, element);
            for (int earlier = 0; earlier < element; earlier++) {
                double shared = meanDot(element, earlier);
                for (int first = 0; first < coefficients.length; first += SIZE) {
                    Rows.add(coefficients[first + element], -shared, coefficients[first + earlier]);
                }
            }
            double after = meanDot(element, element);
            for (int first = 0; first < coefficients.length; first += SIZE) {
                Rows.scale(coefficients[first + element], after > 1e-9 * before + 1e-30 ? 1 / Math.sqrt(after) : 0);
            }
        }
    }

    private double meanDot(int a, int b) {
        return IntStream.range(0, regions)
                        .mapToDouble(
                                region -> Rows.dot(coefficients[SIZE * region + a], coefficients[SIZE * region + b]))
                        .sum()
                / regions;
    }

    /** Turns the elements to the principal axes of their values, so that the first of them matters most. */
    private void order() {
        Matrix axes = LinearAlgebra.eigen(Matrix.of(
                        SIZE,
                        SIZE,
                        (a, b) -> IntStream.range(0, values.length)
                                .mapToDouble(patch -> texelCounts[patch] * values[patch][a] * values[patch][b])
                                .sum()))
                .vectors();
        float[][] turned = new float[coefficients.length][coefficients[0].length];
        for (int row = 0; row < turned.length; row++) {
            for (int source = 0; source < SIZE; source++) {
                Rows.add(turned[row], axes.get(row % SIZE, source), coefficients[row - row % SIZE + source]);
            }
        }
        coefficients = turned;
    }
}
