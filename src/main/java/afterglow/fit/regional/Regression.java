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
import java.util.stream.IntStream;

/**
 * From the sources' light to the regions' coefficients: for each colour, the matrix M that minimises {@code sum over the
 * lightings: weight^2 * |M light - coefficients|^2 + lambda |M|^2}. There is no constant term, so lights add exactly.
 */
final class Regression {
    private static final double[] LAMBDAS = {1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1};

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
    private record Colour(Ridge ridge, Matrix targets, Matrix rotated) {}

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
        List<Window> windows = targets.regions.windows();
        int texels = targets.regions.tiles().receiver().count();
        return IntStream.range(0, 3)
                .mapToObj(colour -> {
                    var ridge = new Ridge(inputs(colour, trust));
                    Matrix plain = outputs(colour, JUDGED_ELEMENTS, trust);
                    double[] roots = IntStream.range(0, plain.rows())
                            .mapToDouble(row -> Math.sqrt(
                                    windows.get(row % windows.size()).energies()[row / windows.size()] / texels))
                            .toArray();
                    Matrix judged =
                            Matrix.of(plain.rows(), plain.columns(), (row, i) -> roots[row] * plain.get(row, i));
                    return new Colour(ridge, judged, ridge.rotate(judged));
                })
                .toList();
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
    private Matrix outputs(int colour, int elements, double[] emphasis) {
        int channel = standIn(colour);
        int regions = targets.coefficients.length;
        return Matrix.of(
                elements * regions,
                light.size(),
                (row, i) -> targets.coefficients[row % regions][row / regions][3 * i + channel]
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

    /** For each keyframe, as {@code [element][region][source][channel]}. */
    List<float[]> matrices(int elements, double lambda, Keyframes keyframes, Progress progress) {
        List<float[]> matrices = new ArrayList<>();
        for (int key = 0; key < keyframes.count(); key++) {
            double[] nearness = keyframes.emphasis(key);
            double[] emphasis = IntStream.range(0, trust.length)
                    .mapToDouble(i -> trust[i] * nearness[i])
                    .toArray();
            float[] matrix =
                    new float[Math.multiplyExact(elements * targets.coefficients.length, light.getFirst().length)];
            for (int colour = 0; colour < 3; colour++) {
                Ridge ridge = keyframes.count() == 1 ? colours.get(colour).ridge : new Ridge(inputs(colour, emphasis));
                double[] solved = ridge.solve(ridge.rotate(outputs(colour, elements, emphasis)), lambda)
                        .values();
                double unit = units[standIn(colour)] + Double.MIN_NORMAL;
                for (int i = 0; i < solved.length; i++) {
                    matrix[3 * i + colour] = (float) (solved[i] / unit);
                }
                progress.report((3 * key + colour + 1.0) / (3 * keyframes.count()));
            }
            matrices.add(matrix);
        }
        return matrices;
    }
}
