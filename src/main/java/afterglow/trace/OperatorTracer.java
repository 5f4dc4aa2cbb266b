package afterglow.trace;

import afterglow.base.Progress;
import afterglow.store.PieceOrder;
import afterglow.store.Store;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/** Traces the rows of an {@link Operator}: every vertex of a texel's paths adds the path's weight to the cell that it lies in. */
public final class OperatorTracer {
    /** Raise this whenever the same inputs would give other rows, so that cached ones are not used. */
    public static final int VERSION = 2;

    /** A longer row is thinned, which bounds the memory of bright rooms and of many samples. */
    private static final int ENTRIES_PER_PATH = 2;

    private static final int MAX_ROW_ENTRIES = 1024;

    private static final int PATHS_PER_TASK = 16_384;
    private static final int MIN_PIECE_TEXELS = 16;
    private static final int MAX_PIECE_ENTRIES = 1 << 21;

    private final Cells cells;
    private final Starts starts;
    private final int samples;
    private final boolean withSlopes;
    private final Tails tails;
    private final long seed;
    private final LongAdder rays = new LongAdder();

    /** Hears of each run of texels that was traced, and not found in the store. */
    @FunctionalInterface
    public interface Watcher {
        /** {@code reflected} is RGB for each texel: its light if every surface had an irradiance of one. */
        void traced(int from, int to, float[] reflected, long raysSoFar);
    }

    /** The cells' scene has no strands. */
    public OperatorTracer(Cells cells, Starts starts, int samples, boolean withSlopes, long seed) {
        this(cells, Tails.NONE, starts, samples, withSlopes, seed);
    }

    public OperatorTracer(Cells cells, Tails tails, Starts starts, int samples, boolean withSlopes, long seed) {
        this.tails = tails;
        this.cells = cells;
        this.starts = starts;
        this.samples = samples;
        this.seed = seed;
        this.withSlopes = withSlopes;
    }

    /** The most entries that a row has. */
    public static int rowEntries(int samples) {
        return Math.min(MAX_ROW_ENTRIES, ENTRIES_PER_PATH * samples);
    }

    public static int pieceTexels(int texels, int samples) {
        return Math.clamp(
                Math.ceilDiv(texels, Store.PIECES), MIN_PIECE_TEXELS, MAX_PIECE_ENTRIES / rowEntries(samples));
    }

    /** The store keeps the pieces under the prefix. */
    public Operator trace(Store store, String prefix, Watcher watcher, Progress progress) {
        int texels = starts.rows();
        int pieceTexels = pieceTexels(texels, samples);
        int grain = Math.max(1, PATHS_PER_TASK / samples / cells.scene().pathCost());
        int[][] pieces = new int[Math.ceilDiv(texels, pieceTexels)][0];
        PieceOrder.inTeam(store.workers(), prefix, texels, pieceTexels, grain, progress, (first, end, inSteps) -> {
            if (store.share().has(first / pieceTexels)) {
                pieces[first / pieceTexels] = store.keep(prefix + first, () -> {
                    var piece = new Piece(first, end);
                    inSteps.accept((from, to) -> watcher.traced(from, to, piece.trace(from, to), rays.sum()));
                    return Arrays.copyOf(piece.ints, piece.size);
                });
            }
        });
        return new Operator(pieces, pieceTexels, Operator.stride(withSlopes), samples);
    }

    /** The rows of some texels as they are written. */
    private final class Piece {
        private final int first;
        private final int[] ints;
        private final LightPath path = switch (starts) {
            case Origins origins -> new TexelPath(cells.scene(), origins, seed);
            case AirStarts air -> new AirPath(cells.scene(), air, seed);
        };
        private final CellGrid.Place place = new CellGrid.Place();
        private final RowWriter row = new RowWriter(samples, withSlopes);
        private final Tails.Waiting waiting = tails.new Waiting(samples);
        private int size;

        Piece(int first, int end) {
            this.first = first;
            size = end - first + 1;
            ints = new int[size + (end - first) * Operator.stride(withSlopes) * (rowEntries(samples) + 1)];
            ints[0] = size;
        }

        float[] trace(int from, int to) {
            float[] reflected = new float[3 * (to - from)];
            for (int texel = from; texel < to; texel++) {
                path.moveTo(texel);
                for (int sample = 0; sample < samples; sample++) {
                    tracePath();
                }
                waiting.finish(row);
                row.sum(reflected, 3 * (texel - from));
                size = row.write(path.rng.nextFloat(), ints, size);
                ints[texel - first + 1] = size;
            }
            rays.add(path.rays);
            path.rays = 0;
            return reflected;
        }

        private void tracePath() {
            for (path.start(); path.advance(); ) {
                int side = cells.sideAt(path.hit, place);
                row.add(side, path.red, path.green, path.blue, path.slope, 0);
                if (waiting.take(path, side, place.size)) {
                    return;
                }
            }
        }
    }
}
