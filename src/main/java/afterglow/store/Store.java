package afterglow.store;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes what is not there. It remembers the latest result of each kind of {@link Task}, and may keep the pieces of a
 * task's work in a folder. Refitting, resuming, repairing a damaged cache and baking on a farm are all this one mechanism.
 */
public final class Store {
    /** How many pieces a task's work is cut into: few files, and little to repeat. */
    public static final int PIECES = 128;

    private final Workers workers;
    private final Map<Class<?>, Slot> slots;
    private final @Nullable Pieces pieces;
    private final Share share;

    private static final class Slot {
        /** Of the value, and null while there is none. It can be read while another thread computes. */
        volatile @Nullable Object key;

        @Nullable
        Object value;
    }

    /** With nothing on disk. */
    public Store(Workers workers) {
        this(workers, new ConcurrentHashMap<>(), null, Share.ALL);
    }

    private Store(Workers workers, Map<Class<?>, Slot> slots, @Nullable Pieces pieces, Share share) {
        this.workers = workers;
        this.slots = slots;
        this.pieces = pieces;
        this.share = share;
    }

    /** The same memory, with pieces in a folder. */
    public Store keptIn(Pieces folder) {
        return new Store(workers, slots, folder, share);
    }

    public Store inMemory() {
        return new Store(workers, slots, null, Share.ALL);
    }

    /** Works on some of the pieces only, for the sake of what it leaves in the folder. It remembers no result. */
    public Store limitedTo(Share own) {
        return new Store(workers, new ConcurrentHashMap<>(), pieces, own);
    }

    public Workers workers() {
        return workers;
    }

    public Pieces pieces() {
        return Objects.requireNonNull(pieces, "This store has no folder");
    }

    public Share share() {
        return share;
    }

    public <T> T get(Task<T> task, Progress progress) {
        return get(task, () -> task.compute(this, progress));
    }

    /** The value that is remembered under an equal key, or else the supplier's. A key's class stands for one type of value. */
    @SuppressWarnings("unchecked")
    public <T> T get(Object key, Supplier<T> compute) {
        Slot slot = slots.computeIfAbsent(key.getClass(), _ -> new Slot());
        synchronized (slot) {
            if (slot.value == null || !key.equals(slot.key)) {
                // The old value goes first, since both may not fit.
                slot.key = null;
                slot.value = null;
                slot.value = compute.get();
                slot.key = key;
            }
            return (T) slot.value;
        }
    }

    /** Whether a value is remembered under an equal key. It does not wait for one that is being computed. */
    public boolean has(Object key) {
        Slot slot = slots.get(key.getClass());
        return slot != null && key.equals(slot.key);
    }

    /** How many of so many pieces under a prefix are in the folder, from 0 to 1. They are not checked. */
    public double keptShare(String prefix, int count) {
        return pieces == null ? 0 : Math.min(1, pieces.count(prefix) / (double) count);
    }

    /** Copies a kept piece into the target, which is all zeros; or has it computed there, and keeps it. */
    public void keep(String name, MemorySegment target, Runnable compute) {
        if (pieces == null) {
            compute.run();
        } else if (!pieces.read(name, target)) {
            compute.run();
            pieces.write(name, target);
        }
    }

    /** The same for a piece whose size is not known beforehand. */
    public int[] keep(String name, Supplier<int[]> compute) {
        int[] values = pieces == null ? null : pieces.readInts(name);
        if (values == null) {
            values = compute.get();
            if (pieces != null) {
                pieces.write(name, MemorySegment.ofArray(values));
            }
        }
        return values;
    }

    /** Fills an array that has a stretch for each item, piece by piece. What is not kept is computed {@code grain} items at a time. */
    public void keepInPieces(
            String prefix, MemorySegment array, int items, int grain, Progress progress, Workers.RangeTask compute) {
        long itemBytes = array.byteSize() / Math.max(1, items);
        int size = Math.max(grain, Math.ceilDiv(items, PIECES));
        PieceOrder.inTeam(workers, prefix, items, size, grain, progress, (from, to, inSteps) -> {
            if (share.has(from / size)) {
                keep(
                        prefix + from,
                        array.asSlice(from * itemBytes, (to - from) * itemBytes),
                        () -> inSteps.accept(compute));
            }
        });
    }
}
