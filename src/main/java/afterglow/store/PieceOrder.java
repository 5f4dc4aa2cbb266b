package afterglow.store;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Works through pieces in an order that is spread evenly over them at all times. Neighbouring items cost alike, and some of a
 * model's ten times as much as others, so only in such an order does the share that is done tell the time that is left.
 */
public final class PieceOrder {
    private PieceOrder() {}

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
