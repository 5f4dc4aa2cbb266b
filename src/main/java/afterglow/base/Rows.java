package afterglow.base;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Vector arithmetic on scattered rows of floats, which BLAS would first have to copy into a matrix. */
public final class Rows {
    private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;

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
        float[] lanes = new float[LANES.length()];
        sums.intoArray(lanes, 0);
        return total(lanes, 0) + tail(a, aAt, b, bAt, i, length);
    }

    public static float dot(float[] a, float[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** The dot products of one row with four, written from {@code resultAt} on. */
    public static void dotFour(float[] row, int at, float[][] others, int first, float[] result, int resultAt) {
        float[] a = others[first];
        float[] b = others[first + 1];
        float[] c = others[first + 2];
        float[] d = others[first + 3];
        FloatVector withA = FloatVector.zero(LANES);
        FloatVector withB = withA;
        FloatVector withC = withA;
        FloatVector withD = withA;
        int i = 0;
        for (; i < LANES.loopBound(a.length); i += LANES.length()) {
            FloatVector own = FloatVector.fromArray(LANES, row, at + i);
            withA = own.fma(FloatVector.fromArray(LANES, a, i), withA);
            withB = own.fma(FloatVector.fromArray(LANES, b, i), withB);
            withC = own.fma(FloatVector.fromArray(LANES, c, i), withC);
            withD = own.fma(FloatVector.fromArray(LANES, d, i), withD);
        }
        float[] lanes = new float[4 * LANES.length()];
        withA.intoArray(lanes, 0);
        withB.intoArray(lanes, LANES.length());
        withC.intoArray(lanes, 2 * LANES.length());
        withD.intoArray(lanes, 3 * LANES.length());
        for (int k = 0; k < 4; k++) {
            result[resultAt + k] = total(lanes, k * LANES.length()) + tail(row, at, others[first + k], 0, i, a.length);
        }
    }

    /** The Vector API's own reduction adds in an order that changes when the JIT takes over, and with it the last bits. */
    private static float total(float[] lanes, int from) {
        float sum = 0;
        for (int i = 0; i < LANES.length(); i++) {
            sum += lanes[from + i];
        }
        return sum;
    }

    private static float tail(float[] a, int aAt, float[] b, int bAt, int from, int to) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        return sum;
    }
}
