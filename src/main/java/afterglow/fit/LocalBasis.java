package afterglow.fit;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.TexelFrames;
import afterglow.receiver.Receiver;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One part's regions, and their coefficients under the training lightings. It does not depend on the measurement points.
 *
 * @param mixes a {@link RegionMix} for each texel of the receiver
 * @param coefficients as {@code [region * elements + element][column]}, times the lighting's weight. There are whole layers of elements
 * @param energies for each row of coefficients, how much light an error in it puts on the texels
 * @param weights for each lighting
 * @param spectrum the share of the light's energy that each element adds, and then that of the rest
 */
public record LocalBasis(
        Receiver receiver,
        int regions,
        long[] mixes,
        float[][] coefficients,
        double[] energies,
        float[] weights,
        double[] spectrum) {
    /** It is fitted to so many averaged {@link Patches} at most. */
    public static final int MAX_PATCHES = 9000;

    private static final int LAYER = LayerFit.SIZE;

    /** Later layers hold little light, and get fewer rounds. */
    private static final int[] ROUNDS = {14, 10, 10, 10, 4};

    public static LocalBasis of(
            Dataset dataset,
            TexelFrames frames,
            Receiver receiver,
            double radius,
            int wantedRegions,
            int wantedElements,
            Workers workers,
            Progress progress) {
        Patches patches = Patches.of(dataset, frames, receiver, radius, workers, progress.part(0, 0.15));
        double area = IntStream.range(receiver.from(), receiver.to())
                .mapToDouble(texel -> Math.pow(frames.sizes()[texel], 2))
                .sum();
        var regions = new Regions(patches, wantedRegions, area, radius, progress.part(0.15, 0.16));
        long[] mixes = new long[receiver.to() - receiver.from()];
        workers.forRanges(mixes.length, 4096, progress.part(0.16, 0.2), (from, to) -> {
            for (int i = from; i < to; i++) {
                mixes[i] = regions.mixAt(frames.position(receiver.from() + i), frames.normal(receiver.from() + i));
            }
        });

        long[] unsorted = patches.places().stream()
                .mapToLong(place -> regions.mixAt(place.position(), place.normal()))
                .toArray();
        int[] order = IntStream.range(0, unsorted.length)
                .boxed()
                .sorted(Comparator.comparingInt(patch -> Integer.reverse(RegionMix.toNarrow(unsorted[patch]))))
                .mapToInt(patch -> patch)
                .toArray();
        float[][] residual =
                Arrays.stream(order).mapToObj(patch -> patches.light()[patch]).toArray(float[][]::new);
        double[] counts = Arrays.stream(order)
                .mapToDouble(patch -> patches.texelCounts()[patch])
                .toArray();
        var fit = new LayerFit(
                residual,
                counts,
                Arrays.stream(order).mapToLong(patch -> unsorted[patch]).toArray(),
                regions.count(),
                workers);

        int elements = LAYER * Math.ceilDiv(wantedElements, LAYER);
        float[][] coefficients = new float[regions.count() * elements][];
        double[] energies = new double[coefficients.length];
        double[] spectrum = new double[elements + 1];
        double total = energy(residual, counts) + Double.MIN_NORMAL;
        spectrum[elements] = 1;
        for (int first = 0; first < elements; first += LAYER) {
            LayerFit.Layer layer = fit.fit(
                    ROUNDS[Math.min(first / LAYER, ROUNDS.length - 1)],
                    new Rng(first),
                    progress.part(0.2, 1).part(first / (double) elements, (first + LAYER) / (double) elements));
            double left = Math.min(spectrum[elements], energy(residual, counts) / total);
            double layerEnergy = Arrays.stream(layer.energies()).sum() + Double.MIN_NORMAL;
            for (int row = 0; row < layer.coefficients().length; row++) {
                coefficients[row / LAYER * elements + first + row % LAYER] = layer.coefficients()[row];
                energies[row / LAYER * elements + first + row % LAYER] = layer.energies()[row];
                spectrum[first + row % LAYER] += (spectrum[elements] - left) * layer.energies()[row] / layerEnergy;
            }
            spectrum[elements] = left;
        }
        return new LocalBasis(receiver, regions.count(), mixes, coefficients, energies, patches.weights(), spectrum);
    }

    private static double energy(float[][] light, double[] counts) {
        return IntStream.range(0, light.length)
                .mapToDouble(patch -> counts[patch] * Rows.dot(light[patch], light[patch]))
                .sum();
    }

    public int elements() {
        return coefficients.length / regions;
    }

    /** What an element's values are divided by, and its coefficients multiplied by, to bring the values to about one. */
    double scale(int element) {
        double energy = IntStream.range(0, regions)
                .mapToDouble(region -> energies[region * elements() + element])
                .sum();
        return Math.sqrt(energy / mixes.length);
    }
}
