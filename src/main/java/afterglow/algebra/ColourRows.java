package afterglow.algebra;

import afterglow.base.Rows;
import java.util.Arrays;

/**
 * Many short rows in one array, each as {@code [channel][column]} with three channels. A row is
 * named by its place, and the one at {@link #ZERO} stays zero.
 */
public final class ColourRows {
    public static final int ZERO = 0;

    /** The columns, padded to whole vectors. */
    private final int width;

    private float[] values;
    private int size;

    public ColourRows(int columns) {
        width = Rows.wholeVectors(columns);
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
        Rows.addColoured(values, places, colours, count, vector);
    }

    /**
     * Sets the row {@code sum} to {@code a + b}; it may be one of the two. Returns the squared length of {@code a - share * sum},
     * where each channel has its share from {@code sharesAt} on.
     */
    public float sumAndCompare(int a, int b, int sum, float[] shares, int sharesAt) {
        return Rows.sumAndCompareColoured(values, width, a, b, sum, shares, sharesAt);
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
