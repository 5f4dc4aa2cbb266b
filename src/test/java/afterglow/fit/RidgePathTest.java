package afterglow.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RidgePathTest {
    private static final int SAMPLES = 30;
    private static final double LAMBDA = 0.3;

    private final Rng rng = new Rng(4);
    private final Matrix inputs = Matrix.of(12, SAMPLES, (_, _) -> rng.nextDouble());
    private final Matrix targets = Matrix.of(3, SAMPLES, (row, i) -> inputs.get(row, i) + 0.2 * rng.nextDouble());
    private final RidgePath path = new RidgePath(inputs);

    @Test
    void theClosedFormIsTheErrorOfLeavingEachSampleOut() {
        double[] errors = path.leftOutErrors(targets, path.rotate(targets), LAMBDA);
        for (int out = 0; out < SAMPLES; out += 7) {
            Matrix predicted =
                    LinearAlgebra.multiply(Ridge.solve(without(targets, out), without(inputs, out), LAMBDA), inputs);
            int sample = out;
            double squared = IntStream.range(0, 3)
                    .mapToDouble(row -> Math.pow(predicted.get(row, sample) - targets.get(row, sample), 2))
                    .sum();
            assertThat(errors[out]).isCloseTo(squared, within(1e-9));
        }
    }

    @Test
    void theInputsThatTheTargetsAreMadeOfAreWorthMost() {
        double[] worth = path.worth(path.rotate(targets), LAMBDA);
        assertThat(Arrays.stream(worth, 0, 3).min().orElseThrow())
                .isGreaterThan(10 * Arrays.stream(worth, 3, 12).max().orElseThrow());
    }

    private static Matrix without(Matrix all, int column) {
        return Matrix.of(all.rows(), all.columns() - 1, (row, i) -> all.get(row, i < column ? i : i + 1));
    }
}
