package afterglow.algebra;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a binary tree over a {@link Cloud}. The tree grows by splitting the leaf with the most weighted variance across
 * its principal axis (Orchard and Bouman 1991).
 *
 * <p>Some items may be <em>anchors</em>. Each of them ends up in a leaf with no other.
 */
public final class Cluster {
    /** Of the spread of the leaf that is split next. Leaves with more are all but sure to follow, and are split along with it. */
    private static final double LIKELY_SPREAD = 0.8;

    private final Bunch bunch;
    private final List<Anchor> anchors;
    private List<Cluster> children = List.of();
    private @Nullable Split prepared;

    /** {@code number} is the caller's own. */
    public record Anchor(int item, int number) {}

    /** {@code forced} says whether each child had to get an anchor. */
    private record Split(boolean forced, List<Cluster> children) {}

    private record Projected(Anchor anchor, float along) {}

    public static Cluster of(Cloud cloud, List<Anchor> anchors) {
        return new Cluster(new Bunch(cloud, IntStream.range(0, cloud.count()).toArray(), 0, cloud.count()), anchors);
    }

    private Cluster(Bunch bunch, List<Anchor> anchors) {
        this.bunch = bunch;
        this.anchors = anchors;
    }

    /**
     * This root as a leaf again, with other anchors. It grows as a new one would, but repeats no split that stays the same. The
     * old tree must not be used any more.
     */
    public Cluster restart(List<Anchor> others) {
        return new Cluster(bunch, others);
    }

    /** The same members as a new leaf, without anchors. */
    public Cluster copy() {
        return new Cluster(new Bunch(bunch.cloud, members(), 0, bunch.size()), List.of());
    }

    public int[] members() {
        return bunch.members();
    }

    public List<Anchor> anchors() {
        return anchors;
    }

    public float[] mean() {
        return bunch.mean;
    }

    public double mass() {
        return bunch.mass;
    }

    /** The weighted sum of its members' squared distances from their mean. */
    public double spread() {
        return bunch.spread;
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

    /**
     * Grows this leaf into a tree with {@code count} leaves, or one for each anchor. With too few members, some are empty. The
     * tree is the same on any number of threads.
     */
    public void grow(int count, Workers workers, Progress progress) {
        var queue = new PriorityQueue<Cluster>(Comparator.<Cluster>comparingDouble(node -> -node.spread())
                .thenComparingInt(node -> -node.bunch.size()));
        queue.add(this);
        // Spare leaves are those that no anchor has a claim to.
        for (int spare = count - claims(), leaves = 1; !queue.isEmpty(); ) {
            Cluster node = queue.element();
            boolean full = spare <= 0;
            if (full && node.anchors.size() <= 1) {
                queue.remove().bunch.rejoin();
                continue;
            }
            // Each level of the tree takes about as long as any other.
            double done = Math.log(leaves) / Math.log(Math.max(leaves + 1, count));
            if (node.prepared == null && workers.threads() > 1) {
                List<Cluster> likely = queue.stream()
                        .filter(leaf -> leaf.prepared == null
                                && (full ? leaf.anchors.size() > 1 : leaf.spread() >= LIKELY_SPREAD * node.spread()))
                        .toList();
                workers.forEach(
                        likely.size(),
                        progress.part(done, done),
                        i -> likely.get(i).split(full));
            }
            queue.remove();
            node.children = node.split(full);
            spare -= node.children.getFirst().claims() + node.children.getLast().claims() - node.claims();
            queue.addAll(node.children);
            leaves++;
            progress.report(done);
        }
        progress.report(1);
    }

    private int claims() {
        return Math.max(1, anchors.size());
    }

    /** The children that it would get. If the tree is {@code full}, no leaf is left for a child without an anchor. */
    private List<Cluster> split(boolean full) {
        boolean forced = (full || spread() == 0) && anchors.size() > 1;
        if (prepared == null || prepared.forced != forced) {
            prepared = new Split(forced, halves(forced));
        }
        return prepared.children;
    }

    private List<Cluster> halves(boolean forced) {
        Bunch.Plane plane = bunch.plane();
        var sorted = new Projected[anchors.size()];
        Arrays.setAll(sorted, i -> new Projected(anchors.get(i), bunch.cloud.dot(anchors.get(i).item, plane.axis())));
        Arrays.sort(sorted, (a, b) -> Float.compare(a.along, b.along));
        float threshold = plane.threshold();
        int below = 0;
        while (below < sorted.length && sorted[below].along < threshold) {
            below++;
        }
        if (forced && (below == 0 || below == sorted.length)) {
            below = spread() == 0 ? sorted.length / 2 : Math.clamp(below, 1, sorted.length - 1);
            threshold = (sorted[below - 1].along + sorted[below].along) / 2;
        }
        Bunch.Halves halves = bunch.halvedAt(threshold);
        return List.of(
                new Cluster(halves.below(), anchorsOf(sorted, 0, below)),
                new Cluster(halves.above(), anchorsOf(sorted, below, sorted.length)));
    }

    private static List<Anchor> anchorsOf(Projected[] sorted, int from, int to) {
        var own = new Anchor[to - from];
        Arrays.setAll(own, i -> sorted[from + i].anchor);
        return List.of(own);
    }
}
