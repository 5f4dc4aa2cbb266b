package afterglow.trace;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.lang.foreign.MemorySegment;

/** Keeps costly pieces of work under their names, so that an interrupted bake, or another machine, can take them up. */
@FunctionalInterface
public interface Shelf {
    Shelf NONE = (_, _, compute) -> compute.run();

    /** How many pieces a stage is cut into: few files, and little to repeat. */
    int PIECES = 128;

    /** Copies a kept piece into the target, which is all zeros; or has it computed there, and keeps it. */
    void fill(String name, MemorySegment target, Runnable compute);

    /** Fills an array that has a stretch for each item, piece by piece. What is not kept is computed {@code grain} items at a time. */
    default void fillInPieces(
            String prefix,
            MemorySegment array,
            int items,
            int grain,
            Workers workers,
            Progress progress,
            Workers.RangeTask compute) {
        long itemBytes = array.byteSize() / Math.max(1, items);
        workers.forNestedRanges(
                items,
                Math.max(grain, Math.ceilDiv(items, PIECES)),
                grain,
                progress,
                (from, to, inSteps) -> fill(
                        prefix + from,
                        array.asSlice(from * itemBytes, (to - from) * itemBytes),
                        () -> inSteps.accept(compute)));
    }
}
