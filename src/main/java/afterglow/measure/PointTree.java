package afterglow.measure;

import afterglow.algebra.Cluster;
import afterglow.base.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A binary tree whose leaves are measurement points, in order, so that every node is a run of them. Node 0 is the root, and
 * a node's two children follow each other and come after it.
 *
 * @param firsts each node's first point
 * @param lefts each node's first child, or 0 for a leaf
 * @param spreads how much the light differs within each node
 */
public record PointTree(int[] firsts, int[] counts, int[] lefts, double[] spreads) {
    static PointTree of(Cluster root, int leaves) {
        int size = 2 * leaves - 1;
        var tree = new PointTree(new int[size], new int[size], new int[size], new double[size]);
        List<Cluster> nodes = new ArrayList<>(List.of(root));
        for (int node = 0; node < size; node++) {
            tree.spreads[node] = nodes.get(node).spread();
            tree.lefts[node] = nodes.get(node).children().isEmpty() ? 0 : nodes.size();
            nodes.addAll(nodes.get(node).children());
        }
        for (int node = size - 1; node >= 0; node--) {
            tree.counts[node] =
                    tree.isLeaf(node) ? 1 : tree.counts[tree.lefts[node]] + tree.counts[tree.lefts[node] + 1];
        }
        for (int node = 0; node < size; node++) {
            int left = tree.lefts[node];
            if (left > 0) {
                tree.firsts[left] = tree.firsts[node];
                tree.firsts[left + 1] = tree.firsts[node] + tree.counts[left];
            }
        }
        return tree;
    }

    public int size() {
        return lefts.length;
    }

    public boolean isLeaf(int node) {
        return lefts[node] == 0;
    }

    /** All nodes from left to right, each after its children. */
    public int[] childrenFirst() {
        int[] nodes = new int[size()];
        var stack = new IntList();
        stack.add(0);
        for (int at = nodes.length - 1; at >= 0; at--) {
            int node = stack.get(stack.size() - 1);
            stack.truncate(stack.size() - 1);
            nodes[at] = node;
            if (!isLeaf(node)) {
                stack.add(lefts[node]);
                stack.add(lefts[node] + 1);
            }
        }
        return nodes;
    }

    /** The spread of each point's own patch. */
    public double[] leafSpreads() {
        double[] own = new double[counts[0]];
        IntStream.range(0, size()).filter(this::isLeaf).forEach(node -> own[firsts[node]] = spreads[node]);
        return own;
    }

    /** For each node, the sum of its points' values. Both arrays have {@code width} values an item. */
    public float[] sums(float[] values, int width) {
        float[] sums = new float[width * size()];
        for (int node = size() - 1; node >= 0; node--) {
            int left = lefts[node];
            for (int i = 0; i < width; i++) {
                sums[width * node + i] = left == 0
                        ? values[width * firsts[node] + i]
                        : sums[width * left + i] + sums[width * (left + 1) + i];
            }
        }
        return sums;
    }

    /** At most {@code count} nodes that hold every point once, from splitting those whose light differs most. */
    public int[] cut(int count) {
        var queue = new PriorityQueue<Integer>(
                Comparator.<Integer>comparingDouble(node -> isLeaf(node) ? 1 : -spreads[node])
                        .thenComparingInt(node -> node));
        queue.add(0);
        while (queue.size() < count && !isLeaf(queue.element())) {
            int left = lefts[queue.remove()];
            queue.addAll(List.of(left, left + 1));
        }
        return queue.stream()
                .sorted(Comparator.comparingInt(node -> firsts[node]))
                .mapToInt(node -> node)
                .toArray();
    }
}
