package afterglow.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Rng;
import afterglow.receiver.Receiver;
import afterglow.testing.Scenes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    private static final int ELEMENTS = 5;
    private static final int POINTS = 6;
    private static final Sources RUNS = new Sources(new int[] {0, 0, 4, 5}, new int[] {6, 4, 2, 1});

    private final Rng rng = new Rng(1);

    private float[] random(int count, double scale) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(i -> values[i] = (float) (scale * rng.between(-1, 1)));
        return values;
    }

    /** Three regions, of which the second has no link and the third two to one source. */
    private Links links(double scale) {
        return new Links(
                ELEMENTS,
                new int[] {0, 2, 2, 5},
                new int[] {1, 2, 0, 3, 3},
                random(15, scale),
                random(5 * ELEMENTS, 3),
                false);
    }

    private static float[] coefficients(Sources sources, Links links, float[] direct) {
        return new Part(new Receiver.Opaque(0, 0), 1, sources, List.of(links), new float[ELEMENTS])
                .coefficients(direct, 1, new double[] {1});
    }

    @Test
    void sparseLinksAndTheirDenseMatrixGiveTheSameCoefficients() {
        Links links = links(1);
        float[] direct = random(3 * POINTS, 1);
        Links dense = Links.dense(links.toMatrix(RUNS, POINTS, ELEMENTS), ELEMENTS, 3);

        assertThat(Scenes.relativeDifference(
                        coefficients(Sources.single(POINTS), dense, direct), coefficients(RUNS, links, direct)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e9})
    void bytesAreAsPreciseForFaintLinksAsForStrongOnes(double scale) {
        Links links = links(scale);
        float[] direct = random(3 * POINTS, 1);

        assertThat(Scenes.relativeDifference(
                        coefficients(RUNS, LinkBytes.round(links), direct), coefficients(RUNS, links, direct)))
                .isBetween(1e-5, 0.01);
    }
}
