package afterglow.fit;

import afterglow.transfer.Basis;
import java.util.Arrays;

/** The least error that any coefficients could give with a basis: the dashed curve of the paper's quality figure. */
final class Projection {
    /** An element whose block sums the earlier ones explain this well adds no direction. */
    private static final double DEPENDENT = 1e-12;

    /** The elements' block sums, made orthonormal in order (Gram-Schmidt). */
    private final double[][] directions;

    Projection(Basis basis, BlockError measure) {

        directions = new double[basis.size()][];
        for (int element = 0; element < directions.length; element++) {
            double[] direction = measure.sums(basis.elements()[element], 0, 1);
            double before = dot(direction, direction);
            for (int earlier = 0; earlier < element; earlier++) {
                add(direction, -dot(direction, directions[earlier]), directions[earlier]);
            }
            double after = dot(direction, direction);
            directions[element] = new double[direction.length];
            add(directions[element], after > DEPENDENT * before ? 1 / Math.sqrt(after) : 0, direction);
        }
    }

    /** At index n, the error with the first n elements. */
    double[] errors(BlockError.Summed reference) {
        double[] left = new double[directions.length + 1];
        for (int channel = 0; channel < 3; channel++) {
            double[] sums = reference.channels()[channel];
            double energy = dot(sums, sums);
            left[0] += energy;
            for (int element = 0; element < directions.length; element++) {
                energy -= Math.pow(dot(sums, directions[element]), 2);
                left[element + 1] += Math.max(0, energy);
            }
        }
        return Arrays.stream(left).map(energy -> Math.sqrt(energy / left[0])).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
