package afterglow.fit.regional;

import afterglow.base.IntList;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.measure.Patches;
import afterglow.trace.Operator;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Links many regions or probes, on all threads and machines. */
final class Linker {
    /** The links of one, from a row that is the caller's until then. */
    @FunctionalInterface
    interface Cutter<R> {
        Links cut(R row, int receiver);
    }

    private Linker() {}

    /** With at most {@code links} for each region. */
    static Links linkRegions(
            RegionalBasis.Regions part,
            Operator operator,
            Patches patches,
            ExpectedLight expected,
            int links,
            Workers workers,
            Progress progress) {
        int elements = part.spectrum().length;
        return link(
                part.windows().size(),
                elements,
                () -> new RegionRow(operator, patches, expected, part.tiles(), elements),
                (row, region) -> LinkCut.of(row.gather(part.windows().get(region)), patches.tree(), expected, links, 3),
                workers,
                progress);
    }

    static <R> Links link(
            int count, int elements, Supplier<R> newRow, Cutter<R> cutter, Workers workers, Progress progress) {
        Links[] links = new Links[count];
        // A row is as large as the tree, so the threads hand theirs on.
        var idle = new ConcurrentLinkedQueue<R>();
        workers.shareEach("links", count, progress, outputsIn(links, elements), receiver -> {
            R row = Objects.requireNonNullElseGet(idle.poll(), newRow);
            links[receiver] = LinkBytes.round(cutter.cut(row, receiver));
            idle.add(row);
        });
        return Links.join(List.of(links));
    }

    /** For each receiver: its number of links, and their sources, colours and shapes. */
    private static Outputs outputsIn(Links[] all, int elements) {
        return new Outputs() {
            @Override
            public int[] save(int from, int to) {
                var saved = new IntList();
                for (Links links : Arrays.copyOfRange(all, from, to)) {
                    saved.add(links.count());
                    Arrays.stream(links.sources()).forEach(saved::add);
                    for (float[] values : List.of(links.colours(), links.shapes())) {
                        for (float value : values) {
                            saved.add(Float.floatToRawIntBits(value));
                        }
                    }
                }
                return saved.toArray();
            }

            @Override
            public void load(int from, int to, int[] saved) {
                IntBuffer ints = IntBuffer.wrap(saved);
                for (int receiver = from; receiver < to; receiver++) {
                    int[] sources = new int[ints.get()];
                    ints.get(sources);
                    int count = sources.length;
                    all[receiver] = new Links(
                            elements,
                            new int[] {0, count},
                            sources,
                            floats(ints, 3 * count),
                            floats(ints, elements * count),
                            true);
                }
            }
        };
    }

    private static float[] floats(IntBuffer ints, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = Float.intBitsToFloat(ints.get());
        }
        return values;
    }
}
