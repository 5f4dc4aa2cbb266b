package afterglow.trace;

import java.lang.foreign.MemorySegment;

/** Keeps costly pieces of work under their names, so that an interrupted bake, or another machine, can take them up. */
@FunctionalInterface
public interface Shelf {
    Shelf NONE = (_, _, compute) -> compute.run();

    /** How many pieces a stage is cut into: few files, and little to repeat. */
    int PIECES = 128;

    /** Copies a kept piece into the target, which is all zeros; or has it computed there, and keeps it. */
    void fill(String name, MemorySegment target, Runnable compute);

    /** The items in each piece of a stage. */
    static int pieceSize(int items, int least) {
        return Math.max(least, Math.ceilDiv(items, PIECES));
    }
}
