package afterglow.fit.regional;

import afterglow.algebra.Matrix;
import afterglow.algebra.Ridge;
import afterglow.base.Progress;
import afterglow.fit.Keyframes;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * From the sources' light to the regions' coefficients: for each colour, the matrix M that minimises {@code sum over the
 * lightings: weight^2 * |M light - coefficients|^2 + lambda |M|^2}. There is no constant term, so lights add exactly.
 */
final class Regression {
    private static final double[] LAMBDAS = {1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1};

    /** A band of weaker elements gets at most so many times the lambda of the band before, and then all but vanishes. */
    private static final double[] RAISES = {1, 3, 10, 30, 100, 1e3, 1e4};

    /** A band of which the points explain less gets no links. Elements are drawn from the same light, so even their noise is explained a little. */
    private static final double MIN_EXPLAINED = 0.04;

    /** Cross-validation looks at the elements that hold nearly all of the light. */
    private static final int JUDGED_ELEMENTS = 4;

    private final Targets targets;
    private final List<float[]> light;

    /** Brings the weighted inputs to a mean length of one, as the paper's are, so that lambda means the same. */
    private final double[] units = new double[3];

    /** For each lighting. One that the points cannot explain, such as a lamp pressed to a wall, would bend the fit of all others. */
    private final double[] trust;

    private List<Colour> colours;

    /**
     * @param coefficients as {@code [region][element][3 lighting + channel]}
     * @param weights for each lighting
     */
    record Targets(RegionalBasis.Regions regions, float[][][] coefficients, float[] weights) {}

    /** One colour's regression, with the first elements' coefficients weighted by the light that they give. */
    private record Colour(Ridge ridge, Matrix targets, Matrix rotated) {
        double leftOutError(double lambda) {
            return Arrays.stream(ridge.leftOutErrors(targets, rotated, lambda)).sum();
        }
    }

    /** {@code light} is RGB for each source under each lighting. */
    Regression(Targets targets, List<float[]> light) {
        this.targets = targets;
        this.light = light;
        Arrays.setAll(
                units,
                colour -> Math.sqrt(IntStream.range(0, light.size())
                                .mapToDouble(i -> Math.pow(targets.weights[i] * Part.norm(light.get(i), colour, 3), 2))
                                .sum()
                        / light.size()));
        trust = new double[light.size()];
        Arrays.fill(trust, 1);
        colours = regress();
        double[] errors = leftOutErrors(bestLambda());
        double usual = Arrays.stream(errors).sorted().toArray()[errors.length / 2];
        // One step of iteratively reweighted least squares (Huber 1964).
        Arrays.setAll(trust, i -> errors[i] > usual && usual > 0 ? Math.sqrt(usual / errors[i]) : 1);
        colours = regress();
    }

    private List<Colour> regress() {
        return IntStream.range(0, 3)
                .mapToObj(colour -> judge(new Ridge(inputs(colour, trust)), colour, 0, JUDGED_ELEMENTS))
                .toList();
    }

    private Colour judge(Ridge ridge, int colour, int from, int to) {
        List<Window> windows = targets.regions.windows();
        int texels = targets.regions.tiles().receiver().count();
        Matrix plain = outputs(colour, from, to, trust);
        double[] roots = IntStream.range(0, plain.rows())
                .mapToDouble(row ->
                        Math.sqrt(windows.get(row % windows.size()).energies()[from + row / windows.size()] / texels))
                .toArray();
        Matrix judged = Matrix.of(plain.rows(), plain.columns(), (row, i) -> roots[row] * plain.get(row, i));
        return new Colour(ridge, judged, ridge.rotate(judged));
    }

    /** If no light of the scenario has a colour, the strongest colour stands in for it. */
    private int standIn(int colour) {
        return units[colour] > 0 ? colour : units[0] >= Math.max(units[1], units[2]) ? 0 : units[1] >= units[2] ? 1 : 2;
    }

    private Matrix inputs(int colour, double[] emphasis) {
        int channel = standIn(colour);
        return Matrix.of(
                light.getFirst().length / 3,
                light.size(),
                (source, i) -> light.get(i)[3 * source + channel]
                        * targets.weights[i]
                        * emphasis[i]
                        / (units[channel] + Double.MIN_NORMAL));
    }

    /** With a row for each {@code [element][region]}. */
    private Matrix outputs(int colour, int from, int to, double[] emphasis) {
        int channel = standIn(colour);
        int regions = targets.coefficients.length;
        return Matrix.of(
                (to - from) * regions,
                light.size(),
                (row, i) -> targets.coefficients[row % regions][from + row / regions][3 * i + channel]
                        * targets.weights[i]
                        * emphasis[i]);
    }

    /** Each lighting's relative error if it had been left out. The basis's own error is not part of it. */
    private double[] leftOutErrors(double lambda) {
        double[] errors = new double[light.size()];
        for (Colour colour : colours) {
            double[] own = colour.ridge.leftOutErrors(colour.targets, colour.rotated, lambda);
            Arrays.setAll(errors, i -> errors[i] + own[i]);
        }
        Arrays.setAll(errors, i -> Math.sqrt(errors[i]) / trust[i]);
        return errors;
    }

    /** The one with the least mean error on lightings that are left out in turn. */
    double bestLambda() {
        double[] errors = Arrays.stream(LAMBDAS)
                .map(lambda -> Arrays.stream(leftOutErrors(lambda))
                        .map(error -> Math.min(1, error))
                        .sum())
                .toArray();
        return LAMBDAS[
                IntStream.range(0, errors.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> errors[i]))
                        .orElseThrow()];
    }

    /** The elements from {@code from} up to {@code to}, and their damping. */
    record Band(int from, int to, double lambda) {}

    /**
     * Bands that double in size, each with the lambda that cross-validation finds for it. The points explain less of a weak
     * element, and with the lambda of the first it would add more error than light.
     */
    List<Band> bands(int elements, double firstLambda) {
        List<Band> bands = new ArrayList<>(List.of(new Band(0, Math.min(elements, JUDGED_ELEMENTS), firstLambda)));
        int colour = standIn(1);
        for (int from = JUDGED_ELEMENTS; from < elements; from *= 2) {
            int to = Math.min(elements, 2 * from);
            int middle = (from + to) / 2;
            Colour judged = judge(colours.get(colour).ridge, colour, middle, middle + 1);
            double least = bands.getLast().lambda;
            double lambda = Arrays.stream(RAISES)
                    .mapToObj(raise -> Map.entry(raise * least, judged.leftOutError(raise * least)))
                    .min(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            boolean isNoise =
                    judged.leftOutError(lambda) > (1 - MIN_EXPLAINED) * judged.leftOutError(Double.POSITIVE_INFINITY);
            bands.add(new Band(from, to, isNoise ? Double.POSITIVE_INFINITY : lambda));
        }
        return bands;
    }

    /** For each keyframe, as {@code [element][region][source][channel]}. */
    List<float[]> matrices(List<Band> bands, Keyframes keyframes, Progress progress) {
        List<float[]> matrices = new ArrayList<>();
        int perElement = Math.multiplyExact(targets.coefficients.length, light.getFirst().length);
        for (int key = 0; key < keyframes.count(); key++) {
            double[] nearness = keyframes.emphasis(key);
            double[] emphasis = IntStream.range(0, trust.length)
                    .mapToDouble(i -> trust[i] * nearness[i])
                    .toArray();
            float[] matrix = new float[Math.multiplyExact(bands.getLast().to, perElement)];
            for (int colour = 0; colour < 3; colour++) {
                Ridge ridge = keyframes.count() == 1 ? colours.get(colour).ridge : new Ridge(inputs(colour, emphasis));
                double unit = units[standIn(colour)] + Double.MIN_NORMAL;
                for (Band band : bands) {
                    double[] solved = ridge.solve(
                                    ridge.rotate(outputs(colour, band.from, band.to, emphasis)), band.lambda)
                            .values();
                    for (int i = 0; i < solved.length; i++) {
                        matrix[band.from * perElement + 3 * i + colour] = (float) (solved[i] / unit);
                    }
                }
                progress.report((3 * key + colour + 1.0) / (3 * keyframes.count()));
            }
            matrices.add(matrix);
        }
        return matrices;
    }
}
