package afterglow.fit.paper;

import afterglow.algebra.Matrix;
import afterglow.fit.Training;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is fitted: the dataset's samples that reach the points, each divided by the length of its direct vector. For a
 * mono-channel basis a sample is one colour channel of a lighting, for a multi-channel one the whole lighting.
 *
 * @param directVectors in gamma space, as the dataset must be
 * @param kept sample s has the dataset's columns from {@code s * channels} on
 */
public record TrainingSet(List<float[]> directVectors, double gamma, int channels, int[] kept, double[] norms) {
    /**
     * Of the median. Dividing by a much smaller norm blows up light that the points did not see, and that one lighting
     * then takes over the basis.
     */
    private static final double MIN_RELATIVE_NORM = 0.1;

    public static TrainingSet of(List<float[]> linearDirect, double gamma, int channels) {
        List<float[]> direct = linearDirect.stream()
                .map(vector -> Part.toGammaSpace(vector, gamma))
                .toList();
        int perLighting = 3 / channels;
        double[] all = IntStream.range(0, perLighting * direct.size())
                .mapToDouble(s -> Part.norm(direct.get(s / perLighting), s % perLighting, perLighting))
                .toArray();
        double[] lit = Arrays.stream(all).filter(norm -> norm > 0).sorted().toArray();
        if (lit.length == 0) {
            throw Training.unlit();
        }
        int[] kept = IntStream.range(0, all.length)
                .filter(s -> all[s] >= MIN_RELATIVE_NORM * lit[lit.length / 2])
                .toArray();
        return new TrainingSet(
                direct,
                gamma,
                channels,
                kept,
                Arrays.stream(kept).mapToDouble(s -> all[s]).toArray());
    }

    int size() {
        return kept.length;
    }

    /** All samples of a multi-channel basis count as colour 0. */
    int[] samplesOf(int colour) {
        return IntStream.range(0, size())
                .filter(i -> kept[i] % (3 / channels) == colour)
                .toArray();
    }

    int lightingOf(int sample) {
        return kept[sample] * channels / 3;
    }

    public int skippedLightings() {
        return directVectors.size()
                - (int) Arrays.stream(kept)
                        .map(s -> s * channels / 3)
                        .distinct()
                        .count();
    }

    /** A column of unit length for each sample. */
    Matrix direct() {
        int perLighting = 3 / channels;
        return Matrix.of(
                directVectors.getFirst().length / perLighting,
                size(),
                (row, i) ->
                        directVectors.get(kept[i] / perLighting)[perLighting * row + kept[i] % perLighting] / norms[i]);
    }

    /** The samples' Gram matrix, from that of the dataset's columns. */
    Matrix normalise(Matrix gram) {
        return Matrix.of(size(), size(), (i, j) -> {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += gram.get(kept[i] * channels + channel, kept[j] * channels + channel);
            }
            return sum / (norms[i] * norms[j]);
        });
    }

    /** Turns each element's weights of the samples into each plane's weights of the dataset's columns. */
    Matrix toDatasetWeights(Matrix weights) {
        int[] samples = new int[3 * directVectors.size()];
        Arrays.setAll(samples, column -> Arrays.binarySearch(kept, column / channels));
        return Matrix.of(
                channels * weights.rows(),
                samples.length,
                (plane, column) -> samples[column] < 0 || column % channels != plane % channels
                        ? 0
                        : weights.get(plane / channels, samples[column]) / norms[samples[column]]);
    }
}
