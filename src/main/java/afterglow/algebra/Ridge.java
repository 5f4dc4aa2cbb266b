package afterglow.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Least squares with Tikhonov regularisation on fixed inputs D, for any targets C and any lambda. The matrix M that minimises
 * |M D - C|^2 + lambda |M|^2 is {@code C D' (D D' + lambda)^-1}. With lambda 0 the inverse is the pseudo-inverse.
 */
public final class Ridge {
    /** Relative to the largest eigenvalue. The inputs are floats, so anything below is their rounding. */
    private static final double RANK_TOLERANCE = 1e-12;

    private final double[] eigenvalues;

    /** The inputs' principal axes as rows, and the samples along each. */
    private final Matrix axes;

    private final Matrix scores;

    /** With a column for each sample. */
    public Ridge(Matrix inputs) {
        // D D' and D' D have the same eigenvalues, so the smaller is decomposed.
        boolean wide = inputs.rows() <= inputs.columns();
        Matrix transposed = inputs.transposed();
        LinearAlgebra.Spectrum spectrum = LinearAlgebra.eigen(
                wide ? LinearAlgebra.multiply(inputs, transposed) : LinearAlgebra.multiply(transposed, inputs));
        eigenvalues = spectrum.values();
        Matrix vectors = spectrum.vectors();
        axes = wide
                ? vectors
                : LinearAlgebra.multiply(
                        Matrix.of(
                                vectors.rows(),
                                vectors.columns(),
                                (axis, i) -> vectors.get(axis, i) * Math.sqrt(inverse(axis, 0))),
                        transposed);
        scores = LinearAlgebra.multiply(axes, inputs);
    }

    private double inverse(int axis, double lambda) {
        return eigenvalues[axis] > RANK_TOLERANCE * eigenvalues[0] ? 1 / (eigenvalues[axis] + lambda) : 0;
    }

    /** The targets along the principal axes, which the other methods start from. */
    public Matrix rotate(Matrix targets) {
        return LinearAlgebra.multiply(targets, scores.transposed());
    }

    private Matrix damp(Matrix rotated, double lambda) {
        double[] inverses = IntStream.range(0, eigenvalues.length)
                .mapToDouble(axis -> inverse(axis, lambda))
                .toArray();
        return Matrix.of(rotated.rows(), rotated.columns(), (row, axis) -> rotated.get(row, axis) * inverses[axis]);
    }

    /** The matrix M that minimises |M inputs - targets|^2 + lambda |M|^2. */
    public Matrix solve(Matrix rotated, double lambda) {
        return LinearAlgebra.multiply(damp(rotated, lambda), axes);
    }

    /** What that matrix leaves of the targets. */
    private Matrix residual(Matrix targets, Matrix rotated, double lambda) {
        Matrix fitted = LinearAlgebra.multiply(damp(rotated, lambda), scores);
        return Matrix.of(
                targets.rows(), targets.columns(), (row, sample) -> targets.get(row, sample) - fitted.get(row, sample));
    }

    /** For each sample, its squared error if it had been left out of the fit (Allen 1974). */
    public double[] leftOutErrors(Matrix targets, Matrix rotated, double lambda) {

        double[] leverages = scores.columnEnergies(axis -> inverse(axis, lambda));
        double[] errors = residual(targets, rotated, lambda).columnEnergies(_ -> 1);
        Arrays.setAll(errors, sample -> errors[sample] / Math.pow(Math.max(1e-9, 1 - leverages[sample]), 2));
        return errors;
    }
}
