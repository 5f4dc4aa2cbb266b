package afterglow.fit;

import afterglow.base.Progress;
import afterglow.measure.MeasurementPoints;
import afterglow.transfer.Basis;
import afterglow.transfer.Transfer;
import java.util.Arrays;

/**
 * The fit of Belcour et al. 2022, section 4. Red, green and blue are three samples of one mono-channel basis.
 *
 * @param spectrum the share of the dataset's variance along each principal component, largest first
 * @param skippedLightings how many barely reached the points and were left out
 */
public record Fit(Transfer transfer, double[] spectrum, int skippedLightings) {
    /** Relative to the dataset's energy. The Gram matrix is summed from float products, so anything below is rounding. */
    private static final double RANK_TOLERANCE = 1e-9;

    /**
     * Fits the mean and up to {@code elements - 1} principal components, each scaled to a root mean square of one.
     *
     * @param gram from {@link LinearAlgebra#gram}; it depends on neither points nor lambda, so it can be kept
     */
    public static Fit of(
            Dataset dataset,
            Matrix gram,
            MeasurementPoints points,
            TrainingSet training,
            int elements,
            double lambda,
            Progress progress) {

        int m = training.size();
        int count = Math.min(elements, m);
        int texels = dataset.coverage().texelCount();

        // Subtracting the mean lightmap from every column centres the Gram matrix (Turk and Pentland 1991).
        Matrix normalised = training.normalise(gram);
        double[] dotsWithMean = new double[m];
        Arrays.setAll(dotsWithMean, normalised::rowMean);
        double meanSquared = Arrays.stream(dotsWithMean).sum() / m;
        LinearAlgebra.Spectrum components = LinearAlgebra.eigen(
                Matrix.of(m, m, (i, j) -> normalised.get(i, j) - dotsWithMean[i] - dotsWithMean[j] + meanSquared));
        progress.report(0.2);

        double floor = RANK_TOLERANCE * (components.values()[0] + m * meanSquared);
        double[] sizes = new double[count];
        Arrays.setAll(
                sizes,
                e -> e == 0
                        ? Math.sqrt(meanSquared / texels)
                        : components.values()[e - 1] > floor
                                ? Math.sqrt(components.values()[e - 1] / texels)
                                : 0);
        Matrix weights = Matrix.of(
                count,
                m,
                (e, i) -> sizes[e] == 0
                        ? 0
                        : (e == 0 ? 1.0 / m : components.vectors().get(e - 1, i)) / sizes[e]);
        Matrix coefficients = Matrix.of(
                count, m, (e, i) -> e == 0 ? 0 : sizes[e] * components.vectors().get(e - 1, i));

        Matrix matrix = Ridge.solve(coefficients, training.direct(), lambda);
        progress.report(0.4);
        var basis = new Basis(
                dataset.coverage(),
                LinearAlgebra.combine(dataset, training.toDatasetWeights(weights), progress.part(0.4, 1)));
        float[] normWeights = new float[count];
        normWeights[0] = (float) sizes[0];
        return new Fit(
                new Transfer(points, basis, forEveryChannel(matrix), normWeights),
                shares(components.values()),
                training.skippedLightings());
    }

    private static float[] forEveryChannel(Matrix matrix) {
        float[] interleaved = new float[3 * matrix.values().length];
        for (int i = 0; i < interleaved.length; i++) {
            interleaved[i] = (float) matrix.values()[i / 3];
        }
        return interleaved;
    }

    private static double[] shares(double[] eigenvalues) {
        double total = Arrays.stream(eigenvalues).filter(value -> value > 0).sum();
        return Arrays.stream(eigenvalues)
                .filter(value -> value > 0)
                .map(value -> value / total)
                .toArray();
    }
}
