package afterglow.algebra;

import afterglow.base.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some items of a {@link Cloud}, as a stretch of an array that halving rearranges. It remembers its plane and its latest
 * halves, which cost a pass over all its members and depend on nothing else.
 */
final class Bunch {
    /** The axis is found on so many members, drawn by weight. */
    private static final int AXIS_SAMPLES = 192;

    private static final int POWER_ROUNDS = 3;
    private static final int LLOYD_ROUNDS = 2;

    final Cloud cloud;
    final float[] mean;
    final double mass;
    final double spread;
    private final int[] order;
    private final int from;
    private final int to;
    private @Nullable Plane plane;
    private @Nullable Halves halves;

    /** The places whose dot product with the axis is the threshold. */
    record Plane(float[] axis, float threshold) {}

    record Halves(float threshold, Bunch below, Bunch above) {}

    /** The stretch must be in rising order. */
    Bunch(Cloud cloud, int[] order, int from, int to) {
        this.cloud = cloud;
        this.order = order;
        this.from = from;
        this.to = to;
        mean = new float[cloud.dimensions()];
        double total = 0;
        for (int i = from; i < to; i++) {
            total += cloud.weights()[order[i]];
            cloud.addTo(mean, cloud.weights()[order[i]], order[i]);
        }
        Rows.scale(mean, total > 0 ? 1 / total : 0);
        double squares = 0;
        for (int i = from; i < to; i++) {
            squares += cloud.weights()[order[i]] * cloud.distanceSquared(order[i], mean);
        }
        mass = total;
        spread = to - from > 1 ? squares : 0;
    }

    int size() {
        return to - from;
    }

    int[] members() {
        return Arrays.copyOfRange(order, from, to);
    }

    /** The one that parts the members best. Without any spread its axis is zero. */
    Plane plane() {
        if (plane == null) {
            float[] axis = new float[cloud.dimensions()];
            plane = new Plane(axis, spread > 0 ? findPlane(axis) : 0);
        }
        return plane;
    }

    /** Parted at a place along the plane's axis, or by their number if all members lie on one side of that. */
    Halves halvedAt(float threshold) {
        if (halves == null || Float.compare(halves.threshold, threshold) != 0) {
            rejoin();
            int middle = partition(plane().axis, threshold);
            if (middle == from || middle == to) {
                middle = (from + to) >>> 1;
            }
            halves = new Halves(threshold, new Bunch(cloud, order, from, middle), new Bunch(cloud, order, middle, to));
        }
        return halves;
    }

    /** As if it had never been halved: sums depend on the order of the members. */
    void rejoin() {
        if (halves != null) {
            Arrays.sort(order, from, to);
            halves = null;
        }
    }

    /** Keeps the members' order, in which they also lie in memory. Returns where those at or above the threshold start. */
    private int partition(float[] axis, float threshold) {
        int[] above = new int[to - from];
        int middle = from;
        for (int i = from; i < to; i++) {
            if (cloud.dot(order[i], axis) < threshold) {
                order[middle++] = order[i];
            } else {
                above[i - middle] = order[i];
            }
        }
        System.arraycopy(above, 0, order, middle, to - middle);
        return middle;
    }

    /** The principal axis by power iteration, then bent towards the two halves' means. Returns the plane's place along it. */
    private float findPlane(float[] axis) {
        Cloud sample = centredSample();
        int farthest = 0;
        float reach = 0;
        for (int i = 0; i < sample.count(); i++) {
            float own = sample.weights()[i] * sample.distanceSquared(i, axis);
            farthest = own > reach ? i : farthest;
            reach = Math.max(own, reach);
        }
        sample.addTo(axis, 1, farthest);
        for (int round = 0; round < POWER_ROUNDS; round++) {
            float[] before = axis.clone();
            Rows.scale(before, 1 / Math.sqrt(Rows.dot(before, before) + Float.MIN_NORMAL));
            Arrays.fill(axis, 0);
            for (int i = 0; i < sample.count(); i++) {
                sample.addTo(axis, sample.weights()[i] * sample.dot(i, before), i);
            }
        }
        float threshold = 0;
        for (int round = 0; round < LLOYD_ROUNDS; round++) {
            float[][] means = new float[2][axis.length];
            float[] masses = new float[2];
            for (int i = 0; i < sample.count(); i++) {
                int half = sample.dot(i, axis) < threshold ? 0 : 1;
                masses[half] += sample.weights()[i];
                sample.addTo(means[half], sample.weights()[i], i);
            }
            if (masses[0] > 0 && masses[1] > 0) {
                Rows.scale(means[0], 1 / masses[0]);
                Rows.scale(means[1], 1 / masses[1]);
                System.arraycopy(means[1], 0, axis, 0, axis.length);
                Rows.add(axis, -1, means[0]);
                threshold = (Rows.dot(means[0], axis) + Rows.dot(means[1], axis)) / 2;
            }
        }
        return threshold + Rows.dot(mean, axis);
    }

    /** All members if they are few, less their mean, with weights that sum to one. */
    private Cloud centredSample() {
        int count = Math.min(AXIS_SAMPLES, to - from);
        var sample = new Cloud(new float[count * mean.length], mean.length, new float[count]);
        boolean all = count == to - from;
        double passed = cloud.weights()[order[from]];
        for (int i = 0, at = from; i < count; i++) {
            while (!all && at + 1 < to && passed <= (i + 0.5) * mass / count) {
                passed += cloud.weights()[order[++at]];
            }
            int item = order[all ? from + i : at];
            sample.weights()[i] = (float) (all ? cloud.weights()[item] / mass : 1.0 / count);
            System.arraycopy(
                    cloud.coordinates(), item * mean.length, sample.coordinates(), i * mean.length, mean.length);
            Rows.add(sample.coordinates(), i * mean.length, -1, mean, 0, mean.length);
        }
        return sample;
    }
}
