package afterglow.atlas;

import java.util.Arrays;
import java.util.BitSet;

/** The pixels taken so far in an atlas that is being packed. */
final class Sheet {
    static final int NO_ROOM = -1;

    private final int width;
    private final BitSet[] rows;
    /** The longest free run of each row, which rules out most rows without looking at pixels. */
    private final int[] longestRuns;

    Sheet(int width, int height) {
        this.width = width;
        rows = new BitSet[height];
        Arrays.setAll(rows, _ -> new BitSet(width));
        longestRuns = new int[height];
        Arrays.fill(longestRuns, width);
    }

    /** The first place, as {@code y * width + x}, where the footprint fits with its top in the given rows. */
    int firstFit(Footprint footprint, int fromY, int toY) {
        int widest = footprint.widestRow();
        int longestSpan = footprint.ends()[widest] - footprint.starts()[widest];
        for (int y = fromY; y < Math.min(toY, rows.length - footprint.height() + 1); y++) {
            if (longestRuns[y + widest] >= longestSpan) {
                int x = fitInRow(footprint, y);
                if (x != NO_ROOM) {
                    return y * width + x;
                }
            }
        }
        return NO_ROOM;
    }

    /** Goes round the footprint's rows and jumps past each obstacle, until all rows are clear at one x. */
    private int fitInRow(Footprint footprint, int y) {
        int height = footprint.height();
        int x = 0;
        int row = footprint.widestRow();
        for (int clear = 0; x + footprint.width() <= width; ) {
            int start = footprint.starts()[row];
            int obstacle = rows[y + row].previousSetBit(x + footprint.ends()[row] - 1);
            if (obstacle >= x + start) {
                x = rows[y + row].nextClearBit(obstacle) - start;
                clear = 0;
            } else if (++clear == height) {
                return x;
            } else {
                row = row + 1 == height ? 0 : row + 1;
            }
        }
        return NO_ROOM;
    }

    void place(Footprint footprint, int x, int y) {
        for (int row = 0; row < footprint.height(); row++) {
            BitSet taken = rows[y + row];
            taken.set(x + footprint.starts()[row], x + footprint.ends()[row]);
            int longest = width - taken.length();
            for (int start = taken.nextClearBit(0); start < taken.length(); ) {
                int end = taken.nextSetBit(start);
                longest = Math.max(longest, end - start);
                start = taken.nextClearBit(end);
            }
            longestRuns[y + row] = longest;
        }
    }
}
