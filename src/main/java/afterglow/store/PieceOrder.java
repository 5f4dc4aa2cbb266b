package afterglow.store;

import afterglow.base.Progress;
import afterglow.base.Team;
import afterglow.base.Workers;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Works through pieces in an order that is spread evenly over them at all times. Neighbouring items cost alike, and some of a
 * model's ten times as much as others, so only in such an order does the share that is done tell the time that is left.
 */
public final class PieceOrder {
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);

    /** Another machine may take so many times as long for a piece as this one has for any. */
    private static final int SLOWER = 4;

    private PieceOrder() {}

    /**
     * As {@link #forEach}, with each piece named by the prefix and its first item. The pieces that others of the workers' {@link
     * Team} are making come last, so that the task finds them there.
     */
    public static void inTeam(
            Workers workers,
            String prefix,
            int items,
            int pieceSize,
            int grain,
            Progress progress,
            Workers.NestedTask task) {
        Team team = workers.team();
        boolean[] taken = new boolean[Math.ceilDiv(items, pieceSize)];
        var longest = new AtomicLong();
        forEach(workers, items, pieceSize, grain, progress, (from, to, inSteps) -> {
            long start = System.nanoTime();
            if (team.claim(prefix + from)) {
                task.run(from, to, inSteps);
                longest.accumulateAndGet(System.nanoTime() - start, Math::max);
            } else {
                taken[from / pieceSize] = true;
            }
        });
        long deadline = System.nanoTime() + LEAST_PATIENCE.toNanos() + SLOWER * longest.get();
        if (IntStream.range(0, taken.length).anyMatch(piece -> taken[piece])) {
            workers.forNestedRanges(items, pieceSize, grain, progress.part(1, 1), (from, to, inSteps) -> {
                if (taken[from / pieceSize]) {
                    team.await(prefix + from, deadline);
                    task.run(from, to, inSteps);
                }
            });
        }
    }

    /** As {@link Workers#forRanges}, with the same ranges. */
    public static void forRanges(Workers workers, int items, int grain, Progress progress, Workers.RangeTask task) {
        forEach(workers, items, grain, grain, progress, (_, _, inSteps) -> inSteps.accept(task));
    }

    /** As {@link Workers#forNestedRanges}, with the same ranges. */
    public static void forEach(
            Workers workers, int items, int pieceSize, int grain, Progress progress, Workers.NestedTask task) {
        // By their reversed bits (van der Corput's sequence). A last piece that is shorter stays last.
        int[] whole = IntStream.range(0, items / pieceSize)
                .boxed()
                .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
                .mapToInt(piece -> piece)
                .toArray();
        workers.forNestedRanges(items, pieceSize, grain, progress, (from, to, inSteps) -> {
            int turn = from / pieceSize;
            int shift = turn < whole.length ? (whole[turn] - turn) * pieceSize : 0;
            task.run(
                    from + shift,
                    to + shift,
                    step -> inSteps.accept((first, end) -> step.run(first + shift, end + shift)));
        });
    }
}
