package afterglow.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowBlocksTest {
    private final Random random = new Random(1);

    /** Small whole numbers, so that floats are exact in any order. */
    private float[][] matrix(int rows, int columns) {
        float[][] matrix = new float[rows][columns];
        for (int i = 0; i < rows * columns; i++) {
            matrix[i / columns][i % columns] = random.nextInt(-9, 10);
        }
        return matrix;
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "2, 16", "3, 48", "7, 45", "8, 100"})
    void dotsMatchPlainSums(int count, int columns) {
        float[][] rows = matrix(count, columns);
        float[][] others = matrix(6, columns);
        float[] expected = new float[1 + 5 * count];
        for (int i = 0; i < 4 * count; i++) {
            for (int column = 0; column < columns; column++) {
                expected[1 + i / 4 * 5 + i % 4] += rows[i / 4][column] * others[2 + i % 4][column];
            }
        }
        float[] result = new float[expected.length];
        RowBlocks.dots(rows, others, 2, result, 1, 5);
        assertThat(result).containsExactly(expected, within(0f));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 3", "3, 0, 48", "5, 16, 48", "7, 3, 45", "6, 5, 7"})
    void addingMatchesPlainSumsAndLeavesOtherColumnsAlone(int count, int from, int to) {
        float[][] rows = matrix(count, 50);
        float[] weights = matrix(1, 4 * count)[0];
        float[][] targets = matrix(6, 50);
        float[][] expected = Arrays.stream(targets).map(float[]::clone).toArray(float[][]::new);
        for (int i = 0; i < weights.length; i++) {
            for (int column = from; column < to; column++) {
                expected[1 + i % 4][column] += weights[i] * rows[i / 4][column];
            }
        }
        RowBlocks.add(rows, weights, targets, 1, from, to);
        for (int row = 0; row < targets.length; row++) {
            assertThat(targets[row]).containsExactly(expected[row], within(0f));
        }
    }
}
