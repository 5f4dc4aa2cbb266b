package afterglow.fit.regional;

import afterglow.algebra.Cholesky;
import afterglow.base.Rows;

/**
 * Least squares in which the unknowns come in layers, and each layer takes what the earlier ones have left. So
 * the leading elements of a large basis are those of a smaller one.
 */
final class Layers {
    /** Smaller layers make the first few elements better, and the usual sixteen worse. */
    private static final int SIZE = 16;

    private final float[] normal;
    private final int size;
    private final Cholesky[] solvers;

    /** {@code normal} is the matrix of the normal equations. {@code damping} is added to its diagonal, relative to it. */
    Layers(float[] normal, int size, double damping) {
        this.normal = normal;
        this.size = size;
        solvers = new Cholesky[Math.ceilDiv(size, SIZE)];
        for (int first = 0; first < size; first += SIZE) {
            int count = Math.min(SIZE, size - first);
            double[] block = new double[count * count];
            for (int row = 0; row < count; row++) {
                for (int column = 0; column < count; column++) {
                    block[row * count + column] = normal[(first + row) * size + first + column];
                }
                block[row * count + row] *= 1 + damping;
            }
            solvers[first / SIZE] = new Cholesky(block, count);
        }
    }

    /** Replaces a right-hand side by the solution. */
    void solve(float[] values) {
        for (int first = 0; first < size; first += SIZE) {
            int next = Math.min(size, first + SIZE);
            double[] layer = new double[next - first];
            for (int i = 0; i < layer.length; i++) {
                layer[i] = values[first + i];
            }
            solvers[first / SIZE].solve(layer);
            for (int i = 0; i < layer.length; i++) {
                values[first + i] = (float) layer[i];
                Rows.add(values, next, (float) -layer[i], normal, (first + i) * size + next, size - next);
            }
        }
    }
}
