package afterglow.transfer;

import afterglow.receiver.Receiver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The way from the direct vector to the coefficients of one receiver.
 *
 * <p>With d one colour channel of the direct vector raised to 1 / gamma, element e's coefficient in that channel is what the
 * {@link Links} make of d, plus {@code normWeights[e] * length(d)}. The norm term carries the paper's mean. With a
 * multi-channel basis, both terms run over the whole direct vector and the one coefficient serves all channels.
 *
 * @param gamma the blended elements are raised to this power; 1 is linear
 * @param keyframes one set of links, or one for each moment of a {@link Timeline}
 */
public record Part(Receiver receiver, double gamma, Sources sources, List<Links> keyframes, float[] normWeights) {
    /** Every region linked to every point. Each matrix is {@code [element][region][point][channel]}. */
    public static Part dense(
            Receiver receiver, double gamma, int regions, List<float[]> matrices, float[] normWeights) {
        int elements = normWeights.length;
        return new Part(
                receiver,
                gamma,
                Sources.single(matrices.getFirst().length / 3 / regions / elements),
                matrices.stream()
                        .map(matrix -> Links.dense(matrix, elements, regions))
                        .toList(),
                normWeights);
    }

    public int regions() {
        return keyframes.getFirst().regions();
    }

    public boolean isPacked() {
        return keyframes.getFirst().packed();
    }

    /** Whether every region that its texels name exists. */
    public boolean hasRegionsOf(Basis basis) {
        return IntStream.range(RegionMix.SLOTS * receiver.from(), RegionMix.SLOTS * receiver.to())
                .allMatch(i -> RegionMix.region(basis.mix(i / RegionMix.SLOTS), i % RegionMix.SLOTS) < regions());
    }

    /** As {@code [element][region][channel]}, with a weight for each keyframe. shaders/transfer.glsl does the same. */
    public float[] coefficients(float[] linearDirect, int channels, double[] weights) {
        float[] direct = toGammaSpace(linearDirect, gamma);
        float[] light = sources.gather(direct);
        double[] linked = new double[3 * regions() * normWeights.length];
        for (int keyframe = 0; keyframe < keyframes.size(); keyframe++) {
            double weight = weights[keyframe];
            if (weight > 0) {
                double[] own = keyframes.get(keyframe).apply(light);
                Arrays.setAll(linked, i -> linked[i] + weight * own[i]);
            }
        }
        float[] coefficients = new float[linked.length];
        for (int channel = 0; channel < 3; channel++) {
            double norm = channels == 1 ? norm(direct, channel, 3) : norm(direct, 0, 1);
            for (int at = 0; at < linked.length; at += 3) {
                double sum = channels == 1 ? linked[at + channel] : linked[at] + linked[at + 1] + linked[at + 2];
                coefficients[at + channel] = (float) (sum + normWeights[at / 3 / regions()] * norm);
            }
        }
        return coefficients;
    }

    public Part on(Receiver other) {
        return new Part(other, gamma, sources, keyframes, normWeights);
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
