package afterglow.transfer;

import afterglow.atlas.Texels;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The texels of one kind of material, which have their own basis elements and so their own way to the coefficients.
 *
 * <p>With d one colour channel of the direct vector raised to 1 / gamma, element e's coefficient in that channel is {@code
 * dot(matrix[e], d) + normWeights[e] * length(d)}. The norm term carries the paper's mean. With a multi-channel basis, d
 * is the whole direct vector and the one coefficient serves all channels.
 *
 * @param gamma the blended elements are raised to this power; 1 is linear
 * @param matrices each as {@code [element][region][point][channel]}: one, or one for each of some evenly spaced keyframes of the clip
 */
public record Part(Texels.Span span, double gamma, int regions, List<float[]> matrices, float[] normWeights) {
    /** Whether every region that its texels name exists. */
    public boolean hasRegionsOf(Basis basis) {
        return IntStream.range(RegionMix.SLOTS * span.from(), RegionMix.SLOTS * span.to())
                .allMatch(i -> RegionMix.region(basis.mix(i / RegionMix.SLOTS), i % RegionMix.SLOTS) < regions);
    }

    public int pointCount() {
        return matrices.getFirst().length / 3 / regions / normWeights.length;
    }

    /** Interpolated at a share of the clip. */
    public float[] matrix(double share) {
        if (matrices.size() == 1) {
            return matrices.getFirst();
        }
        double position = share * (matrices.size() - 1);
        float[] matrix = matrices.get((int) position).clone();
        float[] next = matrices.get(Math.min(matrices.size() - 1, (int) position + 1));
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] += (float) (position % 1 * (next[i] - matrix[i]));
        }
        return matrix;
    }

    /** As {@code [element][region][channel]}. shaders/transfer.glsl does the same. */
    public float[] coefficients(float[] linearDirect, int channels, double share) {
        float[] matrix = matrix(share);
        float[] direct = toGammaSpace(linearDirect, gamma);
        float[] coefficients = new float[3 * regions * normWeights.length];
        int stride = channels == 1 ? 3 : 1;
        for (int channel = 0; channel < 3; channel++) {
            double norm = norm(direct, channel % stride, stride);
            for (int row = 0; row < regions * normWeights.length; row++) {
                double sum = normWeights[row / regions] * norm;
                for (int i = channel % stride; i < direct.length; i += stride) {
                    sum += (double) matrix[row * direct.length + i] * direct[i];
                }
                coefficients[3 * row + channel] = (float) sum;
            }
        }
        return coefficients;
    }

    public static float[] toGammaSpace(float[] linear, double gamma) {
        float[] encoded = linear.clone();
        for (int i = 0; gamma != 1 && i < encoded.length; i++) {
            encoded[i] = (float) StrictMath.pow(encoded[i], 1 / gamma);
        }
        return encoded;
    }

    /** The Euclidean length of every {@code stride}-th value. */
    public static double norm(float[] values, int first, int stride) {
        double sum = 0;
        for (int i = first; i < values.length; i += stride) {
            sum += (double) values[i] * values[i];
        }
        return Math.sqrt(sum);
    }
}
