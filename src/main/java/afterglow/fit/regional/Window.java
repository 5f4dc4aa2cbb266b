package afterglow.fit.regional;

import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.transfer.Basis;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a region reads its coefficients off the light of its tiles, whatever the lighting:
 *
 * <pre>coefficient[e] = sum over its tiles i: factors[i][e] * (the mean light of tile i)</pre>
 *
 * @param energies for each element, the squared light that a coefficient of one puts on the region's texels
 */
record Window(int[] tiles, float[][] factors, float[] energies) {
    /** Of the leading elements' energy. An element with less is rounding, and gets no coefficient to speak of. */
    private static final double FLOOR = 1e-6;

    private static final double DAMPING = 1e-3;

    /**
     * The coefficients c that minimise {@code sum over i: weight[i] * (light[i] - value[i] . c)^2}, times the size of the
     * region's values, which brings those to about one in bright and dim regions alike.
     */
    static Window of(int[] tiles, float[] weights, float[][] values) {
        int elements = values[0].length;
        float[] normal = new float[elements * elements];
        double mass = Double.MIN_NORMAL;
        for (int i = 0; i < tiles.length; i++) {
            mass += weights[i];
            for (int element = 0; element < elements; element++) {
                Rows.add(
                        normal,
                        element * elements,
                        weights[i] * values[tiles[i]][element],
                        values[tiles[i]],
                        0,
                        elements);
            }
        }
        double leading = IntStream.range(0, Basis.PLANES_PER_TEXTURE)
                .mapToDouble(element -> normal[element * (elements + 1)])
                .sum();
        double size = Math.sqrt(leading / mass);
        float[] energies = new float[elements];
        for (int element = 0; size > 0 && element < elements; element++) {
            energies[element] = (float) (normal[element * (elements + 1)] / (size * size));
            normal[element * (elements + 1)] += (float) (FLOOR * leading);
        }
        var solver = new Layers(normal, elements, DAMPING);
        float[][] factors = new float[tiles.length][elements];
        for (int i = 0; i < tiles.length; i++) {
            Rows.add(factors[i], weights[i] * size, values[tiles[i]]);
            solver.solve(factors[i]);
        }
        return new Window(tiles, factors, energies);
    }

    /** A row for each element, from a row for each tile of the receiver. */
    float[][] coefficients(float[][] light) {
        return combine(tiles, factors, energies.length, light);
    }

    /** For each of {@code count} elements, the sum of some tiles' rows, each times its factor for that element. */
    static float[][] combine(int[] tiles, float[][] factors, int count, float[][] light) {
        int columns = light[0].length;
        float[][] rows = Arrays.stream(tiles).mapToObj(tile -> light[tile]).toArray(float[][]::new);
        float[][] sums = new float[count][columns];
        float[] weights = new float[RowBlocks.OTHERS * rows.length];
        for (int first = 0; first < count; first += RowBlocks.OTHERS) {
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(factors[i], first, weights, RowBlocks.OTHERS * i, RowBlocks.OTHERS);
            }
            RowBlocks.add(rows, weights, sums, first, 0, columns);
        }
        return sums;
    }

    /** For values that are divided by a scale for each element. */
    Window scaledBy(float[] scales) {
        var scaled = new Window(tiles, new float[tiles.length][scales.length], new float[scales.length]);
        for (int element = 0; element < scales.length; element++) {
            scaled.energies[element] = scales[element] > 0 ? energies[element] / scales[element] / scales[element] : 0;
            for (int i = 0; i < tiles.length; i++) {
                scaled.factors[i][element] = factors[i][element] * scales[element];
            }
        }
        return scaled;
    }
}
