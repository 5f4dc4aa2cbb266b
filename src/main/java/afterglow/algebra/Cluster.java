package afterglow.algebra;

import afterglow.base.Progress;
import afterglow.base.Rows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A node of a binary tree over a {@link Cloud}. The tree grows by splitting the leaf with the most weighted variance across
 * its principal axis (Orchard and Bouman 1991). A node's members are a stretch of one array, which splits rearrange.
 *
 * <p>Some items may be <em>anchors</em>. Each of them ends up in a leaf with no other.
 */
public final class Cluster {
    /** The axis is found on so many members, drawn by weight. */
    private static final int AXIS_SAMPLES = 192;

    private static final int POWER_ROUNDS = 3;
    private static final int LLOYD_ROUNDS = 2;

    private final Cloud cloud;
    private final int[] order;
    private final int from;
    private final int to;
    private final List<Anchor> anchors;
    private final float[] mean;
    private final double mass;
    private final double spread;
    private List<Cluster> children = List.of();

    /** {@code number} is the caller's own. */
    public record Anchor(int item, int number) {}

    public static Cluster of(Cloud cloud, List<Anchor> anchors) {
        return new Cluster(cloud, IntStream.range(0, cloud.count()).toArray(), 0, cloud.count(), anchors);
    }

    private Cluster(Cloud cloud, int[] order, int from, int to, List<Anchor> anchors) {
        this.cloud = cloud;
        this.order = order;
        this.from = from;
        this.to = to;
        this.anchors = anchors;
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

    /** The same members as a new leaf. */
    public Cluster copy() {
        return new Cluster(cloud, members(), 0, to - from, anchors);
    }

    public int[] members() {
        return Arrays.copyOfRange(order, from, to);
    }

    public List<Anchor> anchors() {
        return anchors;
    }

    public float[] mean() {
        return mean;
    }

    public double mass() {
        return mass;
    }

    /** The weighted sum of its members' squared distances from their mean. */
    public double spread() {
        return spread;
    }

    /** Two, or none. */
    public List<Cluster> children() {
        return children;
    }

    /** From left to right. */
    public List<Cluster> leaves() {
        List<Cluster> leaves = new ArrayList<>();
        for (var stack = new ArrayDeque<>(List.of(this)); !stack.isEmpty(); ) {
            Cluster node = stack.pop();
            if (node.children.isEmpty()) {
                leaves.add(node);
            }
            node.children.reversed().forEach(stack::push);
        }
        return leaves;
    }

    /** Grows this leaf into a tree with {@code count} leaves, or one for each anchor. With too few members, some are empty. */
    public void grow(int count, Progress progress) {
        var queue = new PriorityQueue<Cluster>(Comparator.<Cluster>comparingDouble(node -> -node.spread)
                .thenComparingInt(node -> node.from - node.to));
        queue.add(this);
        // Spare leaves are those that no anchor has a claim to.
        for (int spare = count - claims(), leaves = 1; !queue.isEmpty(); ) {
            Cluster node = queue.remove();
            if (spare > 0 || node.anchors.size() > 1) {
                node.split(spare <= 0 || node.spread == 0);
                spare -= node.children.getFirst().claims()
                        + node.children.getLast().claims()
                        - node.claims();
                queue.addAll(node.children);
                // Each level of the tree takes about as long as any other.
                progress.report(Math.log(++leaves) / Math.log(Math.max(leaves, count)));
            }
        }
    }

    private int claims() {
        return Math.max(1, anchors.size());
    }

    private void split(boolean partAnchors) {
        float[] axis = new float[cloud.dimensions()];
        float threshold = spread > 0 ? findPlane(axis) : 0;
        List<Anchor> sorted = anchors.stream()
                .sorted(Comparator.comparingDouble(anchor -> cloud.dot(anchor.item, axis)))
                .toList();
        int below = 0;
        while (below < sorted.size() && cloud.dot(sorted.get(below).item, axis) < threshold) {
            below++;
        }
        if (partAnchors && sorted.size() > 1 && (below == 0 || below == sorted.size())) {
            below = spread == 0 ? sorted.size() / 2 : Math.clamp(below, 1, sorted.size() - 1);
            threshold = (cloud.dot(sorted.get(below - 1).item, axis) + cloud.dot(sorted.get(below).item, axis)) / 2;
        }
        int middle = partition(axis, threshold);
        if (middle == from || middle == to) {
            middle = (from + to) >>> 1;
        }
        children = List.of(
                new Cluster(cloud, order, from, middle, List.copyOf(sorted.subList(0, below))),
                new Cluster(cloud, order, middle, to, List.copyOf(sorted.subList(below, sorted.size()))));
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
