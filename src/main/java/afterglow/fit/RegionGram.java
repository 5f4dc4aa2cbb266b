package afterglow.fit;

import afterglow.base.Progress;
import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.BitSet;

/** The dot products of the coefficients of regions that overlap, from which a texel's values are solved. */
final class RegionGram {
    private static final int LAYER = LayerFit.SIZE;

    private final int regions;
    private final int elements;

    /** For each pair of regions, elements x elements; empty if they never meet. */
    private final float[][] blocks;

    /** {@code coefficients} are {@code [region][element]}, in whole layers. */
    RegionGram(float[][] coefficients, int regions, long[] mixes, Workers workers, Progress progress) {
        this.regions = regions;
        elements = coefficients.length / regions;
        var meet = new BitSet();
        for (long mix : mixes) {
            for (int pair = 0; pair < RegionMix.SLOTS * RegionMix.SLOTS; pair++) {
                if (weight(mix, pair) > 0) {
                    meet.set(block(mix, pair));
                }
            }
        }
        blocks = new float[regions * regions][0];
        int[] wanted = meet.stream()
                .filter(block -> block / regions <= block % regions)
                .toArray();
        workers.forEach(wanted.length, progress, i -> {
            int first = wanted[i] / regions;
            int second = wanted[i] % regions;
            float[] block = new float[elements * elements];
            float[] mirrored = new float[block.length];

            float[][] rows = Arrays.copyOfRange(coefficients, first * elements, (first + 1) * elements);
            for (int element = 0; element < elements; element += LAYER) {
                RowBlocks.dots(rows, coefficients, second * elements + element, block, element, elements);
            }
            for (int at = 0; at < block.length; at++) {
                mirrored[at] = block[at % elements * elements + at / elements];
            }
            blocks[second * regions + first] = mirrored;
            blocks[first * regions + second] = block;
        });
    }

    private static float weight(long mix, int pair) {
        return RegionMix.weight(mix, pair / RegionMix.SLOTS) * RegionMix.weight(mix, pair % RegionMix.SLOTS);
    }

    private int block(long mix, int pair) {
        return RegionMix.region(mix, pair / RegionMix.SLOTS) * regions + RegionMix.region(mix, pair % RegionMix.SLOTS);
    }

    /** The normal equations of the four elements from {@code first} on. */
    Cholesky ofLayer(long mix, int first) {
        double[] normal = new double[LAYER * LAYER];
        for (int pair = 0; pair < RegionMix.SLOTS * RegionMix.SLOTS; pair++) {
            float weight = weight(mix, pair);
            float[] block = blocks[block(mix, pair)];
            for (int i = 0; weight > 0 && i < normal.length; i++) {
                normal[i] += weight * block[(first + i / LAYER) * elements + first + i % LAYER];
            }
        }
        for (int i = 0; i < LAYER; i++) {
            normal[i * LAYER + i] += LayerFit.VALUE_DAMPING;
        }
        return new Cholesky(normal, LAYER);
    }

    /** Replaces the dot products of a texel's light with its mix of coefficients by its values, layer by layer as they were fitted. */
    void solve(long mix, float[] dots) {
        double[] values = new double[LAYER];
        for (int first = 0; first < elements; first += LAYER) {
            for (int i = 0; i < LAYER; i++) {
                values[i] = dots[first + i];
            }
            ofLayer(mix, first).solve(values);
            int next = first + LAYER;
            for (int pair = 0; pair < RegionMix.SLOTS * RegionMix.SLOTS; pair++) {
                float weight = weight(mix, pair);
                for (int i = 0; weight > 0 && i < LAYER; i++) {
                    Rows.add(
                            dots,
                            next,
                            (float) (-weight * values[i]),
                            blocks[block(mix, pair)],
                            (first + i) * elements + next,
                            elements - next);
                }
            }
            for (int i = 0; i < LAYER; i++) {
                dots[first + i] = (float) values[i];
            }
        }
    }
}
