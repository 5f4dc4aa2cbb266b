package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.Training;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@link Method.Learned}. Each region's coefficients under the training lightings are regressed on the direct vectors. */
public final class LearnedFit {
    /** Of the median. A dimmer lighting is mostly noise, and is not raised any further. */
    private static final double MIN_RELATIVE_NORM = 0.3;

    private final RegionalBasis basis;
    private final List<Regression.Targets> targets = new ArrayList<>();

    /** The training lightings' lightmaps, with a red, a green and a blue column for each. */
    public interface Lightmaps {
        /** In the receiver's gamma space. */
        Dataset of(Receiver receiver);

        Dataset slope(Receiver receiver, int axis);
    }

    /** Fits the basis. */
    public LearnedFit(
            Method.Regional options, Lightmaps lightmaps, TexelGraph graph, Workers workers, Progress progress) {
        int columns = 2 * RegionalBasis.sketchColumns(options.elements());
        List<Folded> all = new ArrayList<>();
        basis = RegionalBasis.fit(
                options,
                graph,
                (tiles, reading) -> {
                    float[][] means = tiles.means(lightmaps.of(tiles.receiver()), workers, reading);
                    all.add(new Folded(lightmaps, tiles.receiver(), means, weights(tiles, means), columns));
                    return all.getLast();
                },
                workers,
                progress.part(0, 0.95));
        for (RegionalBasis.Regions part : basis.parts()) {
            Folded light = all.get(targets.size());
            float[][][] coefficients = new float[part.windows().size()][][];
            workers.forEach(
                    coefficients.length,
                    progress.part(1, 1),
                    region -> coefficients[region] = part.windows().get(region).coefficients(light.unfolded));
            targets.add(new Regression.Targets(part, coefficients, light.weights));
        }
    }

    /** A sketch in which every column of the lightmaps is added to one column, with a random sign (Charikar et al. 2002). */
    private record Folded(Lightmaps lightmaps, Receiver receiver, float[][] unfolded, float[] weights, int columns)
            implements RegionalBasis.Sketches {
        @Override
        public Dataset light() {
            return fold(lightmaps.of(receiver));
        }

        @Override
        public Dataset slope(int axis) {
            return fold(lightmaps.slope(receiver, axis));
        }

        @Override
        public float[][] means(Tiles tiles, Workers workers, Progress progress) {
            float[] factors = factors();
            float[][] means = new float[unfolded.length][columns];
            workers.forEach(means.length, progress, tile -> fold(unfolded[tile], 0, factors, means[tile], 0));
            return means;
        }

        private float[] factors() {
            var rng = new Rng(0);
            float[] factors = new float[3 * weights.length];
            for (int column = 0; column < factors.length; column++) {
                factors[column] = rng.nextLong() < 0 ? -weights[column / 3] : weights[column / 3];
            }
            return factors;
        }

        private Dataset fold(Dataset dataset) {
            float[] factors = factors();
            return new Dataset(dataset.texelCount(), columns, (from, to, values) -> {
                float[] rows = new float[(to - from) * factors.length];
                dataset.read(from, to, rows);
                Arrays.fill(values, 0, (to - from) * columns, 0);
                for (int i = 0; i < to - from; i++) {
                    fold(rows, i * factors.length, factors, values, i * columns);
                }
            });
        }

        private void fold(float[] row, int rowAt, float[] factors, float[] sums, int sumsAt) {
            for (int first = 0; first < factors.length; first += columns) {
                for (int i = 0; i < Math.min(columns, factors.length - first); i++) {
                    sums[sumsAt + i] += factors[first + i] * row[rowAt + first + i];
                }
            }
        }
    }

    /** One over each lighting's root mean square, so that all count alike, as they do in the measure of error. */
    private static float[] weights(Tiles tiles, float[][] means) {
        double[] energies = new double[means[0].length / 3];
        for (int tile = 0; tile < means.length; tile++) {
            double share = tiles.texels().sizeOf(tile) / (double) tiles.tileOf().length;
            for (int column = 0; column < means[tile].length; column++) {
                energies[column / 3] += share * means[tile][column] * means[tile][column];
            }
        }
        double[] lit =
                Arrays.stream(energies).filter(energy -> energy > 0).sorted().toArray();
        double floor = lit.length == 0 ? 1 : MIN_RELATIVE_NORM * Math.sqrt(lit[lit.length / 2]);
        float[] weights = new float[energies.length];
        for (int lighting = 0; lighting < weights.length; lighting++) {
            weights[lighting] = (float) (1 / Math.max(floor, Math.sqrt(energies[lighting])));
        }
        return weights;
    }

    /** Links every region to each of the sources. The lambda that is reported is that of the largest receiver. */
    public Fitted link(Method.Learned method, Training training, Sources sources, Progress progress) {
        List<Part> parts = new ArrayList<>();
        int elements = basis.basis().size();
        int largest = 0;
        double reported = 0;
        for (Regression.Targets own : targets) {
            Receiver receiver = own.regions().tiles().receiver();
            Progress share = progress.slice(parts.size(), targets.size());
            double gamma = method.gammas().of(receiver);
            var regression = new Regression(
                    own,
                    training.direct().stream()
                            .map(direct -> sources.gather(Part.toGammaSpace(direct, gamma)))
                            .toList());
            share.report(0.45);
            double lambda = method.lambda().orElseGet(regression::bestLambda);
            List<Regression.Band> bands = method.lambda().isPresent()
                    ? List.of(new Regression.Band(0, elements, lambda))
                    : regression.bands(elements, lambda);
            share.report(0.8);
            List<Links> keyframes = regression.matrices(bands, training.keyframes(), share.part(0.8, 1)).stream()
                    .map(matrix -> Links.dense(matrix, elements, own.coefficients().length))
                    .map(links -> method.packed() ? LinkBytes.round(links) : links)
                    .toList();
            parts.add(new Part(receiver, gamma, sources, keyframes, new float[elements]));
            reported = receiver.count() > largest ? lambda : reported;
            largest = Math.max(largest, receiver.count());
        }
        return basis.with(training.points(), parts, reported);
    }
}
