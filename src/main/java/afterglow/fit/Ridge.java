package afterglow.fit;

/** Least squares with Tikhonov regularisation. */
final class Ridge {
    /** Relative to the largest eigenvalue. The inputs are floats, so anything below is their rounding. */
    private static final double RANK_TOLERANCE = 1e-12;

    private Ridge() {}

    /**
     * The matrix M that minimises |M D - C|^2 + lambda |M|^2: {@code C D' (D D' + lambda)^-1}, which equals {@code C (D'
     * D + lambda)^-1 D'}. The smaller system is solved. With lambda 0 the inverse is the pseudo-inverse.
     */
    static Matrix solve(Matrix c, Matrix d, double lambda) {
        Matrix dt = d.transposed();
        return d.rows() <= d.columns()
                ? timesInverse(LinearAlgebra.multiply(c, dt), LinearAlgebra.multiply(d, dt), lambda)
                : LinearAlgebra.multiply(timesInverse(c, LinearAlgebra.multiply(dt, d), lambda), dt);
    }

    private static Matrix timesInverse(Matrix left, Matrix symmetric, double lambda) {
        LinearAlgebra.Spectrum spectrum = LinearAlgebra.eigen(symmetric);
        double[] values = spectrum.values();
        Matrix rotated = LinearAlgebra.multiply(left, spectrum.vectors().transposed());
        Matrix scaled = Matrix.of(
                rotated.rows(),
                rotated.columns(),
                (row, k) -> values[k] > RANK_TOLERANCE * values[0] ? rotated.get(row, k) / (values[k] + lambda) : 0);
        return LinearAlgebra.multiply(scaled, spectrum.vectors());
    }
}
