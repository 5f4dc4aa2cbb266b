package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.atlas.Coverage;
import afterglow.base.Groups;
import afterglow.base.IntList;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.Neighbours;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/**
 * A receiver's texels in small groups, each the joined texels of one square of the atlas. Their mean light has little noise,
 * and all of it fits in memory. Texels are counted from the receiver's first.
 *
 * @param bands runs of texels that hold whole tiles: where each starts, and then where the last ends
 */
public record Tiles(Receiver receiver, int[] tileOf, Groups texels, int[] bands) {
    /** A region needs more tiles than elements, or its basis would be made of their noise. */
    private static final int TILES_PER_REGION = 24;

    private static final int MAX_SIDE = 8;
    private static final int VALUES_PER_READ = 1 << 16;

    /** The side of the squares. */
    public static int side(long texels, int regions) {
        return Math.clamp(Math.round(Math.sqrt(texels / (double) regions / TILES_PER_REGION)), 1, MAX_SIDE);
    }

    static Tiles of(Receiver receiver, TexelGraph graph, int regions) {
        Coverage coverage = graph.frames().texels().coverage();
        int side = side(receiver.count(), regions);
        IntUnaryOperator band = texel -> coverage.pixels()[receiver.from() + texel] / coverage.resolution() / side;
        IntUnaryOperator column = texel -> coverage.pixels()[receiver.from() + texel] % coverage.resolution() / side;
        int[] tileOf = new int[receiver.count()];
        Arrays.fill(tileOf, -1);
        var bands = new IntList();
        var flood = new IntList();
        int count = 0;
        for (int start = 0; start < tileOf.length; start++) {
            if (start == 0 || band.applyAsInt(start) != band.applyAsInt(start - 1)) {
                bands.add(start);
            }
            if (tileOf[start] < 0) {
                tileOf[start] = count++;
                flood.truncate(0);
                flood.add(start);
                for (int i = 0; i < Neighbours.WAYS * flood.size(); i++) {
                    int other =
                            graph.neighbours().of(receiver.from() + flood.get(i / Neighbours.WAYS), i % Neighbours.WAYS)
                                    - receiver.from();
                    if (other >= 0
                            && tileOf[other] < 0
                            && band.applyAsInt(other) == band.applyAsInt(start)
                            && column.applyAsInt(other) == column.applyAsInt(start)) {
                        tileOf[other] = tileOf[start];
                        flood.add(other);
                    }
                }
            }
        }
        bands.add(tileOf.length);
        return new Tiles(receiver, tileOf, Groups.of(tileOf, count), bands.toArray());
    }

    int count() {
        return texels.count();
    }

    /** Each tile's mean of a dataset's columns. */
    float[][] means(Dataset dataset, Workers workers, Progress progress) {
        int columns = dataset.columns();
        int step = Math.ceilDiv(VALUES_PER_READ, columns);
        float[][] means = new float[count()][columns];
        var done = new AtomicInteger();
        // Tiles are numbered in the order of their first texels, so a band's follow each other.
        IntUnaryOperator firstTile = band -> band + 1 < bands.length ? tileOf[bands[band]] : count();
        Outputs outputs =
                Outputs.in((from, to) -> Arrays.stream(means, firstTile.applyAsInt(from), firstTile.applyAsInt(to))
                        .map(MemorySegment::ofArray)
                        .toList());
        workers.shareEach("tiles", bands.length - 1, Progress.NONE, outputs, band -> {
            float[] values = new float[step * columns];
            for (int from = bands[band]; from < bands[band + 1]; from += step) {
                int count = Math.min(step, bands[band + 1] - from);
                dataset.read(from, from + count, values);
                for (int i = 0; i < count; i++) {
                    int tile = tileOf[from + i];
                    Rows.add(means[tile], 0, 1f / texels.sizeOf(tile), values, i * columns, columns);
                }
                progress.report(done.addAndGet(count) / (double) tileOf.length);
            }
        });
        return means;
    }
}
