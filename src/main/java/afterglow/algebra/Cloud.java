package afterglow.algebra;

import afterglow.base.Rows;

/**
 * Weighted points in a space of some dozens of dimensions.
 *
 * @param coordinates as {@code [item][dimension]}
 */
public record Cloud(float[] coordinates, int dimensions, float[] weights) {
    public int count() {
        return weights.length;
    }

    public float dot(int item, float[] vector) {
        return Rows.dot(coordinates, item * dimensions, vector, 0, dimensions);
    }

    public float distanceSquared(int item, float[] place) {
        return Rows.distanceSquared(coordinates, item * dimensions, place, dimensions);
    }

    public void addTo(float[] sum, float factor, int item) {
        Rows.add(sum, 0, factor, coordinates, item * dimensions, dimensions);
    }

    public Cloud withWeights(float[] others) {
        return new Cloud(coordinates, dimensions, others);
    }
}
