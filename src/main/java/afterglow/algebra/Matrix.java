package afterglow.algebra;

import java.util.function.IntToDoubleFunction;

/** A small dense matrix, row by row. */
public record Matrix(int rows, int columns, double[] values) {
    /** The value at a row and column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        double[] values = new double[rows * columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[row * columns + column] = entries.at(row, column);
            }
        }
        return new Matrix(rows, columns, values);
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    public Matrix transposed() {
        return of(columns, rows, (row, column) -> values[column * columns + row]);
    }

    public double rowMean(int row) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += get(row, column);
        }
        return sum / columns;
    }

    /** Each column's sum of squares, with a weight for each row. */
    public double[] columnEnergies(IntToDoubleFunction weights) {
        double[] sums = new double[columns];
        for (int row = 0; row < rows; row++) {
            double weight = weights.applyAsDouble(row);
            for (int column = 0; column < columns; column++) {
                sums[column] += get(row, column) * get(row, column) * weight;
            }
        }
        return sums;
    }
}
