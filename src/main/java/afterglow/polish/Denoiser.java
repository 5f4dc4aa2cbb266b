package afterglow.polish;

import afterglow.base.Rows;
import java.util.Arrays;

/**
 * Diffuses light between neighbouring texels that lie on one smooth surface and see each other. Neighbours that differ
 * by more than the noise explains exchange less, which keeps contact shadows (Perona and Malik 1990).
 */
final class Denoiser {
    private static final int NEIGHBOURS = Neighbours.WAYS;
    private static final int ROUNDS = 8;

    /** Neighbours exchange half as much when their squared difference is this many times the noise around them. */
    private static final float TOLERANCE = 20;

    /** Smoothing fades out as that noise falls to this: steps of about three per cent. */
    private static final float CLEAN = 4e-4f;

    /** Where the noise is not known, it is taken for this share of a texel's second smallest difference. */
    private static final float GUESS = 0.7f;

    private Denoiser() {}

    static void smooth(Field field, Neighbours joined) {
        int[] neighbours = new int[NEIGHBOURS * field.texels().length];
        for (int i = 0; i < neighbours.length; i++) {
            int other = joined.of(field.texels()[i / NEIGHBOURS], i % NEIGHBOURS);
            neighbours[i] = other < 0 ? -field.width() : field.offsetOf(other);
        }
        float[] before = new float[field.values().length];
        float[] grain = grain(field, neighbours);
        for (int round = 0; round < ROUNDS; round++) {
            float[] energies = energies(field);
            float[] differences = differences(field, neighbours, energies);
            System.arraycopy(field.values(), 0, before, 0, before.length);
            diffuse(field, before, neighbours, energies, differences, noise(neighbours, differences), grain);
        }
    }

    /** For each texel, the share of its differences from its neighbours that noise can explain. The rest is detail. */
    private static float[] grain(Field field, int[] neighbours) {
        float[] energies = energies(field);
        float[] differences = differences(field, neighbours, energies);
        float[] guessed = noise(neighbours, differences);
        double[] variances = new double[energies.length];
        Arrays.setAll(
                variances,
                row -> energies[row]
                        * (Double.isNaN(field.noise().applyAsDouble(field.texels()[row]))
                                ? GUESS * guessed[row]
                                : field.noise().applyAsDouble(field.texels()[row])));
        float[] grain = new float[energies.length];
        for (int row = 0; row < grain.length; row++) {
            double explained = 0;
            double found = 0;

            for (int i = NEIGHBOURS * row; i < NEIGHBOURS * (row + 1); i++) {
                int other = neighbours[i] / field.width();
                if (other >= 0) {
                    explained += variances[row] + variances[other];
                    found += differences[i] * (energies[row] + energies[other]);
                }
            }
            grain[row] = explained < found ? (float) (explained / found) : 1;
        }
        return grain;
    }

    private static float[] energies(Field field) {
        float[] energies = new float[field.texels().length];
        int width = field.width();
        for (int row = 0; row < energies.length; row++) {
            energies[row] = Rows.dot(field.values(), row * width, field.values(), row * width, width);
        }
        return energies;
    }

    /** Squared, and relative to the two texels' brightness, as the noise of a path tracer is. */
    private static float[] differences(Field field, int[] neighbours, float[] energies) {
        float[] values = field.values();
        int width = field.width();
        float[] differences = new float[neighbours.length];
        for (int i = 0; i < neighbours.length; i++) {
            if (neighbours[i] >= 0) {
                float energy = energies[i / NEIGHBOURS] + energies[neighbours[i] / width];
                differences[i] = energy > 0
                        ? Math.max(
                                0,
                                1 - 2 * Rows.dot(values, i / NEIGHBOURS * width, values, neighbours[i], width) / energy)
                        : 0;
            }
        }
        return differences;
    }

    /** Each texel's second smallest difference. Along an edge or across a gradient only noise is left, while a firefly differs from all. */
    private static float[] noise(int[] neighbours, float[] differences) {
        float[] noise = new float[neighbours.length / NEIGHBOURS];
        float[] own = new float[NEIGHBOURS];
        for (int row = 0; row < noise.length; row++) {
            int count = 0;
            for (int i = NEIGHBOURS * row; i < NEIGHBOURS * (row + 1); i++) {
                if (neighbours[i] >= 0) {
                    own[count++] = differences[i];
                }
            }
            Arrays.sort(own, 0, count);
            noise[row] = count == 0 ? 0 : own[Math.min(1, count - 1)];
        }
        return noise;
    }

    /** What one texel gains its neighbour loses, so the sum of the light stays the same. */
    private static void diffuse(
            Field field,
            float[] before,
            int[] neighbours,
            float[] energies,
            float[] differences,
            float[] noise,
            float[] grain) {
        int width = field.width();
        for (int row = 0; row < noise.length; row++) {
            float given = 0;
            for (int i = NEIGHBOURS * row; i < NEIGHBOURS * (row + 1); i++) {
                int other = neighbours[i] / width;
                // The brighter texel decides, so a clean pool of light does not drain into a noisy shadow.
                float level = other < 0
                        ? 0
                        : (noise[row] * energies[row] + noise[other] * energies[other])
                                / (energies[row] + energies[other] + Float.MIN_NORMAL);
                if (level > 0) {
                    float excess = differences[i] / (TOLERANCE * level);
                    float share = (i % 2 == 0 ? 0.14f : 0.08f)
                            * grain[row]
                            * grain[other]
                            * level
                            / (level + CLEAN)
                            / (1 + excess * excess);
                    Rows.add(field.values(), row * width, share, before, neighbours[i], width);
                    given += share;
                }
            }
            Rows.add(field.values(), row * width, -given, before, row * width, width);
        }
    }
}
