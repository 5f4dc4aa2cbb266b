package afterglow.base;

/**
 * Processes that all run the same bake at the same time, and divide its large loops among them. Each finds the others' results
 * where it would have computed them, so all end with the same bytes, and any of them can finish alone.
 */
public interface Team {
    Team ALONE = (_, workers, items, grain, progress, _, task) -> workers.forRanges(items, grain, progress, task);

    /** As {@link Workers#forRanges}. Every process must call this with the same names in the same order. */
    void share(
            String name,
            Workers workers,
            int items,
            int grain,
            Progress progress,
            Outputs outputs,
            Workers.RangeTask task);

    /** Whether this process is the first to ask for a piece of work. */
    default boolean claim(String piece) {
        return true;
    }

    /** Waits for a piece that another has claimed, at most until a {@link System#nanoTime}: that one may have been killed. */
    default void await(String piece, long deadline) {}
}
