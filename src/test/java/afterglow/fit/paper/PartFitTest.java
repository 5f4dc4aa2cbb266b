package afterglow.fit.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.algebra.Dataset;
import afterglow.algebra.LinearAlgebra;
import afterglow.algebra.Matrix;
import afterglow.algebra.Ridge;
import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.fit.Keyframes;
import afterglow.judge.BlockError;
import afterglow.judge.Projection;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.Receiver;
import afterglow.scene.Scattering;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartFitTest {
    private static final int TEXELS = 20_000;
    private static final int POINTS = 256;
    private static final int RANK = 12;

    private final Rng rng = new Rng(5);
    private final Matrix patterns = Matrix.of(RANK, TEXELS, (_, _) -> rng.nextDouble());
    private final Matrix sensing = Matrix.of(RANK, POINTS, (_, _) -> Math.pow(rng.nextDouble(), 8));
    private final Matrix lights = Matrix.of(40, POINTS, (_, _) -> Math.pow(rng.nextDouble(), 4));

    /** A direct vector from a space of 40 dimensions, which 128 lightings span. */
    private float[] randomDirect() {
        float[] direct = new float[3 * POINTS];
        for (int i = 0; i < 3 * lights.rows(); i++) {
            double weight = Math.pow(rng.nextDouble(), 6);
            for (int point = 0; point < POINTS; point++) {
                direct[3 * point + i % 3] += (float) (weight * lights.get(i / 3, point));
            }
        }
        return direct;
    }

    /** The known operator of rank 12. */
    private float[] transport(float[] direct) {
        float[] rgb = new float[3 * TEXELS];
        for (int i = 0; i < 3 * RANK; i++) {
            int row = i / 3;
            int channel = i % 3;
            double amount = IntStream.range(0, POINTS)
                    .mapToDouble(point -> sensing.get(row, point) * direct[3 * point + channel])
                    .sum();
            for (int texel = 0; texel < TEXELS; texel++) {
                rgb[3 * texel + channel] += (float) (amount * patterns.get(row, texel));
            }
        }
        return rgb;
    }

    private record Result(Transfer transfer, double[] spectrum, int skippedLightings) {}

    private int channels = 1;
    private double gamma = 1;

    private Result fit(List<float[]> direct, List<float[]> linear, int elements, double lambda) {
        List<float[]> indirect =
                linear.stream().map(values -> Part.toGammaSpace(values, gamma)).toList();
        int columns = 3 * indirect.size();
        var dataset = new Dataset(TEXELS, columns, (from, to, values) -> {
            for (int i = 0; i < (to - from) * columns; i++) {
                values[i] = indirect.get(i % columns / 3)[3 * (from + i / columns) + i % 3];
            }
        });
        var points = new MeasurementPoints(
                Collections.nCopies(POINTS, new SurfacePoint(Vec3.ZERO, Vec3.Y, Vec3.ONE)), 1, 0, true);
        var basis = Basis.global(
                new Coverage(256, IntStream.range(0, TEXELS).toArray()),
                channels,
                new float[channels * elements][TEXELS]);
        TrainingSet training = TrainingSet.of(direct, gamma, channels);
        PartFit fit = PartFit.into(
                basis,
                new PartFit.Input(
                        Receiver.of(Scattering.Kind.SURFACE, 0, TEXELS),
                        dataset,
                        LinearAlgebra.gram(dataset, Scenes.WORKERS, Progress.NONE),
                        training,
                        new Keyframes(1, new double[direct.size()])),
                lambda,
                Scenes.WORKERS,
                Progress.NONE);
        return new Result(
                new Transfer(points, basis, List.of(fit.part())), fit.spectrum(), training.skippedLightings());
    }

    private Result fitRandom(int lightings, int elements, double lambda) {
        List<float[]> direct =
                Stream.generate(this::randomDirect).limit(lightings).toList();
        return fit(direct, direct.stream().map(this::transport).toList(), elements, lambda);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 128})
    void theBasisSpansAKnownLowRankOperatorAndPredictsUnseenLight(int lightings) {
        Result fit = fitRandom(lightings, 64, 0);
        Transfer transfer = fit.transfer();

        assertThat(Arrays.stream(fit.spectrum()).limit(RANK).sum()).isCloseTo(1, within(1e-3));
        var measure = new BlockError(transfer.basis().coverage(), 4);
        for (int i = 0; i < 5; i++) {
            float[] direct = randomDirect();
            var truth = new Lightmap(transfer.basis().coverage(), transport(direct));
            assertThat(measure.between(new Projection(transfer).of(truth).apply(RANK + 1), truth))
                    .isLessThan(1e-4);
            // The mean is scaled by a norm, which a matrix cannot wholly cancel.
            assertThat(Scenes.relativeDifference(
                            transfer.blend(direct, 0).upTo(RANK + 1).rgb(), truth.rgb()))
                    .isLessThan(0.06);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 13", "3, 1, 12", "1, 2.2, 36", "3, 2.2, 12"})
    void independentLightingsAreReproducedExactly(int basisChannels, double exponent, int elements) {
        channels = basisChannels;
        gamma = exponent;
        List<float[]> direct = Stream.generate(this::randomDirect).limit(12).toList();

        Transfer transfer = fit(direct, direct.stream().map(this::transport).toList(), elements, 0)
                .transfer();

        // The Gram matrix squares the data, so floats leave the root of their precision: a few times 3e-4.
        direct.forEach(seen -> assertThat(Scenes.relativeDifference(
                        transfer.blend(seen, 0).upTo(elements).rgb(), transport(seen)))
                .isLessThan(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"256, 384, 0", "256, 384, 0.5", "256, 96, 0", "256, 96, 0.5"})
    void ridgeSolvesTheNormalEquationsAtRealSizes(int points, int columns, double lambda) {
        Matrix operator = Matrix.of(64, points, (_, _) -> rng.between(-1, 1));
        Matrix d = Matrix.of(points, columns, (_, _) -> rng.between(-1, 1));
        Matrix c = product(operator, d);

        var ridge = new Ridge(d);
        Matrix solved = ridge.solve(ridge.rotate(c), lambda);

        Matrix predicted = product(solved, d);
        Matrix gradient = product(Matrix.of(64, columns, (i, j) -> predicted.get(i, j) - c.get(i, j)), d.transposed());
        assertThat(Matrix.of(64, points, (i, j) -> gradient.get(i, j) + lambda * solved.get(i, j))
                        .values())
                .containsExactly(new double[64 * points], within(1e-7));
        if (lambda == 0 && columns > points) {
            assertThat(solved.values()).containsExactly(operator.values(), within(1e-8));
        }
    }

    @Test
    void whiteLightAtWhitePointsStillGivesAColouredBounce() {
        UnaryOperator<float[]> eachColour = values -> {
            float[] result = values.clone();
            IntStream.range(0, result.length).forEach(i -> result[i] /= 1 + 2 * (i % 3));
            return result;
        };
        List<float[]> direct = Stream.generate(this::randomDirect).limit(12).toList();
        direct.forEach(white -> IntStream.range(0, white.length).forEach(i -> white[i] = white[i / 3 * 3]));

        Transfer transfer = fit(
                        direct,
                        direct.stream().map(this::transport).map(eachColour).toList(),
                        RANK + 1,
                        0)
                .transfer();

        assertThat(Scenes.relativeDifference(
                        transfer.blend(direct.getFirst(), 0).upTo(RANK + 1).rgb(),
                        eachColour.apply(transport(direct.getFirst()))))
                .isLessThan(0.01);
    }

    @Test
    void fewerElementsAreTheLeadingPartOfMore() {
        List<float[]> direct = Stream.generate(this::randomDirect).limit(20).toList();
        List<float[]> indirect = direct.stream().map(this::transport).toList();
        float[] unseen = randomDirect();

        float[] small = fit(direct, indirect, 4, 0.01)
                .transfer()
                .blend(unseen, 0)
                .upTo(4)
                .rgb();

        assertThat(Scenes.relativeDifference(
                        fit(direct, indirect, 12, 0.01)
                                .transfer()
                                .blend(unseen, 0)
                                .upTo(4)
                                .rgb(),
                        small))
                .isLessThan(1e-5);
    }

    @Test
    void aLightsColourAndIntensityScaleItsBounceExactly() {
        Transfer transfer = fitRandom(20, 8, 0.01).transfer();
        float[] white = randomDirect();
        float[] tint = {1000, 0, 0.5f};
        UnaryOperator<float[]> tinted = values -> {
            float[] result = values.clone();
            IntStream.range(0, result.length).forEach(i -> result[i] *= tint[i % 3]);
            return result;
        };

        assertThat(Scenes.relativeDifference(
                        transfer.blend(tinted.apply(white), 0).upTo(8).rgb(),
                        tinted.apply(transfer.blend(white, 0).upTo(8).rgb())))
                .isLessThan(1e-5);
    }

    @Test
    void aLightingThatBarelyReachesThePointsIsLeftOut() {
        List<float[]> direct =
                new ArrayList<>(Stream.generate(this::randomDirect).limit(20).toList());
        List<float[]> indirect =
                new ArrayList<>(direct.stream().map(this::transport).toList());
        float[] unseen = randomDirect();
        float[] expected = fit(direct, indirect, 8, 0.01)
                .transfer()
                .blend(unseen, 0)
                .upTo(8)
                .rgb();
        float[] grazing = new float[3 * POINTS];
        Arrays.fill(grazing, 0, 3, 1e-5f);
        direct.add(grazing);
        indirect.add(transport(randomDirect()));

        Result fit = fit(direct, indirect, 8, 0.01);

        assertThat(fit.skippedLightings()).isOne();
        assertThat(Scenes.relativeDifference(
                        fit.transfer().blend(unseen, 0).upTo(8).rgb(), expected))
                .isLessThan(1e-3);
        assertThatThrownBy(() -> TrainingSet.of(List.of(new float[6]), 1, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("reaches");
    }

    @Test
    void theErrorSumsBlocksBeforeComparing() {
        var coverage = new Coverage(8, new int[] {0, 1, 4});
        var reference = new Lightmap(coverage, new float[] {1, 0, 0, 2, 0, 0, 0, 4, 0});

        assertThat(new BlockError(coverage, 4)
                        .between(new Lightmap(coverage, new float[] {3, 0, 0, 0, 0, 0, 0, 3, 0}), reference))
                .isCloseTo(0.2, within(1e-9));
    }

    /** Without ND4J, which is under test. */
    private static Matrix product(Matrix a, Matrix b) {
        return Matrix.of(
                a.rows(),
                b.columns(),
                (i, j) -> IntStream.range(0, a.columns())
                        .mapToDouble(k -> a.get(i, k) * b.get(k, j))
                        .sum());
    }
}
