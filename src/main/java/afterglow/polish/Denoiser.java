package afterglow.polish;

import afterglow.atlas.Coverage;
import afterglow.atlas.HairRows;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.trace.Probe;
import afterglow.trace.TraceScene;
import java.util.Arrays;

/**
 * Diffuses light between neighbouring texels that lie on one smooth surface and see each other. Neighbours that differ
 * by more than the noise explains exchange less, which keeps contact shadows (Perona and Malik 1990).
 */
final class Denoiser {
    private static final int NEIGHBOURS = 8;
    private static final int[] RIGHT = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DOWN = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final int ROUNDS = 8;
    private static final double MIN_NORMAL_COSINE = 0.85;

    /** In texels. Farther neighbours belong to another chart. */
    private static final double MAX_DISTANCE = 3;

    /** In texels: the height at which neighbours must see each other. */
    private static final double HEIGHT = 0.25;

    /** Neighbours exchange half as much when their squared difference is this many times the noise around them. */
    private static final float TOLERANCE = 4;

    /** Smoothing fades out as that noise falls to this: steps of about three per cent. */
    private static final float CLEAN = 4e-4f;

    private final Coverage coverage;

    /** For each texel, a bit for each neighbour that it may exchange with. */
    private final byte[] links;

    Denoiser(TraceScene scene, TexelFrames frames, Workers workers, Progress progress) {
        coverage = frames.texels().coverage();
        links = new byte[coverage.texelCount()];
        workers.forRanges(links.length, 4096, progress, (from, to) -> {
            var probe = new Probe(scene);
            for (int texel = from; texel < to; texel++) {
                for (int way = 0; way < NEIGHBOURS; way++) {
                    int other = coverage.beside(texel, RIGHT[way], DOWN[way]);
                    if (other >= 0 && areJoined(frames, Math.min(texel, other), Math.max(texel, other), probe)) {
                        links[texel] |= (byte) (1 << way);
                    }
                }
            }
        });
    }

    private static boolean areJoined(TexelFrames frames, int first, int second, Probe probe) {
        int hair = frames.texels().firstHairTexel();
        if (second >= hair) {
            return first >= hair
                    && (first - hair) / HairRows.TEXELS_PER_STRAND == (second - hair) / HairRows.TEXELS_PER_STRAND;
        }
        double size = Math.max(frames.sizes()[first], frames.sizes()[second]);
        return frames.normal(first).dot(frames.normal(second)) > MIN_NORMAL_COSINE
                && frames.position(first).distance(frames.position(second)) < MAX_DISTANCE * size
                && !probe.isBlocked(
                        frames.position(first).plus(frames.normal(first).times(HEIGHT * size)),
                        frames.position(second).plus(frames.normal(second).times(HEIGHT * size)));
    }

    void smooth(Field field) {
        int[] neighbours = new int[NEIGHBOURS * field.texels().length];
        for (int i = 0; i < neighbours.length; i++) {
            int texel = field.texels()[i / NEIGHBOURS];
            int way = i % NEIGHBOURS;
            neighbours[i] =
                    (links[texel] >> way & 1) == 0 ? -1 : field.offsetOf(coverage.beside(texel, RIGHT[way], DOWN[way]));
        }
        float[] before = new float[field.values().length];
        for (int round = 0; round < ROUNDS; round++) {
            float[] differences = differences(field, neighbours);
            System.arraycopy(field.values(), 0, before, 0, before.length);
            diffuse(field, before, neighbours, differences, noise(neighbours, differences));
        }
    }

    /** Squared, and relative to the two texels' brightness, as the noise of a path tracer is. */
    private static float[] differences(Field field, int[] neighbours) {
        float[] values = field.values();
        int width = field.width();
        float[] energies = new float[field.texels().length];
        for (int row = 0; row < energies.length; row++) {
            energies[row] = Rows.dot(values, row * width, values, row * width, width);
        }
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
    private static void diffuse(Field field, float[] before, int[] neighbours, float[] differences, float[] noise) {
        int width = field.width();
        for (int row = 0; row < noise.length; row++) {
            float given = 0;
            for (int i = NEIGHBOURS * row; i < NEIGHBOURS * (row + 1); i++) {
                float level = neighbours[i] < 0 ? 0 : Math.max(noise[row], noise[neighbours[i] / width]);
                if (level > 0) {
                    float share = (i % 2 == 0 ? 0.14f : 0.08f)
                            * level
                            / (level + CLEAN)
                            / (1 + differences[i] / (TOLERANCE * level));
                    Rows.add(field.values(), row * width, share, before, neighbours[i], width);
                    given += share;
                }
            }
            Rows.add(field.values(), row * width, -given, before, row * width, width);
        }
    }
}
