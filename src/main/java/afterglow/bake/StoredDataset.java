package afterglow.bake;

import afterglow.algebra.Dataset;
import afterglow.base.Bfloat16;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.store.Pieces;
import afterglow.store.Store;
import afterglow.transfer.Part;
import java.lang.foreign.MemorySegment;
import java.nio.ShortBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A dataset on disk as {@link Bfloat16} values. A piece holds some texels under the lightings of one pose. */
final class StoredDataset {

    private static final int MAX_PIECE_VALUES = 1 << 23;
    private static final int MIN_PIECE_TEXELS = 16;

    private final Pieces pieces;
    private final int[] firsts;
    private final int texels;
    private final int pieceTexels;

    /** In the store's folder. */
    static StoredDataset of(Plan plan, Store store) {
        return new StoredDataset(
                store.pieces(),
                plan,
                store.get(plan.atlas(), Progress.NONE).texels().count());
    }

    private StoredDataset(Pieces pieces, Plan plan, int texels) {
        this.pieces = pieces;
        this.texels = texels;
        firsts = plan.firsts();
        pieceTexels = pieceTexels(plan, texels);
    }

    private static int pieceTexels(Plan plan, int texels) {
        int wanted = Math.ceilDiv(texels, Math.max(Store.PIECES / 8, Store.PIECES / plan.poses()));
        return Math.max(
                MIN_PIECE_TEXELS,
                Math.min(wanted, MAX_PIECE_VALUES / (3 * plan.lightingsOf(0).size())));
    }

    static int pieceCount(Plan plan, int texels) {
        return plan.poses() * Math.ceilDiv(texels, pieceTexels(plan, texels));
    }

    int pieceTexels() {
        return pieceTexels;
    }

    int columns() {
        return 3 * firsts[firsts.length - 1];
    }

    int columnsOf(int pose) {
        return 3 * (firsts[pose + 1] - firsts[pose]);
    }

    private static String name(int pose, int firstTexel) {
        return Pipeline.LIGHT + pose + "-" + firstTexel;
    }

    /** The first texels of a pose's pieces that are absent or damaged. */
    Set<Integer> missing(int pose, IntPredicate wanted, Workers workers, Progress progress) {
        Set<Integer> missing = ConcurrentHashMap.newKeySet();
        workers.forRanges(texels, pieceTexels, progress, (from, to) -> {
            if (wanted.test(from / pieceTexels)
                    && !pieces.isWhole(name(pose, from), (long) Short.BYTES * (to - from) * columnsOf(pose))) {
                missing.add(from);
            }
        });
        return missing;
    }

    boolean isWhole(Workers workers, Progress progress) {
        return IntStream.range(0, firsts.length - 1)
                .allMatch(pose -> missing(pose, _ -> true, workers, progress).isEmpty());
    }

    /** {@code encoded} is {@code [texel - firstTexel][column of the pose]}. */
    void write(int pose, int firstTexel, short[] encoded) {
        pieces.write(name(pose, firstTexel), MemorySegment.ofArray(encoded));
    }

    /** Some of the texels, raised to 1 / gamma. A table of all 16-bit values makes that free. */
    Dataset view(Receiver receiver, double gamma) {
        float[] linear = new float[1 << 15];
        for (int bits = 0; bits < linear.length; bits++) {
            linear[bits] = Bfloat16.decode((short) bits);
        }
        float[] table = gamma == 1 ? null : Part.toGammaSpace(linear, gamma);
        return new Dataset(receiver.to() - receiver.from(), columns(), (from, to, values) -> {
            for (int pose = 0; pose + 1 < firsts.length; pose++) {
                for (int texel = receiver.from() + from;
                        texel < receiver.from() + to;
                        texel += pieceTexels - texel % pieceTexels) {
                    int rows = Math.min(receiver.from() + to - texel, pieceTexels - texel % pieceTexels);
                    decode(pose, texel, rows, table, values, texel - receiver.from() - from);
                }
            }
        });
    }

    private void decode(int pose, int texel, int rows, float @Nullable [] table, float[] values, int firstRow) {
        int width = columnsOf(pose);
        short[] encoded = new short[width];
        int[] bits = new int[width];
        ShortBuffer stored = pieces.readPart(
                        name(pose, texel - texel % pieceTexels),
                        (long) Short.BYTES * (texel % pieceTexels) * width,
                        Short.BYTES * rows * width)
                .asShortBuffer();
        for (int row = 0; row < rows; row++) {
            stored.get(encoded);
            int at = (firstRow + row) * columns() + 3 * firsts[pose];
            if (table == null) {
                Bfloat16.decode(encoded, bits, values, at);
            } else {
                for (int i = 0; i < width; i++) {
                    values[at + i] = table[encoded[i] & Short.MAX_VALUE];
                }
            }
        }
    }
}
