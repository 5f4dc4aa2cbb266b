package afterglow.fit;

import afterglow.base.InputException;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of the dataset that are fitted, each one colour channel of one lighting, and their normalisation.
 *
 * @param norms the length of each kept column's direct vector
 */
public record TrainingSet(List<float[]> directVectors, int[] columns, double[] norms) {
    /**
     * Of the median. Dividing by a much smaller norm blows up light that the points did not see, and that one lighting
     * then takes over the basis.
     */
    private static final double MIN_RELATIVE_NORM = 0.1;

    public static TrainingSet of(List<float[]> directVectors) {
        double[] all = IntStream.range(0, 3 * directVectors.size())
                .mapToDouble(column -> Transfer.channelNorm(directVectors.get(column / 3), column % 3))
                .toArray();
        double[] lit = Arrays.stream(all).filter(norm -> norm > 0).sorted().toArray();
        if (lit.length == 0) {
            throw new InputException(
                    "No light of the scenario reaches a measurement point. Aim the lights at the front of the model's faces, or move them into it if it is a closed room.");
        }
        double least = MIN_RELATIVE_NORM * lit[lit.length / 2];
        int[] columns = IntStream.range(0, all.length)
                .filter(column -> all[column] >= least)
                .toArray();
        return new TrainingSet(
                directVectors,
                columns,
                Arrays.stream(columns).mapToDouble(column -> all[column]).toArray());
    }

    int size() {
        return columns.length;
    }

    public int skippedLightings() {
        return directVectors.size()
                - (int) Arrays.stream(columns)
                        .map(column -> column / 3)
                        .distinct()
                        .count();
    }

    /** Points x kept columns, each of unit length. */
    Matrix direct() {
        return Matrix.of(
                directVectors.getFirst().length / 3,
                size(),
                (point, i) -> directVectors.get(columns[i] / 3)[3 * point + columns[i] % 3] / norms[i]);
    }

    /** The Gram matrix of the kept, normalised lightmaps. */
    Matrix normalise(Matrix gram) {
        return Matrix.of(size(), size(), (i, j) -> gram.get(columns[i], columns[j]) / (norms[i] * norms[j]));
    }

    /** Turns weights of the kept, normalised lightmaps into weights of the dataset's columns. */
    Matrix toDatasetWeights(Matrix weights) {
        int[] kept = new int[3 * directVectors.size()];
        Arrays.setAll(kept, column -> Arrays.binarySearch(columns, column));
        return Matrix.of(
                weights.rows(),
                kept.length,
                (row, column) -> kept[column] < 0 ? 0 : weights.get(row, kept[column]) / norms[kept[column]]);
    }
}
