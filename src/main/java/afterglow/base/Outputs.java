package afterglow.base;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** What a range of a loop leaves behind, in the form in which a {@link Team} hands it on. */
public interface Outputs {
    int[] save(int from, int to);

    void load(int from, int to, int[] saved);

    /** The stretches of memory that a range fills. */
    @FunctionalInterface
    interface Stretches {
        List<MemorySegment> of(int from, int to);
    }

    static Outputs in(Stretches stretches) {
        return new Outputs() {
            @Override
            public int[] save(int from, int to) {
                List<MemorySegment> own = stretches.of(from, to);
                long bytes = own.stream().mapToLong(MemorySegment::byteSize).sum();
                int[] saved = new int[Math.toIntExact(Math.ceilDiv(bytes, Integer.BYTES))];
                long at = 0;
                for (MemorySegment stretch : own) {
                    MemorySegment.copy(stretch, 0, MemorySegment.ofArray(saved), at, stretch.byteSize());
                    at += stretch.byteSize();
                }
                return saved;
            }

            @Override
            public void load(int from, int to, int[] saved) {
                long at = 0;
                for (MemorySegment stretch : stretches.of(from, to)) {
                    MemorySegment.copy(MemorySegment.ofArray(saved), at, stretch, 0, stretch.byteSize());
                    at += stretch.byteSize();
                }
            }
        };
    }

    /** Arrays in which each of so many items has an equal stretch. */
    static Outputs inArrays(int items, MemorySegment... arrays) {
        return in((from, to) -> Arrays.stream(arrays)
                .map(array -> array.asSlice(array.byteSize() / items * from, array.byteSize() / items * (to - from)))
                .toList());
    }

    /** A row for each item, which is there before the loop. */
    static Outputs inRows(float[][] rows) {
        return in((from, to) ->
                Arrays.stream(rows, from, to).map(MemorySegment::ofArray).toList());
    }

    /** A row of any length for each item, which the loop makes. */
    static Outputs asRows(int[][] rows) {
        return new Outputs() {
            @Override
            public int[] save(int from, int to) {
                int[] saved = new int
                        [Arrays.stream(rows, from, to)
                                .mapToInt(row -> 1 + row.length)
                                .sum()];
                for (int item = from, at = 0; item < to; at += 1 + rows[item++].length) {
                    saved[at] = rows[item].length;
                    System.arraycopy(rows[item], 0, saved, at + 1, rows[item].length);
                }
                return saved;
            }

            @Override
            public void load(int from, int to, int[] saved) {
                for (int item = from, at = 0; item < to; at += 1 + rows[item++].length) {
                    rows[item] = Arrays.copyOfRange(saved, at + 1, at + 1 + saved[at]);
                }
            }
        };
    }
}
