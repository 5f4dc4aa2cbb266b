package afterglow.fit.regional;

import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.transfer.Basis;
import java.util.Arrays;

/**
 * How a region reads its coefficients off the light of its tiles, whatever the lighting:
 *
 * <pre>coefficient[e] = sum over its tiles i: factors[i][e] * (the mean light of tile i)</pre>
 *
 * @param energies for each element, the squared light that a coefficient of one puts on the region's texels
 */
record Window(int[] tiles, float[][] factors, float[] energies) {
    /**
     * Of a region's {@link #leadingEnergy}: weaker elements fade out. Texels would need huge values for them, which leave the
     * other regions' few bits nothing to tell.
     */
    static final float FLOOR = 1e-4f;

    private static final double DAMPING = 1e-3;

    /**
     * The coefficients c that minimise {@code sum over i: weight[i] * (light[i] - value[i] . c)^2}, each times the size of its
     * values. That brings all values to about one, in bright and dim regions alike, so a link's bytes serve all elements.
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
        float floor = FLOOR * leadingEnergy(normal, elements);
        float[] sizes = new float[elements];
        float[] energies = new float[elements];
        for (int element = 0; floor > 0 && element < elements; element++) {
            int at = element * (elements + 1);
            energies[element] = (float) (mass * normal[at] / (normal[at] + floor));
            normal[at] += floor;
            sizes[element] = (float) Math.sqrt(normal[at] / mass);
        }
        var solver = new Layers(normal, elements, DAMPING);
        float[][] factors = new float[tiles.length][elements];
        for (int i = 0; i < tiles.length; i++) {
            Rows.add(factors[i], weights[i], values[tiles[i]]);
            solver.solve(factors[i]);
            for (int element = 0; element < elements; element++) {
                factors[i][element] *= sizes[element];
            }
        }
        return new Window(tiles, factors, energies);
    }

    /** From the dot products of all elements. Only the first few count, so that more elements do not change it. */
    static float leadingEnergy(float[] products, int elements) {
        float sum = 0;
        for (int element = 0; element < Basis.PLANES_PER_TEXTURE; element++) {
            sum += products[element * (elements + 1)];
        }
        return sum;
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
