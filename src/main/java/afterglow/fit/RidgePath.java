package afterglow.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A ridge regression on fixed inputs, for any targets and any lambda. */
final class RidgePath {
    private static final double RANK_TOLERANCE = 1e-12;

    private final double[] eigenvalues;

    /** The inputs' principal axes as rows, and the samples along each. */
    private final Matrix axes;

    private final Matrix scores;

    /** With a column for each sample. */
    RidgePath(Matrix inputs) {
        LinearAlgebra.Spectrum spectrum = LinearAlgebra.eigen(LinearAlgebra.multiply(inputs, inputs.transposed()));
        eigenvalues = spectrum.values();
        axes = spectrum.vectors();
        scores = LinearAlgebra.multiply(axes, inputs);
    }

    private double inverse(int axis, double lambda) {
        return eigenvalues[axis] > RANK_TOLERANCE * eigenvalues[0] ? 1 / (eigenvalues[axis] + lambda) : 0;
    }

    /** The targets along the principal axes, which the other methods start from. */
    Matrix rotate(Matrix targets) {
        return LinearAlgebra.multiply(targets, scores.transposed());
    }

    private Matrix damp(Matrix rotated, double lambda) {
        double[] inverses = IntStream.range(0, eigenvalues.length)
                .mapToDouble(axis -> inverse(axis, lambda))
                .toArray();
        return Matrix.of(rotated.rows(), rotated.columns(), (row, axis) -> rotated.get(row, axis) * inverses[axis]);
    }

    /** The matrix M that minimises |M inputs - targets|^2 + lambda |M|^2. */
    Matrix solve(Matrix rotated, double lambda) {
        return LinearAlgebra.multiply(damp(rotated, lambda), axes);
    }

    /** What that matrix leaves of the targets. */
    Matrix residual(Matrix targets, Matrix rotated, double lambda) {
        Matrix fitted = LinearAlgebra.multiply(damp(rotated, lambda), scores);
        return Matrix.of(
                targets.rows(), targets.columns(), (row, sample) -> targets.get(row, sample) - fitted.get(row, sample));
    }

    /** For each sample, its squared error if it had been left out of the fit (Allen 1974). */
    double[] leftOutErrors(Matrix targets, Matrix rotated, double lambda) {

        double[] leverages = scores.columnEnergies(axis -> inverse(axis, lambda));
        double[] errors = residual(targets, rotated, lambda).columnEnergies(_ -> 1);
        Arrays.setAll(errors, sample -> errors[sample] / Math.pow(Math.max(1e-9, 1 - leverages[sample]), 2));
        return errors;
    }

    /** For each input, how much the squared residual would grow without it. */
    double[] worth(Matrix rotated, double lambda) {
        Matrix solved = solve(rotated, lambda).transposed();
        return IntStream.range(0, axes.columns())
                .mapToDouble(input -> solved.rowEnergy(input)
                        / IntStream.range(0, axes.rows())
                                .mapToDouble(axis ->
                                        Math.pow(axes.get(axis, input), 2) / (Math.max(0, eigenvalues[axis]) + lambda))
                                .sum())
                .toArray();
    }
}
