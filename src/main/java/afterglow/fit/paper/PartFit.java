package afterglow.fit.paper;

import afterglow.algebra.Dataset;
import afterglow.algebra.LinearAlgebra;
import afterglow.algebra.Matrix;
import afterglow.algebra.Ridge;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Keyframes;
import afterglow.receiver.Receiver;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fit of Belcour et al. 2022, section 4, for one part of a model.
 *
 * @param spectrum the share of the dataset's variance along each principal component, largest first
 */
public record PartFit(Part part, double[] spectrum) {
    /** Relative to the dataset's energy. The Gram matrix is summed from float products, so anything below is rounding. */
    private static final double RANK_TOLERANCE = 1e-9;

    /**
     * One part's data.
     *
     * @param gram from {@link LinearAlgebra#gram}; it depends on neither points nor lambda, so it can be kept
     *
     */
    public record Input(Receiver receiver, Dataset dataset, Matrix gram, TrainingSet training, Keyframes keyframes) {}

    /** Fills the part's texels of a basis with the mean and the principal components, each with a root mean square of one. */
    public static PartFit into(Basis basis, Input input, double lambda, Workers workers, Progress progress) {
        TrainingSet training = input.training;
        int m = training.size();
        int values = input.dataset.texelCount() * basis.channels();

        // Subtracting the mean lightmap from every sample centres the Gram matrix (Turk and Pentland 1991).
        Matrix normalised = training.normalise(input.gram);
        double[] dotsWithMean =
                IntStream.range(0, m).mapToDouble(normalised::rowMean).toArray();
        double meanSquared = Arrays.stream(dotsWithMean).sum() / m;
        LinearAlgebra.Spectrum components = LinearAlgebra.eigen(
                Matrix.of(m, m, (i, j) -> normalised.get(i, j) - dotsWithMean[i] - dotsWithMean[j] + meanSquared));
        progress.report(0.2);

        double floor = RANK_TOLERANCE * (components.values()[0] + m * meanSquared);
        double[] sizes = IntStream.range(0, basis.size())
                .mapToDouble(e -> e == 0
                        ? meanSquared
                        : e < m && components.values()[e - 1] > floor
                                ? components.values()[e - 1]
                                : 0)
                .map(energy -> Math.sqrt(energy / values))
                .toArray();
        // A faint component comes out mixed with the constant vector, which would add the mean a second time.
        double[] offsets =
                IntStream.range(0, m).mapToDouble(components.vectors()::rowMean).toArray();
        Matrix.Entries centred = (e, i) -> components.vectors().get(e - 1, i) - offsets[e - 1];
        Matrix weights = Matrix.of(
                sizes.length, m, (e, i) -> sizes[e] == 0 ? 0 : (e == 0 ? 1.0 / m : centred.at(e, i)) / sizes[e]);
        Matrix coefficients =
                Matrix.of(sizes.length, m, (e, i) -> e == 0 || sizes[e] == 0 ? 0 : sizes[e] * centred.at(e, i));

        Matrix direct = training.direct();
        List<float[]> matrices = IntStream.range(0, input.keyframes.count())
                .mapToObj(key -> matrix(key, coefficients, direct, input, lambda))
                .toList();
        progress.report(0.4);
        LinearAlgebra.combine(
                input.dataset,
                training.toDatasetWeights(weights),
                basis.planes(),
                input.receiver.from(),
                workers,
                progress.part(0.4, 1));
        float[] normWeights = new float[sizes.length];
        normWeights[0] = (float) sizes[0];
        return new PartFit(
                Part.dense(input.receiver, training.gamma(), 1, matrices, normWeights), shares(components.values()));
    }

    /** A mono-channel basis gets a matrix for each colour, fitted to that colour's samples; they are interleaved. */
    private static float[] matrix(int keyframe, Matrix coefficients, Matrix direct, Input input, double lambda) {
        TrainingSet training = input.training;
        int colours = 3 / training.channels();
        float[] interleaved = new float[colours * coefficients.rows() * direct.rows()];
        for (int colour = 0; colour < colours; colour++) {
            int[] samples = training.samplesOf(colour);
            if (samples.length == 0) {
                // No light of the scenario has this colour, so the other colours stand in for it.
                samples = IntStream.range(0, training.size()).toArray();
            }
            var ridge = new Ridge(favouring(keyframe, direct, samples, input));
            double[] solved = ridge.solve(ridge.rotate(favouring(keyframe, coefficients, samples, input)), lambda)
                    .values();
            for (int i = 0; i < solved.length; i++) {
                interleaved[colours * i + colour] = (float) solved[i];
            }
        }
        return interleaved;
    }

    /** Some columns, weighed by their nearness to a keyframe. */
    private static Matrix favouring(int keyframe, Matrix all, int[] samples, Input input) {
        double[] scales = input.keyframes.emphasis(keyframe);
        return Matrix.of(
                all.rows(),
                samples.length,
                (row, i) -> scales[input.training.lightingOf(samples[i])] * all.get(row, samples[i]));
    }

    private static double[] shares(double[] eigenvalues) {
        double total = Arrays.stream(eigenvalues).filter(value -> value > 0).sum();
        return Arrays.stream(eigenvalues)
                .filter(value -> value > 0)
                .map(value -> value / total)
                .toArray();
    }
}
