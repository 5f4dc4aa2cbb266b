package afterglow.trace;

import java.util.function.IntConsumer;

/**
 * Lets a path go on without rays. A diffuse bounce forgets where the light came from, so once a path has landed on a side, the
 * rest of any of the {@link Walks} that landed there is as good as its own (path reuse: Bekaert, Sbert and Halton 2002). In a
 * room most bounces then cost a few reads from memory.
 */
public final class Tails {
    /** With these, every path is traced to its end. */
    public static final Tails NONE = new Tails(new int[0][], new int[0], new int[0]);

    /** With fewer, the texels that see a side would all share the same few tails. */
    private static final int MIN_VISITS = 8;

    /**
     * In widths of a cell. After a shorter step the paths of a texel land on a few cells only, and would share too few tails. It
     * also matters then where in the cell they land.
     */
    private static final float MIN_STEP = 2;

    /** A visit is a piece of the walks, above so many bits for its vertex there. */
    private static final int VERTEX_BITS = 19;

    private final int[][] walks;

    /** Where each side's visits start, and then where the last ends. */
    private final int[] firsts;

    private final int[] visits;

    private Tails(int[][] walks, int[] firsts, int[] visits) {
        this.walks = walks;
        this.firsts = firsts;
        this.visits = visits;
    }

    /** A cell that a wall cuts gets none, since they might lead on from the other room. */
    public static Tails of(Traffic traffic, Spaces spaces) {
        int[][] walks = traffic.walks().pieces();
        int[] firsts = new int[traffic.cells().sideCount() + 1];
        for (int[] piece : walks) {
            forEachVisit(piece, vertex -> firsts[piece[vertex]]++);
        }
        boolean[] served = new boolean[firsts.length];
        for (int side = 0, total = 0; side < firsts.length; side++) {
            served[side] = firsts[side] >= MIN_VISITS && !spaces.cut()[side];
            total += served[side] ? firsts[side] : 0;
            firsts[side] = total;
        }
        int[] visits = new int[firsts[firsts.length - 1]];
        // Each side's visits are filled from their end, which leaves it with their start.
        for (int number = 0; number < walks.length; number++) {
            int[] piece = walks[number];
            int high = number << VERTEX_BITS;
            forEachVisit(piece, vertex -> {
                if (served[piece[vertex]]) {
                    visits[--firsts[piece[vertex]]] = high | (vertex / Walks.VERTEX);
                }
            });
        }
        return new Tails(walks, firsts, visits);
    }

    /** The vertices that a tail may follow are those with their own weight: the first few of each path. */
    private static void forEachVisit(int[] piece, IntConsumer action) {
        int end = Math.min(piece.length, Walks.VERTEX << VERTEX_BITS);
        for (int vertex = 0, depth = 1; vertex < end; vertex += Walks.VERTEX) {
            if (depth <= Walks.KEPT_WHOLE) {
                action.accept(vertex);
            }
            depth = Walks.endsPath(piece, vertex) ? 1 : depth + 1;
        }
    }

    /** The paths of one row that have been left to their tails. Each thread needs its own. */
    final class Waiting {
        private static final int VALUES = 6;

        /** Each path's choice among the visits, and later that visit. */
        private final int[] chosen;

        /** Each path's red, green and blue, and its slope. */
        private final float[] values;

        private int count;

        Waiting(int paths) {
            chosen = new int[paths];
            values = new float[VALUES * paths];
        }

        /** Takes over a path that has just landed on a side, if it can. */
        boolean take(LightPath path, int side, float cellSize) {
            if (visits.length == 0 || path.caster.reach < MIN_STEP * cellSize || firsts[side + 1] == firsts[side]) {
                return false;
            }
            int visited = firsts[side + 1] - firsts[side];
            chosen[count] = firsts[side] + (int) (((path.rng.nextLong() >>> 32) * visited) >>> 32);
            values[VALUES * count] = path.red;
            values[VALUES * count + 1] = path.green;
            values[VALUES * count + 2] = path.blue;
            System.arraycopy(path.slope, 0, values, VALUES * count + 3, 3);
            count++;
            return true;
        }

        /** Adds their tails to the row. The reads of all paths come together, so that they wait for memory at the same time. */
        void finish(RowWriter row) {
            int going = 0;
            for (int i = 0; i < count; i++) {
                int visit = visits[chosen[i]];
                chosen[going] = visit;
                System.arraycopy(values, VALUES * i, values, VALUES * going, VALUES);
                going += Walks.endsPath(walks[visit >>> VERTEX_BITS], vertexOf(visit)) ? 0 : 1;
            }
            for (int i = 0; i < going; i++) {
                follow(walks[chosen[i] >>> VERTEX_BITS], vertexOf(chosen[i]), VALUES * i, row);
            }
            count = 0;
        }

        private static int vertexOf(int visit) {
            return Walks.VERTEX * (visit & ((1 << VERTEX_BITS) - 1));
        }

        private void follow(int[] piece, int visited, int at, RowWriter row) {
            float red = values[at];
            float green = values[at + 1];
            float blue = values[at + 2];
            int vertex = visited;
            do {
                vertex += Walks.VERTEX;
                red *= Rgb9e5.channel(piece[vertex + 1], 0);
                green *= Rgb9e5.channel(piece[vertex + 1], 1);
                blue *= Rgb9e5.channel(piece[vertex + 1], 2);
                row.add(piece[vertex], red, green, blue, values, at + 3);
            } while (!Walks.endsPath(piece, vertex));
        }
    }
}
