package afterglow.algebra;

import static afterglow.base.Rows.LANES;

import afterglow.base.Rows;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Many short rows in one array, each as {@code [channel][column]} with three channels. They are too short for a call to {@link
 * afterglow.base.Rows} for each channel to pay. A row is named by its place, and the one at {@link #ZERO} stays zero.
 */
public final class ColourRows {
    public static final int ZERO = 0;

    /** The columns, padded to whole vectors. */
    private final int width;

    private final float[] lanes = new float[LANES.length()];
    private float[] values;
    private int size;

    public ColourRows(int columns) {
        width = LANES.length() * Math.ceilDiv(columns, LANES.length());
        size = 3 * width;
        values = new float[size];
    }

    /** The length of the vectors that {@link #addProducts} and {@link #mix} take. */
    public int width() {
        return width;
    }

    /** Forgets all rows, and keeps their memory. */
    public void clear() {
        Arrays.fill(values, 0, size, 0);
        size = 3 * width;
    }

    /** The place of a new row of zeros. */
    public int add() {
        size += 3 * width;
        if (size > values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        return size - 3 * width;
    }

    /** To the row at each of the first {@code count} places, adds its RGB of {@code colours} times the vector. */
    public void addProducts(int[] places, float[] colours, int count, float[] vector) {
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
     * Sets the row {@code sum} to {@code a + b}; it may be one of the two. Returns the squared length of {@code a - share * sum},
     * where each channel has its share from {@code sharesAt} on.
     */
    public float sumAndCompare(int a, int b, int sum, float[] shares, int sharesAt) {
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
        // The Vector API's own reduction adds in an order that changes when the JIT takes over.
        squares.intoArray(lanes, 0);
        float total = 0;
        for (float lane : lanes) {
            total += lane;
        }
        return total;
    }

    /** The 3 x 3 dot products of a row's channels. */
    public double[] products(int place) {
        double[] products = new double[9];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                products[3 * i + j] = Rows.dot(values, place + i * width, values, place + j * width, width);
                products[3 * j + i] = products[3 * i + j];
            }
        }
        return products;
    }

    /** Sets the target to a weighted sum of a row's channels. */
    public void mix(int place, double[] weights, float[] target) {
        Arrays.fill(target, 0);
        for (int channel = 0; channel < 3; channel++) {
            Rows.add(target, 0, (float) weights[channel], values, place + channel * width, width);
        }
    }
}
