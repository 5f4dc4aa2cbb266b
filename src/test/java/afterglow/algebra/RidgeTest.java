package afterglow.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.Rng;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RidgeTest {
    private static final int SAMPLES = 30;
    private static final double LAMBDA = 0.3;

    private final Rng rng = new Rng(4);
    private final Matrix inputs = Matrix.of(12, SAMPLES, (_, _) -> rng.nextDouble());
    private final Matrix targets = Matrix.of(3, SAMPLES, (row, i) -> inputs.get(row, i) + 0.2 * rng.nextDouble());
    private final Ridge path = new Ridge(inputs);

    @Test
    void theClosedFormIsTheErrorOfLeavingEachSampleOut() {
        double[] errors = path.leftOutErrors(targets, path.rotate(targets), LAMBDA);
        for (int out = 0; out < SAMPLES; out += 7) {
            Matrix predicted = LinearAlgebra.multiply(solve(without(targets, out), without(inputs, out)), inputs);
            int sample = out;
            double squared = IntStream.range(0, 3)
                    .mapToDouble(row -> Math.pow(predicted.get(row, sample) - targets.get(row, sample), 2))
                    .sum();
            assertThat(errors[out]).isCloseTo(squared, within(1e-9));
        }
    }

    private static Matrix solve(Matrix targets, Matrix inputs) {
        var ridge = new Ridge(inputs);
        return ridge.solve(ridge.rotate(targets), LAMBDA);
    }

    private static Matrix without(Matrix all, int column) {
        return Matrix.of(all.rows(), all.columns() - 1, (row, i) -> all.get(row, i < column ? i : i + 1));
    }
}
