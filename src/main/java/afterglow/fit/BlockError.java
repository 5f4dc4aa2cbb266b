package afterglow.fit;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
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
        return between(ours, summed(reference));
    }

    /** All that the measure needs of a reference, in a sixteenth of the room. */
    public record Summed(double[][] channels) {
        public boolean isBlack() {
            return Arrays.stream(channels).flatMapToDouble(Arrays::stream).allMatch(sum -> sum == 0);
        }
    }

    public Summed summed(Lightmap lightmap) {
        return new Summed(IntStream.range(0, 3)
                .mapToObj(channel -> sums(lightmap.rgb(), channel, 3))
                .toArray(double[][]::new));
    }

    double between(Lightmap ours, Summed reference) {
        double difference = 0;
        double energy = 0;
        for (int channel = 0; channel < 3; channel++) {
            double[] a = sums(ours.rgb(), channel, 3);
            double[] b = reference.channels[channel];
            for (int i = 0; i < blockCount; i++) {
                difference += (a[i] - b[i]) * (a[i] - b[i]);
                energy += b[i] * b[i];
            }
        }
        return Math.sqrt(difference / energy);
    }

    /** The block sums of one channel of an image with {@code channels} values a texel. */
    double[] sums(float[] values, int channel, int channels) {
        double[] sums = new double[blockCount];
        for (int texel = 0; texel < blockOfTexel.length; texel++) {
            sums[blockOfTexel[texel]] += values[channels * texel + channel];
        }
        return sums;
    }
}
