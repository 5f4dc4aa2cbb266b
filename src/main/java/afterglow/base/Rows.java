package afterglow.base;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Vector arithmetic on scattered rows of floats, which BLAS would first have to copy into a matrix. */
public final class Rows {
    /**
     * The one width of all vector code. With two in a program the JIT confuses their types, and then allocates vectors in
     * some runs. Trees are no faster with 512 bits.
     */
    public static final VectorSpecies<Float> LANES =
            FloatVector.SPECIES_PREFERRED.length() >= 8 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

    private static final VectorSpecies<Integer> INT_LANES = LANES.withLanes(int.class);

    /**
     * Adding a vector to each of these rearrangements in turn sums its lanes. The Vector API's own reduction adds in an order that
     * changes when the JIT takes over, and with it the last bits.
     */
    private static final List<VectorShuffle<Float>> FOLDS = IntStream.iterate(
                    LANES.length() / 2, step -> step > 0, step -> step / 2)
            .mapToObj(step -> VectorShuffle.fromOp(LANES, lane -> lane ^ step))
            .toList();

    private Rows() {}

    public static void add(float[] target, double weight, float[] source) {
        add(target, 0, (float) weight, source, 0, target.length);
    }

    public static void add(float[] target, int targetAt, float weight, float[] source, int sourceAt, int length) {
        FloatVector factor = FloatVector.broadcast(LANES, weight);
        int i = 0;
        for (; i < LANES.loopBound(length); i += LANES.length()) {
            FloatVector.fromArray(LANES, source, sourceAt + i)
                    .fma(factor, FloatVector.fromArray(LANES, target, targetAt + i))
                    .intoArray(target, targetAt + i);
        }
        for (; i < length; i++) {
            target[targetAt + i] += weight * source[sourceAt + i];
        }
    }

    /** Sets a row of the target to a weighted sum of the source's. {@code taps} names as many for each row as there are weights. */
    public static void mix(float[] target, int row, float[] source, int[] taps, float[] weights, int width) {
        int i = 0;
        for (; i < LANES.loopBound(width); i += LANES.length()) {
            FloatVector sum = FloatVector.zero(LANES);
            for (int tap = 0; tap < weights.length; tap++) {
                sum = FloatVector.fromArray(LANES, source, taps[row * weights.length + tap] * width + i)
                        .fma(FloatVector.broadcast(LANES, weights[tap]), sum);
            }
            sum.intoArray(target, row * width + i);
        }
        for (; i < width; i++) {
            float sum = 0;
            for (int tap = 0; tap < weights.length; tap++) {
                sum = Math.fma(source[taps[row * weights.length + tap] * width + i], weights[tap], sum);
            }
            target[row * width + i] = sum;
        }
    }

    public static double sum(float[] row) {
        double sum = 0;
        for (float value : row) {
            sum += value;
        }
        return sum;
    }

    public static void scale(float[] row, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= (float) factor;
        }
    }

    public static float dot(float[] a, int aAt, float[] b, int bAt, int length) {
        FloatVector sums = FloatVector.zero(LANES);
        int i = 0;
        for (; i < LANES.loopBound(length); i += LANES.length()) {
            sums = FloatVector.fromArray(LANES, a, aAt + i).fma(FloatVector.fromArray(LANES, b, bAt + i), sums);
        }
        for (int fold = 0; fold < FOLDS.size(); fold++) {
            sums = sums.add(sums.rearrange(FOLDS.get(fold)));
        }
        return sums.lane(0) + tail(a, aAt, b, bAt, i, length);
    }

    public static float distanceSquared(float[] a, int aAt, float[] b, int length) {
        FloatVector sums = FloatVector.zero(LANES);
        int i = 0;
        for (; i < LANES.loopBound(length); i += LANES.length()) {
            FloatVector difference = FloatVector.fromArray(LANES, a, aAt + i).sub(FloatVector.fromArray(LANES, b, i));
            sums = difference.fma(difference, sums);
        }
        for (int fold = 0; fold < FOLDS.size(); fold++) {
            sums = sums.add(sums.rearrange(FOLDS.get(fold)));
        }
        float sum = sums.lane(0);
        for (; i < length; i++) {
            sum += (a[aAt + i] - b[i]) * (a[aAt + i] - b[i]);
        }
        return sum;
    }

    public static float dot(float[] a, float[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    static float total(float[] lanes, int from) {
        float sum = 0;
        for (int i = 0; i < LANES.length(); i++) {
            sum += lanes[from + i];
        }
        return sum;
    }

    static float tail(float[] a, int aAt, float[] b, int bAt, int from, int to) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        return sum;
    }

    /** The length rounded up to whole vectors. */
    public static int wholeVectors(int length) {
        return LANES.length() * Math.ceilDiv(length, LANES.length());
    }

    /**
     * To three rows from each of the first {@code count} places on, adds the vector times that place's red, green and blue. Rows
     * are whole vectors long, and too short for a call for each to pay.
     */
    public static void addColoured(float[] values, int[] places, float[] colours, int count, float[] vector) {
        int width = vector.length;
        for (int column = 0; column < width; column += LANES.length()) {
            FloatVector factor = FloatVector.fromArray(LANES, vector, column);
            for (int i = 0; i < count; i++) {
                for (int channel = 0; channel < 3; channel++) {
                    int at = places[i] + channel * width + column;
                    factor.fma(
                                    FloatVector.broadcast(LANES, colours[3 * i + channel]),
                                    FloatVector.fromArray(LANES, values, at))
                            .intoArray(values, at);
                }
            }
        }
    }

    /**
     * Sums the rows of {@link Bfloat16} pairs that start at the first {@code count} places. A third of the columns is weighted by a
     * place's red, a third by its green and a third by its blue. The sums come in an order of their own, which is always the same.
     */
    public static void sumColouredPairs(
            int[] pairs, int[] places, float[] colours, int count, float[] sums, int sumsAt, int columns) {
        int third = columns / 6;
        for (int column = 0; column < third; column += LANES.length()) {
            FloatVector highRed = FloatVector.zero(LANES);
            FloatVector lowRed = highRed;
            FloatVector highGreen = highRed;
            FloatVector lowGreen = highRed;
            FloatVector highBlue = highRed;
            FloatVector lowBlue = highRed;
            for (int i = 0; i < count; i++) {
                // An int read as a float is its upper value, but for less than the last bit.
                IntVector pair = IntVector.fromArray(INT_LANES, pairs, places[i] + column);
                FloatVector weight = FloatVector.broadcast(LANES, colours[3 * i]);
                highRed = pair.reinterpretAsFloats().fma(weight, highRed);
                lowRed = pair.lanewise(VectorOperators.LSHL, 16)
                        .reinterpretAsFloats()
                        .fma(weight, lowRed);
                pair = IntVector.fromArray(INT_LANES, pairs, places[i] + third + column);
                weight = FloatVector.broadcast(LANES, colours[3 * i + 1]);
                highGreen = pair.reinterpretAsFloats().fma(weight, highGreen);
                lowGreen = pair.lanewise(VectorOperators.LSHL, 16)
                        .reinterpretAsFloats()
                        .fma(weight, lowGreen);
                pair = IntVector.fromArray(INT_LANES, pairs, places[i] + 2 * third + column);
                weight = FloatVector.broadcast(LANES, colours[3 * i + 2]);
                highBlue = pair.reinterpretAsFloats().fma(weight, highBlue);
                lowBlue = pair.lanewise(VectorOperators.LSHL, 16)
                        .reinterpretAsFloats()
                        .fma(weight, lowBlue);
            }
            highRed.intoArray(sums, sumsAt + column);
            lowRed.intoArray(sums, sumsAt + third + column);
            highGreen.intoArray(sums, sumsAt + 2 * third + column);
            lowGreen.intoArray(sums, sumsAt + 3 * third + column);
            highBlue.intoArray(sums, sumsAt + 4 * third + column);
            lowBlue.intoArray(sums, sumsAt + 5 * third + column);
        }
    }

    /** For three such rows: sets {@code sum} to {@code a + b}, and returns the squared length of {@code a - share * sum}. */
    public static float sumAndCompareColoured(
            float[] values, int width, int a, int b, int sum, float[] shares, int sharesAt) {
        FloatVector squares = FloatVector.zero(LANES);
        for (int channel = 0; channel < 3; channel++) {
            FloatVector share = FloatVector.broadcast(LANES, -shares[sharesAt + channel]);
            for (int i = channel * width; i < (channel + 1) * width; i += LANES.length()) {
                FloatVector first = FloatVector.fromArray(LANES, values, a + i);
                FloatVector both = first.add(FloatVector.fromArray(LANES, values, b + i));
                both.intoArray(values, sum + i);
                FloatVector difference = both.fma(share, first);
                squares = difference.fma(difference, squares);
            }
        }
        for (int fold = 0; fold < FOLDS.size(); fold++) {
            squares = squares.add(squares.rearrange(FOLDS.get(fold)));
        }
        return squares.lane(0);
    }
}
