package afterglow.base;

import static afterglow.base.Rows.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Products of many rows with four. Taking three rows at a time uses every loaded vector three or four times, and just
 * fills the sixteen registers of AVX2.
 */
public final class RowBlocks {
    public static final int OTHERS = 4;
    private static final int AT_ONCE = 3;

    private RowBlocks() {}

    /** Each row's dot products with the four others from {@code first} on, written at {@code at + row * stride}. */
    public static void dots(float[][] rows, float[][] others, int first, float[] result, int at, int stride) {
        int last = rows.length - 1;
        float[] lanes = new float[AT_ONCE * OTHERS * LANES.length()];
        for (int top = 0; top <= last; top += AT_ONCE) {
            dotLanes(rows[top], rows[Math.min(top + 1, last)], rows[Math.min(top + 2, last)], others, first, lanes);
            for (int i = 0; i < OTHERS * Math.min(AT_ONCE, rows.length - top); i++) {
                float[] row = rows[top + i / OTHERS];
                result[at + (top + i / OTHERS) * stride + i % OTHERS] = Rows.total(lanes, i * LANES.length())
                        + Rows.tail(row, 0, others[first + i % OTHERS], 0, LANES.loopBound(row.length), row.length);
            }
        }
    }

    private static void dotLanes(float[] xs, float[] ys, float[] zs, float[][] others, int first, float[] lanes) {
        float[] a = others[first];
        float[] b = others[first + 1];
        float[] c = others[first + 2];
        float[] d = others[first + 3];
        FloatVector xA = FloatVector.zero(LANES);
        FloatVector xB = xA;
        FloatVector xC = xA;
        FloatVector xD = xA;
        FloatVector yA = xA;
        FloatVector yB = xA;
        FloatVector yC = xA;
        FloatVector yD = xA;
        FloatVector zA = xA;
        FloatVector zB = xA;
        FloatVector zC = xA;
        FloatVector zD = xA;

        for (int i = 0; i < LANES.loopBound(xs.length); i += LANES.length()) {
            FloatVector x = FloatVector.fromArray(LANES, xs, i);
            FloatVector y = FloatVector.fromArray(LANES, ys, i);
            FloatVector z = FloatVector.fromArray(LANES, zs, i);
            FloatVector other = FloatVector.fromArray(LANES, a, i);
            xA = x.fma(other, xA);
            yA = y.fma(other, yA);
            zA = z.fma(other, zA);
            other = FloatVector.fromArray(LANES, b, i);
            xB = x.fma(other, xB);
            yB = y.fma(other, yB);
            zB = z.fma(other, zB);
            other = FloatVector.fromArray(LANES, c, i);
            xC = x.fma(other, xC);
            yC = y.fma(other, yC);
            zC = z.fma(other, zC);
            other = FloatVector.fromArray(LANES, d, i);
            xD = x.fma(other, xD);
            yD = y.fma(other, yD);
            zD = z.fma(other, zD);
        }
        xA.intoArray(lanes, 0);
        xB.intoArray(lanes, LANES.length());
        xC.intoArray(lanes, 2 * LANES.length());
        xD.intoArray(lanes, 3 * LANES.length());
        yA.intoArray(lanes, 4 * LANES.length());
        yB.intoArray(lanes, 5 * LANES.length());
        yC.intoArray(lanes, 6 * LANES.length());
        yD.intoArray(lanes, 7 * LANES.length());
        zA.intoArray(lanes, 8 * LANES.length());
        zB.intoArray(lanes, 9 * LANES.length());
        zC.intoArray(lanes, 10 * LANES.length());
        zD.intoArray(lanes, 11 * LANES.length());
    }

    /** Adds some columns of every row to the four targets from {@code first} on. A row has a weight for each target. */
    public static void add(float[][] rows, float[] weights, float[][] targets, int first, int from, int to) {
        int whole = rows.length - rows.length % AT_ONCE;
        int end = from + LANES.loopBound(to - from);
        for (int top = 0; top < whole; top += AT_ONCE) {
            addLanes(rows, top, weights, targets, first, from, end);
        }
        for (int i = end == to ? OTHERS * whole : 0; i < OTHERS * rows.length; i++) {
            int start = i < OTHERS * whole ? end : from;
            Rows.add(targets[first + i % OTHERS], start, weights[i], rows[i / OTHERS], start, to - start);
        }
    }

    private static void addLanes(
            float[][] rows, int top, float[] weights, float[][] targets, int first, int from, int to) {
        float[] xs = rows[top];
        float[] ys = rows[top + 1];
        float[] zs = rows[top + 2];
        float[] a = targets[first];
        float[] b = targets[first + 1];
        float[] c = targets[first + 2];
        float[] d = targets[first + 3];
        int at = OTHERS * top;
        FloatVector xA = FloatVector.broadcast(LANES, weights[at]);
        FloatVector xB = FloatVector.broadcast(LANES, weights[at + 1]);
        FloatVector xC = FloatVector.broadcast(LANES, weights[at + 2]);
        FloatVector xD = FloatVector.broadcast(LANES, weights[at + 3]);
        FloatVector yA = FloatVector.broadcast(LANES, weights[at + 4]);
        FloatVector yB = FloatVector.broadcast(LANES, weights[at + 5]);
        FloatVector yC = FloatVector.broadcast(LANES, weights[at + 6]);
        FloatVector yD = FloatVector.broadcast(LANES, weights[at + 7]);
        FloatVector zA = FloatVector.broadcast(LANES, weights[at + 8]);
        FloatVector zB = FloatVector.broadcast(LANES, weights[at + 9]);
        FloatVector zC = FloatVector.broadcast(LANES, weights[at + 10]);
        FloatVector zD = FloatVector.broadcast(LANES, weights[at + 11]);

        for (int i = from; i < to; i += LANES.length()) {
            FloatVector x = FloatVector.fromArray(LANES, xs, i);
            FloatVector y = FloatVector.fromArray(LANES, ys, i);
            FloatVector z = FloatVector.fromArray(LANES, zs, i);
            z.fma(zA, y.fma(yA, x.fma(xA, FloatVector.fromArray(LANES, a, i)))).intoArray(a, i);
            z.fma(zB, y.fma(yB, x.fma(xB, FloatVector.fromArray(LANES, b, i)))).intoArray(b, i);
            z.fma(zC, y.fma(yC, x.fma(xC, FloatVector.fromArray(LANES, c, i)))).intoArray(c, i);
            z.fma(zD, y.fma(yD, x.fma(xD, FloatVector.fromArray(LANES, d, i)))).intoArray(d, i);
        }
    }
}
