package afterglow.fit;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.transfer.Basis;
import afterglow.transfer.RegionMix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    private static final int TERMS = RegionMix.SLOTS * SIZE;
    private static final double COEFFICIENT_DAMPING = 1e-3;
    private static final int MIN_COLUMNS_PER_TASK = 384;
    private static final int MAX_RUN = 24;

    private final float[][] residual;
    private final double[] texelCounts;
    private final long[] mixes;
    private final int regions;
    private final Workers workers;
    private final List<Run> runs = new ArrayList<>();

    /** As {@code [region * SIZE + element][column]}. */
    private float[][] coefficients;

    private final double[][] values;

    /** Patches with the same regions should follow each other, so that their coefficients stay in the cache. */
    LayerFit(float[][] residual, double[] texelCounts, long[] mixes, int regions, Workers workers) {
        this.residual = residual;
        this.texelCounts = texelCounts;
        this.mixes = mixes;
        this.regions = regions;
        this.workers = workers;
        coefficients = new float[0][];
        values = new double[residual.length][SIZE];
        for (int from = 0, to = 0; from < mixes.length; from = to) {
            while (to < Math.min(mixes.length, from + MAX_RUN) && mixes[from] << 16 == mixes[to] << 16) {
                to++;
            }
            runs.add(new Run(from, Arrays.copyOfRange(residual, from, to)));
        }
    }

    /** Patches that follow each other and have the same regions. */
    private record Run(int first, float[][] light) {}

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

        for (int i = 0; i < TERMS * residual.length; i++) {
            double weight = weight(i / TERMS, i % TERMS);
            energies[row(i / TERMS, i % TERMS)] += texelCounts[i / TERMS] * weight * weight;
        }
        workers.forRanges(residual.length, 256, Progress.NONE, (from, to) -> {
            for (int i = TERMS * from; i < TERMS * to; i++) {
                Rows.add(residual[i / TERMS], -weight(i / TERMS, i % TERMS), coefficients[row(i / TERMS, i % TERMS)]);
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

    /** The row of coefficients in one of the terms that a patch's light is the sum of. */
    private int row(int patch, int term) {
        return SIZE * RegionMix.region(mixes[patch], term / SIZE) + term % SIZE;
    }

    private double weight(int patch, int term) {
        return RegionMix.weight(mixes[patch], term / SIZE) * values[patch][term % SIZE];
    }

    private void solveValues() {
        var gram = new RegionGram(coefficients, regions, mixes, workers, Progress.NONE);

        workers.forEach(runs.size(), Progress.NONE, run -> solveValues(runs.get(run), gram));
    }

    private void solveValues(Run run, RegionGram gram) {
        float[] dots = new float[TERMS * run.light.length];
        for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
            RowBlocks.dots(
                    run.light, coefficients, SIZE * RegionMix.region(mixes[run.first], slot), dots, SIZE * slot, TERMS);
        }
        for (int i = 0; i < run.light.length; i++) {
            int patch = run.first + i;
            Arrays.fill(values[patch], 0);
            for (int term = 0; term < TERMS; term++) {
                values[patch][term % SIZE] += RegionMix.weight(mixes[patch], term / SIZE) * dots[TERMS * i + term];
            }
            gram.ofLayer(mixes[patch], 0).solve(values[patch]);
        }
    }

    private void solveCoefficients() {
        Cholesky solver = damped(normalEquations(), regions * SIZE);
        int columns = residual[0].length;
        float[][] sums = new float[regions * SIZE][columns];
        // Long stretches of a row are fetched fastest. Their length changes no bit, as long as it is whole vectors.
        int stretch = MIN_COLUMNS_PER_TASK * Math.ceilDiv(columns, MIN_COLUMNS_PER_TASK * workers.threads());
        workers.forRanges(columns, stretch, Progress.NONE, (from, to) -> {
            runs.forEach(run -> addLight(run, sums, from, to));
            solver.solve(sums, from, to);
        });
        coefficients = sums;
        whiten();
    }

    private double[] normalEquations() {
        int unknowns = regions * SIZE;
        double[] normal = new double[unknowns * unknowns];
        int[] rows = new int[TERMS];
        double[] weights = new double[TERMS];
        for (int patch = 0; patch < residual.length; patch++) {
            for (int term = 0; term < TERMS; term++) {
                rows[term] = row(patch, term);
                weights[term] = weight(patch, term);
            }
            for (int a = 0; a < TERMS; a++) {
                for (int b = 0; b < TERMS; b++) {
                    normal[rows[a] * unknowns + rows[b]] += texelCounts[patch] * weights[a] * weights[b];
                }
            }
        }
        return normal;
    }

    private void addLight(Run run, float[][] sums, int from, int to) {
        float[] weights = new float[SIZE * run.light.length];
        for (int term = 0; term < TERMS; term += SIZE) {
            for (int i = 0; i < weights.length; i++) {
                int patch = run.first + i / SIZE;
                weights[i] = (float) (texelCounts[patch] * weight(patch, term + i % SIZE));
            }
            RowBlocks.add(run.light, weights, sums, row(run.first, term), from, to);
        }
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
