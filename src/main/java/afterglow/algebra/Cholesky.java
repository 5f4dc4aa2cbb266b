package afterglow.algebra;

/** Solves small positive definite systems, millions of times a fit, where a call into ND4J would cost more than the work. */
public final class Cholesky {
    /** An unknown that the earlier ones explain this well adds nothing, and is left at zero. */
    private static final double DEPENDENT = 1e-6;

    private final int size;

    /** The lower triangle, row by row, with the inverses of the pivots on the diagonal. */
    private final double[] factor;

    /** Takes the array over. */
    public Cholesky(double[] symmetric, int size) {
        this.size = size;
        factor = symmetric;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double whole = factor[row * size + column];
                double left = whole;
                for (int k = 0; k < column; k++) {
                    left -= factor[row * size + k] * factor[column * size + k];
                }
                factor[row * size + column] = column < row
                        ? left * factor[column * size + column]
                        : left > DEPENDENT * whole ? 1 / Math.sqrt(left) : 0;
            }
        }
    }

    /** Replaces a right-hand side by the solution. A shorter one is solved for the leading unknowns alone. */
    public void solve(double[] values) {
        for (int row = 0; row < values.length; row++) {
            for (int k = 0; k < row; k++) {
                values[row] -= factor[row * size + k] * values[k];
            }
            values[row] *= factor[row * size + row];
        }
        for (int row = values.length - 1; row >= 0; row--) {
            values[row] *= factor[row * size + row];
            for (int k = 0; k < row; k++) {
                values[k] -= factor[row * size + k] * values[row];
            }
        }
    }
}
