package afterglow.judge;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.base.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The measure of error: |ours - reference| / |reference|, after summing blocks of texels to take most noise out. */
public final class BlockError {
    public static final int DEFAULT_BLOCK = 4;

    private final int[] blockOfTexel;
    private final int blockCount;

    public BlockError(Coverage coverage, int block) {
        int perRow = Math.ceilDiv(coverage.resolution(), block);
        blockCount = perRow * perRow;
        blockOfTexel = Arrays.stream(coverage.pixels())
                .map(pixel -> pixel / coverage.resolution() / block * perRow + pixel % coverage.resolution() / block)
                .toArray();
    }

    /** NaN or infinite if the reference is black. */
    public double between(Lightmap ours, Lightmap reference) {
        double[] a = sums(ours);
        double[] b = sums(reference);
        double difference = 0;
        double energy = 0;
        for (int i = 0; i < a.length; i++) {
            difference += (a[i] - b[i]) * (a[i] - b[i]);
            energy += b[i] * b[i];
        }
        return Math.sqrt(difference / energy);
    }

    /** The shadow error: the mean of |ours - reference| / (reference + 2 % of its 99.5th percentile). A glow in a dark room counts. */
    public double inShadows(Lightmap ours, Lightmap reference) {
        double[] a = sums(ours);
        double[] b = sums(reference);
        int[] texels = new int[blockCount];
        for (int block : blockOfTexel) {
            texels[block]++;
        }
        int[] used = IntStream.range(0, b.length).filter(i -> texels[i / 3] > 0).toArray();
        double floor =
                0.02 * Quality.percentile(0.995, Arrays.stream(used).mapToDouble(i -> b[i] / texels[i / 3])) + 1e-12;
        return Arrays.stream(used)
                        .mapToDouble(i -> Math.abs(a[i] - b[i]) / (b[i] / texels[i / 3] + floor))
                        .sum()
                / (3.0 * blockOfTexel.length);
    }

    private double[] sums(Lightmap lightmap) {
        double[] sums = new double[3 * blockCount];
        for (int texel = 0; texel < blockOfTexel.length; texel++) {
            for (int channel = 0; channel < 3; channel++) {
                sums[3 * blockOfTexel[texel] + channel] += lightmap.rgb()[3 * texel + channel];
            }
        }
        return sums;
    }

    /** The texels of a random share of the blocks, on which the error can be estimated. */
    public int[] sampleTexels(double share) {
        return IntStream.range(0, blockOfTexel.length)
                .filter(texel -> new Rng(blockOfTexel[texel]).nextDouble() < share)
                .toArray();
    }
}
