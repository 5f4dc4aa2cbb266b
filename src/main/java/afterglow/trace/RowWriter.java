package afterglow.trace;

import java.util.Arrays;

/** Sums the vertices of one row's paths by side, and writes them as entries of an {@link Operator}. Each thread needs its own. */
final class RowWriter {
    /** Red, green and blue, and then the three slopes times their sum. */
    private static final int VALUES = 6;

    /** Knuth's multiplicative hash. */
    private static final int SCATTER = 0x9E3779B1;

    /** So few slots are taken that a side seldom finds another in its own. */
    private static final int SLOTS_PER_ENTRY = 8;

    private final boolean withSlopes;
    private final int room;
    private final float share;

    private int[] sides = new int[256];
    private float[] strengths = new float[sides.length];
    private float[] values = new float[VALUES * sides.length];

    /** A hash table of the sides, with one more than each one's entry. */
    private int[] slots = new int[SLOTS_PER_ENTRY * sides.length];

    private int count;

    /** A row is the mean of {@code samples} paths. */
    RowWriter(int samples, boolean withSlopes) {
        this.withSlopes = withSlopes;
        room = OperatorTracer.rowEntries(samples);
        share = 1f / samples;
    }

    void add(int side, float red, float green, float blue, float[] slope, int slopeAt) {
        int slot = slotOf(side);
        if (slots[slot] == 0) {
            sides[count] = side;
            slots[slot] = ++count;
        }
        int at = VALUES * (slots[slot] - 1);
        values[at] += red;
        values[at + 1] += green;
        values[at + 2] += blue;
        if (withSlopes) {
            values[at + 3] += (red + green + blue) * slope[slopeAt];
            values[at + 4] += (red + green + blue) * slope[slopeAt + 1];
            values[at + 5] += (red + green + blue) * slope[slopeAt + 2];
        }
        if (count == sides.length) {
            grow();
        }
    }

    private int slotOf(int side) {
        int slot = (side * SCATTER) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        while (slots[slot] != 0 && sides[slots[slot] - 1] != side) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        sides = Arrays.copyOf(sides, 2 * count);
        strengths = new float[sides.length];
        values = Arrays.copyOf(values, VALUES * sides.length);
        slots = new int[SLOTS_PER_ENTRY * sides.length];
        for (int entry = 0; entry < count; entry++) {
            slots[slotOf(sides[entry])] = entry + 1;
        }
    }

    /** Puts the row's sum of each colour at a place. */
    void sum(float[] rgb, int at) {
        float red = 0;
        float green = 0;
        float blue = 0;
        for (int entry = 0; entry < count; entry++) {
            red += values[VALUES * entry];
            green += values[VALUES * entry + 1];
            blue += values[VALUES * entry + 2];
        }
        rgb[at] = share * red;
        rgb[at + 1] = share * green;
        rgb[at + 2] = share * blue;
    }

    /**
     * Ends the row, and returns where its entries end. Entries weaker than a threshold survive in proportion to their strength
     * and are raised to it, which keeps the expected row. They are drawn at even steps from {@code offset} (Fearnhead and Clifford
     * 2003).
     */
    int write(float offset, int[] ints, int start) {
        for (int entry = 0; entry < count; entry++) {
            strengths[entry] = values[VALUES * entry] + values[VALUES * entry + 1] + values[VALUES * entry + 2];
        }
        float threshold = threshold();
        // The table is not needed any more, so it holds the survivors.
        int[] kept = slots;
        int survivors = 0;
        double owed = offset;
        for (int entry = 0; entry < count; entry++) {
            int before = (int) owed;
            owed += Math.min(1, strengths[entry] / threshold);
            kept[survivors] = entry;
            survivors += (int) owed - before;
        }
        int end = start;
        for (int i = 0; i < Math.min(survivors, room + 1); i++, end += Operator.stride(withSlopes)) {
            writeEntry(kept[i], threshold, ints, end);
        }
        Arrays.fill(values, 0, VALUES * count, 0);
        Arrays.fill(slots, 0);
        count = 0;
        return end;
    }

    private void writeEntry(int entry, float threshold, int[] ints, int to) {
        int at = VALUES * entry;
        float inverse = 1 / strengths[entry];
        float scale = share * Math.max(1, threshold * inverse);
        ints[to] = sides[entry];
        ints[to + 1] = Rgb9e5.pack(scale * values[at], scale * values[at + 1], scale * values[at + 2]);
        if (withSlopes) {
            ints[to + 2] =
                    Operator.packSlope(values[at + 3] * inverse, values[at + 4] * inverse, values[at + 5] * inverse);
        }
    }

    /** The strength at which just as many entries survive as a row may have. Next to nothing if all fit. */
    private float threshold() {
        if (count <= room) {
            return Float.MIN_NORMAL;
        }
        // Entries above the threshold take one place each. Lowering it finds more of them, until it settles.
        for (float threshold = Float.MAX_VALUE; ; ) {
            int strong = 0;
            float weak = 0;
            for (int entry = 0; entry < count; entry++) {
                // Which it is, is a coin toss, so that is worked out without a branch.
                int above = Float.floatToRawIntBits(threshold - strengths[entry]) >>> 31;
                strong += above;
                weak += (1 - above) * strengths[entry];
            }
            if (strong >= room || weak / (room - strong) >= threshold) {
                return Math.max(Float.MIN_NORMAL, threshold);
            }
            threshold = weak / (room - strong);
        }
    }
}
