package afterglow.fit.regional;

import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.measure.PointTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How much light the nodes of a tree of patches are expected to get: the training lightings, and a little of any light
 * besides, so that no place is left without links.
 *
 * @param traffic RGB for each node
 * @param squares each node's mean squared irradiance
 * @param contrasts the mean squared difference between the irradiances of each node's children
 * @param totals each patch's irradiance under all training lightings at once
 */
record ExpectedLight(float[] traffic, float[] squares, float[] contrasts, float[] totals) {
    private static final int LIGHTINGS_PER_TASK = 256;

    static ExpectedLight of(PatchLight light, Emphasis emphasis, Workers workers, Progress progress) {
        PointTree tree = light.patches().tree();
        float[] traffic = tree.sums(light.patches().traffic(), 3);
        int[] nodes = tree.childrenFirst();
        var parts = new ExpectedLight[Math.ceilDiv(emphasis.lightings(), LIGHTINGS_PER_TASK)];
        workers.forRanges(emphasis.lightings(), LIGHTINGS_PER_TASK, progress, (from, to) -> {
            ExpectedLight part = dark(tree, traffic);
            part.add(light, emphasis, nodes, from, to);
            parts[from / LIGHTINGS_PER_TASK] = part;
        });
        ExpectedLight expected = dark(tree, traffic);
        Arrays.fill(expected.squares, (float) Math.pow(emphasis.prior(), 2));
        Arrays.fill(expected.contrasts, (float) Math.pow(emphasis.prior(), 2));
        for (ExpectedLight part : parts) {
            Rows.add(expected.squares, 1.0 / emphasis.lightings(), part.squares);
            Rows.add(expected.contrasts, 1.0 / emphasis.lightings(), part.contrasts);
            Rows.add(expected.totals, 1, part.totals);
        }
        return expected;
    }

    private static ExpectedLight dark(PointTree tree, float[] traffic) {
        return new ExpectedLight(traffic, new float[tree.size()], new float[tree.size()], new float[tree.counts()[0]]);
    }

    /** Sums over some lightings. A node's irradiance is the mean of its children's by traffic, and those wait on a stack. */
    private void add(PatchLight light, Emphasis emphasis, int[] childrenFirst, int from, int to) {
        PointTree tree = light.patches().tree();
        float[] ones = new float[to - from];
        Arrays.fill(ones, 1);
        List<float[]> stack = new ArrayList<>();
        int size = 0;
        for (int node : childrenFirst) {
            if (tree.isLeaf(node)) {
                if (size == stack.size()) {
                    stack.add(new float[to - from]);
                }
                float[] own = stack.get(size++);
                float[] measured = light.values()[tree.firsts()[node]];
                for (int i = 0; i < own.length; i++) {
                    own[i] = emphasis.of(from + i, measured[from + i]);
                }
                totals[tree.firsts()[node]] = Rows.dot(own, ones);
            } else {
                float[] right = stack.get(--size);
                float[] left = stack.get(size - 1);
                contrasts[node] = Rows.distanceSquared(left, 0, right, left.length);
                Rows.scale(left, massOf(tree.lefts()[node]) / (massOf(node) + Float.MIN_NORMAL));
                Rows.add(left, massOf(tree.lefts()[node] + 1) / (massOf(node) + Float.MIN_NORMAL), right);
            }
            squares[node] = Rows.dot(stack.get(size - 1), stack.get(size - 1));
        }
    }

    private float massOf(int node) {
        return traffic[3 * node] + traffic[3 * node + 1] + traffic[3 * node + 2];
    }
}
