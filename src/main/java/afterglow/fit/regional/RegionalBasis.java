package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.atlas.Texels;
import afterglow.base.Groups;
import afterglow.base.Progress;
import afterglow.base.RowBlocks;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.measure.MeasurementPoints;
import afterglow.polish.Polisher;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.trace.Spaces;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A basis in which a texel's light is {@code sum over e: value[e] * (sum over its regions r: weight[r] * coefficient[e][r])}.
 * It depends on neither the artist's points nor lambda, so edits to those leave it alone.
 *
 * <p>It is fitted to a <em>sketch</em> of the light: a few hundred sums of all lightings, each with random signs. A region
 * finds its principal components in those as well as in the lightings themselves (Halko, Martinsson and Tropp 2011), and
 * their number does not grow with the model.
 */
public record RegionalBasis(Basis basis, List<Regions> parts) {

    /**
     * One receiver's regions.
     *
     * @param spectrum the share of the light's energy along each element
     */
    record Regions(Tiles tiles, List<Window> windows, double[] spectrum) {}

    /** The light of one receiver, with its texels counted from its first. */
    interface Sketches {
        Dataset light();

        /** Each tile's mean of {@link #light}. */
        default float[][] means(Tiles tiles, Workers workers, Progress progress) {
            return tiles.means(light(), workers, progress);
        }

        /** Which of the {@link Spaces} a texel of the lightmap lies in, if that is known. */
        default int spaceOf(int texel) {
            return 0;
        }

        /** How the light changes as the normal tilts along an axis. */
        Dataset slope(int axis);
    }

    /** Makes a receiver's sketches once its tiles are known. */
    interface Sketcher {
        Sketches sketch(Tiles tiles, Progress progress);
    }

    /** Three colours, each a whole number of pairs of vectors, and several columns for each element. */
    public static int sketchColumns(int elements) {
        return 3 * Math.max(96, 16 * Math.ceilDiv(elements, 8));
    }

    static RegionalBasis fit(
            Method.Regional options, TexelGraph graph, Sketcher sketcher, Workers workers, Progress progress) {
        Texels texels = graph.frames().texels();
        var basis = new Basis(
                texels.coverage(),
                1,
                new float[options.elements()][texels.count()],
                new long[texels.count()],
                Stream.generate(() -> new float[options.elements()][texels.count()])
                        .limit(options.withSlopes() ? 3 : 0)
                        .toList(),
                TexelFormat.HALF);
        double roots = texels.receivers().stream()
                .mapToDouble(receiver -> Math.sqrt(receiver.count()))
                .sum();
        List<Regions> parts = new ArrayList<>();
        for (Receiver receiver : texels.receivers()) {
            // A small receiver gets more than its share, since its light is as varied as a large one's.
            int regions = Math.max(1, (int) (options.regions() * Math.sqrt(receiver.count()) / roots + 1e-6));
            parts.add(fitInto(
                    basis,
                    receiver,
                    regions,
                    graph,
                    sketcher,
                    graph.polisher(options.polish()),
                    workers,
                    receiver.shareOf(progress, texels.count())));
        }
        return new RegionalBasis(basis, parts);
    }

    private static Regions fitInto(
            Basis basis,
            Receiver receiver,
            int wanted,
            TexelGraph graph,
            Sketcher sketcher,
            Polisher polisher,
            Workers workers,
            Progress progress) {
        int slopes = receiver instanceof Receiver.Opaque ? basis.slopes().size() : 0;
        Iterator<Progress> steps = progress.steps(1, 2, 1, 1, 3, 6, 6 * slopes);

        // 1. Average the light over tiles.
        Tiles tiles = Tiles.of(receiver, graph, wanted);
        Sketches sketches = sketcher.sketch(tiles, steps.next());
        float[][] light = sketches.means(tiles, workers, steps.next());

        // 2. Gather tiles that are lit alike into regions, and soften their borders.
        int[] regionOf =
                RegionClusters.of(tiles, light, sketches::spaceOf, graph.frames(), wanted, workers, steps.next());
        int count = 1 + Arrays.stream(regionOf).max().orElseThrow();
        long[] mixes = RegionBlend.of(tiles, regionOf, count, graph, workers, steps.next());
        System.arraycopy(mixes, 0, basis.mixes(), receiver.from(), mixes.length);
        Groups slots = slotsByRegion(mixes, count);

        // 3. Find each region's components, which define its coefficients under any light.
        int elements = RowBlocks.OTHERS * Math.ceilDiv(basis.size(), RowBlocks.OTHERS);
        var components = new SharedComponents(tiles, light, mixes, slots, elements, workers);
        List<Window> windows = components.fit(steps.next());

        // 4. Solve each texel's values against those coefficients.
        var solver = new TexelSolver(
                receiver,
                mixes,
                slots,
                windows.stream().map(window -> window.coefficients(light)).toArray(float[][][]::new),
                workers);
        solver.solve(sketches.light(), polisher, basis.planes(), steps.next());
        Progress sloping = steps.next();
        for (int axis = 0; axis < slopes; axis++) {
            solver.solve(sketches.slope(axis), polisher, basis.slopes().get(axis), sloping.slice(axis, slopes));
        }
        float[] scales = normalise(basis, receiver, elements);
        return new Regions(
                tiles,
                windows.stream().map(window -> window.scaledBy(scales)).toList(),
                Arrays.copyOf(components.spectrum(), basis.size()));
    }

    /** Slot {@code 3 texel + i} is the texel's i-th region. Those with no weight make a last group. */
    private static Groups slotsByRegion(long[] mixes, int regions) {
        return Groups.of(
                IntStream.range(0, RegionMix.SLOTS * mixes.length)
                        .map(slot -> RegionMix.weight(mixes[slot / RegionMix.SLOTS], slot % RegionMix.SLOTS) > 0
                                ? RegionMix.region(mixes[slot / RegionMix.SLOTS], slot % RegionMix.SLOTS)
                                : regions)
                        .toArray(),
                regions + 1);
    }

    /** Brings each element's values to a root mean square of one, and returns what they were divided by. */
    private static float[] normalise(Basis basis, Receiver receiver, int elements) {
        float[] scales = new float[elements];
        for (int element = 0; element < basis.size(); element++) {
            float[] plane = basis.planes()[element];
            scales[element] = (float) Math.sqrt(IntStream.range(receiver.from(), receiver.to())
                    .mapToDouble(texel -> (double) plane[texel] * plane[texel])
                    .average()
                    .orElseThrow());
            for (float[][] planes : Stream.concat(Stream.<float[][]>of(basis.planes()), basis.slopes().stream())
                    .toList()) {
                for (int texel = receiver.from(); scales[element] > 0 && texel < receiver.to(); texel++) {
                    planes[element][texel] /= scales[element];
                }
            }
        }
        return scales;
    }

    Fitted with(MeasurementPoints points, List<Part> linked, double lambda) {
        return new Fitted(
                new Transfer(points, basis, linked),
                parts.stream().map(Regions::spectrum).toList(),
                0,
                lambda);
    }
}
