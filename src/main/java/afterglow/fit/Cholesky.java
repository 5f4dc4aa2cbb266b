package afterglow.fit;

import afterglow.base.Rows;

/** Solves small positive definite systems, thousands of times a fit, where a call into ND4J would cost more than the work. */
final class Cholesky {
    private final int size;

    /** The lower triangle, row by row. */
    private final double[] factor;

    /** Takes the array over. An unknown whose pivot is not positive is left at zero. */
    Cholesky(double[] symmetric, int size) {
        this.size = size;
        factor = symmetric;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double left = factor[row * size + column];
                for (int k = 0; k < column; k++) {
                    left -= factor[row * size + k] * factor[column * size + k];
                }
                factor[row * size + column] = column < row ? left * inversePivot(column) : Math.sqrt(Math.max(0, left));
            }
        }
    }

    private double inversePivot(int row) {
        return factor[row * size + row] > 0 ? 1 / factor[row * size + row] : 0;
    }

    /** Replaces a right-hand side by the solution. */
    void solve(double[] values) {
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < row; k++) {
                values[row] -= factor[row * size + k] * values[k];
            }
            values[row] *= inversePivot(row);
        }
        for (int row = size - 1; row >= 0; row--) {
            values[row] *= inversePivot(row);
            for (int k = 0; k < row; k++) {
                values[k] -= factor[row * size + k] * values[row];
            }
        }
    }

    /** The same for some columns of a matrix. */
    void solve(float[][] rows, int from, int to) {
        for (int step = 0; step < 2 * size; step++) {
            boolean forwards = step < size;
            int row = forwards ? step : 2 * size - 1 - step;
            for (int k = forwards ? 0 : row + 1; k < (forwards ? row : size); k++) {
                double entry = forwards ? factor[row * size + k] : factor[k * size + row];
                if (entry != 0) {
                    Rows.add(rows[row], from, (float) -entry, rows[k], from, to - from);
                }
            }
            float scale = (float) inversePivot(row);
            for (int column = from; column < to; column++) {
                rows[row][column] *= scale;
            }
        }
    }
}
