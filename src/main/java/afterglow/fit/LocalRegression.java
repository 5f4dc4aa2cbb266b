package afterglow.fit;

import afterglow.base.Progress;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** From the direct vector to the coefficients of a {@link LocalBasis}: a ridge regression for each colour, with no constant term. */
public final class LocalRegression {
    private static final double[] LAMBDAS = {1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1};

    /** Cross-validation looks at the elements that hold nearly all of the light. */
    private static final int JUDGED_ELEMENTS = 4;

    private static final double DISTANT_WEIGHT = 0.01;
    private static final float MAX_HALF = 65_504;

    private final LocalBasis basis;
    private final List<float[]> direct;
    private final double gamma;

    /** Brings the weighted direct vectors to a mean length of one, as the paper's are, so that lambda means the same. */
    private final double[] units = new double[3];

    /** For each lighting. One that the points cannot explain, such as a lamp pressed to a wall, would bend the fit of all others. */
    private final double[] trust;

    private List<Colour> colours;

    /** One colour's regression, with the first elements' coefficients weighted by the light that they give. */
    record Colour(RidgePath path, Matrix targets, Matrix rotated) {}

    public LocalRegression(LocalBasis basis, List<float[]> linearDirect, double gamma) {
        this.basis = basis;
        this.gamma = gamma;
        direct = linearDirect.stream()
                .map(vector -> Part.toGammaSpace(vector, gamma))
                .toList();
        Arrays.setAll(
                units,
                colour -> Math.sqrt(IntStream.range(0, direct.size())
                                .mapToDouble(i -> Math.pow(basis.weights()[i] * Part.norm(direct.get(i), colour, 3), 2))
                                .sum()
                        / direct.size()));
        trust = new double[direct.size()];
        Arrays.fill(trust, 1);
        colours = regress();
        double[] errors = leftOutErrors(bestLambda());
        double usual = Quality.percentile(0.5, Arrays.stream(errors));
        // One step of iteratively reweighted least squares (Huber 1964).
        Arrays.setAll(trust, i -> errors[i] > usual && usual > 0 ? Math.sqrt(usual / errors[i]) : 1);
        colours = regress();
    }

    private List<Colour> regress() {
        return IntStream.range(0, 3)
                .mapToObj(colour -> {
                    var path = new RidgePath(inputs(colour, trust));
                    Matrix targets = targets(
                            colour,
                            JUDGED_ELEMENTS,
                            row -> Math.sqrt(basis.energies()[row] / basis.mixes().length),
                            trust);
                    return new Colour(path, targets, path.rotate(targets));
                })
                .toList();
    }

    /** If no light of the scenario has a colour, the strongest colour stands in for it. */
    private int source(int colour) {
        return units[colour] > 0 ? colour : units[0] >= Math.max(units[1], units[2]) ? 0 : units[1] >= units[2] ? 1 : 2;
    }

    private Matrix inputs(int colour, double[] emphasis) {
        int source = source(colour);
        return Matrix.of(
                direct.getFirst().length / 3,
                direct.size(),
                (point, i) -> direct.get(i)[3 * point + source]
                        * basis.weights()[i]
                        * emphasis[i]
                        / (units[source] + Double.MIN_NORMAL));
    }

    /** As {@code [element][region]}, with the factor that each row of the basis's coefficients gets. */
    private Matrix targets(int colour, int elements, IntToDoubleFunction factor, double[] emphasis) {
        int source = source(colour);
        int[] rows = IntStream.range(0, elements * basis.regions())
                .map(row -> row % basis.regions() * basis.elements() + row / basis.regions())
                .toArray();
        double[] factors = Arrays.stream(rows).mapToDouble(factor).toArray();
        return Matrix.of(
                rows.length,
                direct.size(),
                (row, i) -> basis.coefficients()[rows[row]][3 * i + source] * factors[row] * emphasis[i]);
    }

    List<Colour> colours() {
        return colours;
    }

    /** What each lighting counts for. */
    double[] weights() {
        return IntStream.range(0, trust.length)
                .mapToDouble(i -> trust[i] * basis.weights()[i])
                .toArray();
    }

    /** The mean, over the lightings, of the error of each if it had been left out. It leaves out the basis's own error. */
    public double crossValidatedError(double lambda) {
        return Arrays.stream(leftOutErrors(lambda))
                .map(error -> Math.min(1, error))
                .average()
                .orElseThrow();
    }

    private double[] leftOutErrors(double lambda) {
        double[] errors = new double[direct.size()];
        for (Colour colour : colours) {
            double[] own = colour.path.leftOutErrors(colour.targets, colour.rotated, lambda);
            Arrays.setAll(errors, i -> errors[i] + own[i]);
        }
        Arrays.setAll(errors, i -> Math.sqrt(errors[i]) / trust[i]);
        return errors;
    }

    public double bestLambda() {
        double[] errors = Arrays.stream(LAMBDAS).map(this::crossValidatedError).toArray();
        return LAMBDAS[
                IntStream.range(0, errors.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> errors[i]))
                        .orElseThrow()];
    }

    /** {@code clipShares} says for each lighting how far into the clip its pose is. */
    public Part toPart(int elements, double lambda, int keyframes, double[] clipShares, Progress progress) {
        double[] scales =
                IntStream.range(0, basis.elements()).mapToDouble(basis::scale).toArray();
        List<float[]> matrices = new ArrayList<>();
        for (int key = 0; key < keyframes; key++) {
            double[] nearness = emphasis(key, keyframes, clipShares);
            double[] emphasis = IntStream.range(0, trust.length)
                    .mapToDouble(i -> trust[i] * nearness[i])
                    .toArray();
            float[] matrix = new float[Math.multiplyExact(elements * basis.regions(), direct.getFirst().length)];
            for (int colour = 0; colour < 3; colour++) {
                RidgePath path = keyframes == 1 ? colours.get(colour).path : new RidgePath(inputs(colour, emphasis));
                double[] solved = path.solve(
                                path.rotate(targets(colour, elements, row -> scales[row % scales.length], emphasis)),
                                lambda)
                        .values();
                double unit = units[source(colour)] + Double.MIN_NORMAL;
                for (int i = 0; i < solved.length; i++) {
                    // Engines get half floats; rounding now lets every measurement see what they will.
                    matrix[3 * i + colour] = Float.float16ToFloat(
                            Float.floatToFloat16(Math.clamp((float) (solved[i] / unit), -MAX_HALF, MAX_HALF)));
                }
                progress.report((3 * key + colour + 1.0) / (3 * keyframes));
            }
            matrices.add(matrix);
        }
        return Part.dense(basis.receiver(), gamma, basis.regions(), matrices, new float[elements]);
    }

    /** How much each lighting counts for a keyframe. Distant ones still count a little, since a keyframe has few of its own. */
    static double[] emphasis(int keyframe, int keyframes, double[] clipShares) {
        return Arrays.stream(clipShares)
                .map(share -> Math.sqrt(Math.max(DISTANT_WEIGHT, 1 - Math.abs(share * (keyframes - 1) - keyframe))))
                .toArray();
    }
}
