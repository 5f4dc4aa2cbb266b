package afterglow.trace;

import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sides of cells, with those that pass on little light joined to their neighbours. Most sides are backs or lie buried, and
 * shading and clustering each of them would take most of a bake. A plot is a run of sides that lie close together, face one way
 * and share a sealed space.
 *
 * @param plotOf for each side
 * @param sides for each plot its busiest side, which stands for it
 */
public record Plots(int[] plotOf, int[] sides) {
    /** The most that a plot may have besides that of its busiest side, in units of a cell's mean importance. */
    private static final float MAX_IMPORTANCE = 0.15f;

    /** In widths of a cell: how far a plot reaches from its first side. */
    private static final float REACH = 5;

    private static final float MIN_NORMAL_COSINE = 0.9f;
    private static final int SIDES_PER_TASK = 8192;

    /** Every side by itself. */
    public static Plots single(Cells cells) {
        int[] all = IntStream.range(0, cells.sideCount()).toArray();
        return new Plots(all, all);
    }

    public static Plots of(Traffic traffic, Spaces spaces, Workers workers, Progress progress) {
        int count = traffic.cells().sideCount();
        float limit = (float) (MAX_IMPORTANCE
                * Rows.sum(traffic.importance())
                / traffic.cells().worthKnowing());
        int[] plotOf = new int[count];
        int[][] sides = new int[Math.ceilDiv(count, SIDES_PER_TASK)][];
        workers.forRanges(count, SIDES_PER_TASK, progress, (from, to) -> {
            var own = new IntList();
            join(traffic, spaces, limit, from, to, plotOf, own);
            join(traffic, spaces, limit, from + 1, to, plotOf, own);
            sides[from / SIDES_PER_TASK] = own.toArray();
        });
        for (int task = 0, first = 0; task < sides.length; first += sides[task++].length) {
            for (int side = task * SIDES_PER_TASK; side < Math.min(count, (task + 1) * SIDES_PER_TASK); side++) {
                plotOf[side] += first;
            }
        }
        return new Plots(
                plotOf, Arrays.stream(sides).flatMapToInt(Arrays::stream).toArray());
    }

    /** Adds the plots of every second side, so of fronts or of backs. */
    private static void join(
            Traffic traffic, Spaces spaces, float limit, int from, int to, int[] plotOf, IntList sides) {
        Cells cells = traffic.cells();
        float[] importance = traffic.importance();
        var first = new SurfaceHit();
        var next = new SurfaceHit();
        for (int side = from; side < to; ) {
            traffic.locate(side, cells.scene().surfaces(), first);
            float reach = REACH * cells.sizeOf(side / 2);
            int busiest = side;
            float sum = 0;
            do {
                plotOf[side] = sides.size();
                sum += importance[side];
                busiest = importance[side] > importance[busiest] ? side : busiest;
                side += 2;
            } while (side < to
                    && sum - Math.max(0, importance[busiest] - importance[side]) <= limit
                    && spaces.ofSide()[side] == spaces.ofSide()[busiest]
                    && liesBeside(first, side, reach, traffic, next));
            sides.add(busiest);
        }
    }

    private static boolean liesBeside(SurfaceHit first, int side, float reach, Traffic traffic, SurfaceHit own) {
        traffic.locate(side, traffic.cells().scene().surfaces(), own);
        float x = own.x - first.x;
        float y = own.y - first.y;
        float z = own.z - first.z;
        return x * x + y * y + z * z < reach * reach
                && own.faceX * first.faceX + own.faceY * first.faceY + own.faceZ * first.faceZ > MIN_NORMAL_COSINE;
    }

    public int count() {
        return sides.length;
    }
}
