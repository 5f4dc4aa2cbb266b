package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.base.Groups;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.Field;
import afterglow.polish.Polisher;
import afterglow.receiver.Receiver;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Finds each texel's values: the v that minimises {@code |y - v * (sum over r: weight[r] * C[r])|^2}, with y the texel's
 * sketch and C[r] the coefficients of its regions under that sketch.
 *
 * <p>The light is first reduced to its dot products with each region's coefficients. Those are linear in the light and mean
 * the same all over a region, so they are what is denoised and stitched.
 */
final class TexelSolver {
    /** It bounds the values where the coefficients of neighbouring regions cancel. */
    private static final float DAMPING = 1e-3f;

    private static final int TEXELS_PER_TASK = 256;

    private final Receiver receiver;
    private final long[] mixes;
    private final Groups slots;
    private final float[][][] coefficients;
    private final int elements;
    private final Workers workers;

    /** For each two regions that meet, the dot products of their coefficients, plus their transpose unless they are one. */
    private final Map<Integer, float[]> products = new ConcurrentHashMap<>();

    /** {@code slots} are those of the mixes, by region; {@code coefficients} are {@code [region][element][column]}. */
    TexelSolver(Receiver receiver, long[] mixes, Groups slots, float[][][] coefficients, Workers workers) {
        this.receiver = receiver;
        this.mixes = mixes;
        this.slots = slots;
        this.coefficients = coefficients;
        this.workers = workers;
        elements = coefficients[0].length;
    }

    /** Fills the receiver's stretch of the planes. */
    void solve(Dataset sketch, Polisher polisher, float[][] planes, Progress progress) {
        Iterator<Progress> steps = progress.steps(2, 3, 1);
        Field[] fields = IntStream.range(0, coefficients.length)
                .mapToObj(region -> Field.zero(
                        Arrays.stream(slots.get(region))
                                .map(slot -> receiver.from() + slot / RegionMix.SLOTS)
                                .toArray(),
                        elements))
                .toArray(Field[]::new);
        workers.shareRanges(
                "dots",
                mixes.length,
                TEXELS_PER_TASK,
                steps.next(),
                Outputs.in((from, to) -> regionsOf(from, to)
                        .mapToObj(region -> fields[region].stretch(receiver.from() + from, receiver.from() + to))
                        .toList()),
                (from, to) -> project(read(sketch, from, to), from, to, fields));
        workers.shareEach(
                "polish",
                fields.length,
                steps.next(),
                Outputs.inRows(Arrays.stream(fields).map(Field::values).toArray(float[][]::new)),
                region -> polishAsLight(fields[region], region, polisher));
        Outputs solved = Outputs.in((from, to) -> Arrays.stream(planes)
                .map(plane -> MemorySegment.ofArray(plane)
                        .asSlice((long) Float.BYTES * (receiver.from() + from), (long) Float.BYTES * (to - from)))
                .toList());
        workers.shareRanges("values", mixes.length, TEXELS_PER_TASK, steps.next(), solved, (from, to) -> {
            float[] values = new float[elements];
            Layers solver = solverOf(mixes[from]);
            for (int i = from; i < to; i++) {
                solver = i == from || mixes[i] == mixes[i - 1] ? solver : solverOf(mixes[i]);
                Arrays.fill(values, 0);
                for (int slot = 0; slot < RegionMix.SLOTS && RegionMix.weight(mixes[i], slot) > 0; slot++) {
                    Field field = fields[RegionMix.region(mixes[i], slot)];
                    Rows.add(
                            values,
                            0,
                            RegionMix.weight(mixes[i], slot),
                            field.values(),
                            field.offsetOf(receiver.from() + i),
                            elements);
                }
                solver.solve(values);
                for (int element = 0; element < planes.length; element++) {
                    planes[element][receiver.from() + i] = values[element];
                }
            }
        });
    }

    /** The polisher compares texels, so it gets the dot products with coefficients of length one. */
    private void polishAsLight(Field field, int region, Polisher polisher) {
        float[] lengths = new float[elements];
        for (int element = 0; element < elements; element++) {
            lengths[element] = (float) Part.norm(coefficients[region][element], 0, 1) + Float.MIN_NORMAL;
        }
        float[] values = field.values();
        for (int i = 0; i < values.length; i++) {
            values[i] /= lengths[i % elements];
        }
        polisher.polish(field);
        for (int i = 0; i < values.length; i++) {
            values[i] *= lengths[i % elements];
        }
    }

    private static float[][] read(Dataset sketch, int from, int to) {
        int columns = sketch.columns();
        float[] values = new float[(to - from) * columns];
        sketch.read(from, to, values);
        float[][] light = new float[to - from][];
        Arrays.setAll(light, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
        return light;
    }

    private void project(float[][] light, int from, int to, Field[] fields) {
        int origin = receiver.from() + from;
        regionsOf(from, to).forEach(region -> {
            Field field = fields[region];
            int first = field.countBelow(origin);
            float[][] members = new float[field.countBelow(origin + light.length) - first][];
            Arrays.setAll(members, row -> light[field.texels()[first + row] - origin]);
            for (int element = 0; element < elements; element += RowBlocks.OTHERS) {
                RowBlocks.dots(
                        members, coefficients[region], element, field.values(), first * elements + element, elements);
            }
        });
    }

    private IntStream regionsOf(int from, int to) {
        var regions = new BitSet();
        for (int slot = RegionMix.SLOTS * from; slot < RegionMix.SLOTS * to; slot++) {
            regions.set(RegionMix.region(mixes[slot / RegionMix.SLOTS], slot % RegionMix.SLOTS));
        }
        return regions.stream();
    }

    private Layers solverOf(long mix) {
        float[] normal = new float[elements * elements];
        for (int a = 0; a < RegionMix.SLOTS && RegionMix.weight(mix, a) > 0; a++) {
            float[] own = productOf(RegionMix.region(mix, a), RegionMix.region(mix, a));
            Rows.add(normal, RegionMix.weight(mix, a) * RegionMix.weight(mix, a), own);
            for (int b = 0; b < a; b++) {
                Rows.add(
                        normal,
                        RegionMix.weight(mix, a) * RegionMix.weight(mix, b),
                        productOf(RegionMix.region(mix, a), RegionMix.region(mix, b)));
            }
            float floor = Window.FLOOR * Window.leadingEnergy(own, elements);
            for (int at = 0; at < normal.length; at += elements + 1) {
                normal[at] += RegionMix.weight(mix, a) * (DAMPING * own[at] + floor);
            }
        }
        return new Layers(normal, elements, 0);
    }

    private float[] productOf(int region, int other) {
        return products.computeIfAbsent(RegionMix.pair(Math.min(region, other), Math.max(region, other)), _ -> {
            float[] dots = new float[elements * elements];
            for (int element = 0; element < elements; element += RowBlocks.OTHERS) {
                RowBlocks.dots(
                        coefficients[Math.min(region, other)],
                        coefficients[Math.max(region, other)],
                        element,
                        dots,
                        element,
                        elements);
            }
            float[] sum = dots.clone();
            for (int at = 0; region != other && at < sum.length; at++) {
                sum[at] += dots[at % elements * elements + at / elements];
            }
            return sum;
        });
    }
}
