package afterglow.trace;

import static afterglow.base.Rows.LANES;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import afterglow.base.Bfloat16;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The direct irradiance of every cell under every light, from one sample each. A cell's row holds a {@link Bfloat16} for each channel of each light, two to an
 * int, whose sign tells which side of the face is lit.
 */
final class CellLight {
    private static final VectorSpecies<Integer> INTS = LANES.withLanes(int.class);
    private static final int BOTH_SIGNS = 0x80008000;
    private static final int CELLS_PER_TASK = 256;

    /** A cache line, which is whole vectors on every machine of a farm. */
    private static final int ROW_STEP = 16;

    /** Column i is in the upper half of int i, or in the lower half of int i - rowSize. */
    private final int rowSize;

    private final int[] rows;

    CellLight(TraceScene scene, Cells cells, List<Emitter> emitters, Store store, String prefix, Progress progress) {
        rowSize = rowSize(emitters.stream().mapToInt(Emitter::channels).sum());
        rows = new int[Math.multiplyExact(rowSize, cells.count())];
        store.keepInPieces(
                prefix + "cells-",
                MemorySegment.ofArray(rows),
                cells.count(),
                CELLS_PER_TASK,
                progress,
                (from, to) -> shadeCells(scene, cells, emitters, from, to));
    }

    static int rowSize(int channels) {
        return Math.ceilDiv(channels, 2 * ROW_STEP) * ROW_STEP;
    }

    private void shadeCells(TraceScene scene, Cells cells, List<Emitter> emitters, int from, int to) {
        RayCaster caster = scene.newCaster();
        caster.coherent = true;
        SurfaceHit[] centres = new SurfaceHit[to - from];
        for (int i = 0; i < centres.length; i++) {
            centres[i] = new SurfaceHit();
            cells.locate(from + i, scene.surfaces(), centres[i]);
        }
        // Light by light: rays from neighbouring cells to one light take the same branches.
        int column = 0;
        for (Emitter emitter : emitters) {
            shade(emitter, column, centres, from, caster);
            column += emitter.channels();
        }
    }

    private void shade(Emitter emitter, int column, SurfaceHit[] centres, int firstCell, RayCaster caster) {
        var light = new LightSample();
        long shift = Rng.derive(0, column);
        int channels = emitter.channels();
        for (int i = 0; i < centres.length; i++) {
            int cell = firstCell + i;
            float cosine = emitter.sample(centres[i], Lattice.first(shift, cell), Lattice.second(shift, cell), light)
                    ? light.cosineAt(centres[i], caster, true)
                    : 0;
            for (int channel = 0; cosine != 0 && channel < channels; channel++) {
                int bits =
                        Bfloat16.encode(cosine * (channel == 0 ? light.red : channel == 1 ? light.green : light.blue))
                                & 0xFFFF;
                boolean upper = column + channel < rowSize;
                rows[cell * rowSize + column + channel - (upper ? 0 : rowSize)] |= upper ? bits << 16 : bits;
            }
        }
    }

    /** Where {@link Sum#total} has a channel of a column. */
    int sumIndex(int column, int channel) {
        return 2 * rowSize * channel + column;
    }

    /** Sums weighted rows. Hits are queued first, so that the memory fetches of their rows overlap. */
    final class Sum {
        private static final int QUEUE = 8;

        private final int[] starts = new int[QUEUE];
        private final int[] flips = new int[QUEUE];
        private final float[] weights = new float[3 * QUEUE];
        private final float[] sums = new float[3 * 2 * rowSize];
        private int queued;

        void clear() {
            Arrays.fill(sums, 0);
        }

        void add(int cell, boolean back, float red, float green, float blue) {
            starts[queued] = cell * rowSize;
            flips[queued] = back ? BOTH_SIGNS : 0;
            weights[3 * queued] = red;
            weights[3 * queued + 1] = green;
            weights[3 * queued + 2] = blue;
            if (++queued == QUEUE) {
                flush();
            }
        }

        void addTo(int column, int channel, float light) {
            sums[sumIndex(column, channel)] += light;
        }

        float[] total() {
            flush();
            return sums;
        }

        private void flush() {
            for (int column = 0; column < rowSize; column += INTS.length()) {
                addColumns(column);
            }
            queued = 0;
        }

        /** Both halves at once: six sums hide the latency of a multiply-add, and each line is fetched once. */
        private void addColumns(int at) {
            FloatVector red = FloatVector.fromArray(LANES, sums, at);
            FloatVector nextRed = FloatVector.fromArray(LANES, sums, at + rowSize);
            FloatVector green = FloatVector.fromArray(LANES, sums, at + 2 * rowSize);
            FloatVector nextGreen = FloatVector.fromArray(LANES, sums, at + 3 * rowSize);
            FloatVector blue = FloatVector.fromArray(LANES, sums, at + 4 * rowSize);
            FloatVector nextBlue = FloatVector.fromArray(LANES, sums, at + 5 * rowSize);
            for (int i = 0; i < queued; i++) {
                // As an int, light on the other side is negative.
                IntVector both = IntVector.fromArray(INTS, rows, starts[i] + at).lanewise(XOR, flips[i]);
                FloatVector light = both.and(0xFFFF0000).max(0).reinterpretAsFloats();
                FloatVector next = both.lanewise(LSHL, 16).max(0).reinterpretAsFloats();
                FloatVector weight = FloatVector.broadcast(LANES, weights[3 * i]);
                red = light.fma(weight, red);
                nextRed = next.fma(weight, nextRed);
                weight = FloatVector.broadcast(LANES, weights[3 * i + 1]);
                green = light.fma(weight, green);
                nextGreen = next.fma(weight, nextGreen);
                weight = FloatVector.broadcast(LANES, weights[3 * i + 2]);
                blue = light.fma(weight, blue);
                nextBlue = next.fma(weight, nextBlue);
            }
            red.intoArray(sums, at);
            nextRed.intoArray(sums, at + rowSize);
            green.intoArray(sums, at + 2 * rowSize);
            nextGreen.intoArray(sums, at + 3 * rowSize);
            blue.intoArray(sums, at + 4 * rowSize);
            nextBlue.intoArray(sums, at + 5 * rowSize);
        }
    }
}
