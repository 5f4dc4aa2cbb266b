package afterglow.trace;

import static afterglow.trace.Bvh.LEAF_SIZE;
import static afterglow.trace.Bvh.NODE_SIZE;
import static afterglow.trace.Bvh.WIDTH;

import afterglow.base.Progress;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Builds a {@link Bvh} from the top down with the binned surface area heuristic (Wald 2007). */
final class BvhBuilder {
    private static final int BINS = 16;
    /** Below this depth ranges are simply halved, which bounds the depth for any input. */
    private static final int MAX_HEURISTIC_DEPTH = Bvh.MAX_DEPTH - 24;

    private final Primitives primitives;
    private final float padding;
    private final Progress progress;
    private final int[] order;
    /** Boxes here are six floats: the minimum, then the negated maximum, so that joining is one loop of min. */
    private final float[] primitiveBoxes;

    private float[] boxes = new float[NODE_SIZE];
    private int[] children = new int[WIDTH];
    private int nodeCount;
    private final List<Range> leaves = new ArrayList<>();

    private record Range(int from, int to, float[] box) {
        boolean isLeaf() {
            return to - from <= WIDTH;
        }
    }

    /** Boxes grow by {@code padding}, which covers the rounding of the slab test. */
    BvhBuilder(Primitives primitives, float padding, Progress progress) {
        this.primitives = primitives;
        this.padding = padding;
        this.progress = progress;
        order = new int[primitives.count()];
        Arrays.setAll(order, i -> i);
        primitiveBoxes = emptyBoxes(order.length);
        for (int primitive = 0; primitive < order.length; primitive++) {
            for (Vec3 position : primitives.extremes(primitive)) {
                for (int axis = 0; axis < 3; axis++) {
                    int at = 6 * primitive + axis;
                    primitiveBoxes[at] = Math.min(primitiveBoxes[at], (float) position.get(axis));
                    primitiveBoxes[at + 3] = Math.min(primitiveBoxes[at + 3], (float) -position.get(axis));
                }
            }
        }
    }

    Bvh build() {
        int firstSegment = primitives.triangleCount();
        addNode(
                Stream.of(range(0, firstSegment), range(firstSegment, order.length))
                        .filter(kind -> kind.to > kind.from)
                        .toList(),
                0);
        // Unused lanes hold NaN, which fails every comparison of the leaf tests.
        float[] packets = new float[LEAF_SIZE * leaves.size()];
        Arrays.fill(packets, Float.NaN);
        int[] triangles = new int[WIDTH * leaves.size()];
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            Range range = leaves.get(leaf);
            for (int lane = 0; lane < range.to - range.from; lane++) {
                int primitive = order[range.from + lane];
                List<Vec3> parts = primitives.packet(primitive);
                for (int i = 0; i < 12; i++) {
                    packets[LEAF_SIZE * leaf + WIDTH * i + lane] =
                            (float) parts.get(i / 3).get(i % 3);
                }
                triangles[WIDTH * leaf + lane] = primitives.id(primitive);
            }
        }
        return new Bvh(
                Arrays.copyOf(boxes, NODE_SIZE * nodeCount),
                Arrays.copyOf(children, WIDTH * nodeCount),
                packets,
                triangles);
    }

    private int addNode(List<Range> whole, int depth) {
        progress.report(whole.getFirst().from / (double) order.length);
        int node = nodeCount++;
        if (WIDTH * nodeCount > children.length) {
            boxes = Arrays.copyOf(boxes, 2 * boxes.length);
            children = Arrays.copyOf(children, 2 * children.length);
        }
        List<Range> parts = divide(whole, depth < MAX_HEURISTIC_DEPTH);
        for (int lane = 0; lane < WIDTH; lane++) {
            float[] box = lane < parts.size() ? parts.get(lane).box : emptyBoxes(1);
            for (int axis = 0; axis < 3; axis++) {
                boxes[NODE_SIZE * node + WIDTH * 2 * axis + lane] = box[axis] - padding;
                boxes[NODE_SIZE * node + WIDTH * (2 * axis + 1) + lane] = padding - box[axis + 3];
            }
        }
        for (int lane = 0; lane < parts.size(); lane++) {
            Range part = parts.get(lane);
            int child = part.isLeaf() ? addLeaf(part) : addNode(List.of(part), depth + 1);
            children[WIDTH * node + lane] = child;
        }
        return node;
    }

    private int addLeaf(Range range) {
        leaves.add(range);
        return ~(leaves.size() - 1);
    }

    /** Splits the largest part again and again, until there is one for each lane. */
    private List<Range> divide(List<Range> whole, boolean useHeuristic) {
        List<Range> parts = new ArrayList<>(whole);
        while (parts.size() < WIDTH) {
            Range largest = parts.stream()
                    .filter(part -> !part.isLeaf())
                    .max(Comparator.comparingDouble(part -> useHeuristic ? halfArea(part.box) : part.to - part.from))
                    .orElse(null);
            if (largest == null) {
                break;
            }
            int middle = useHeuristic ? partition(largest) : (largest.from + largest.to) / 2;
            parts.remove(largest);
            parts.add(range(largest.from, middle));
            parts.add(range(middle, largest.to));
        }
        parts.sort(Comparator.comparingInt(Range::from));
        return parts;
    }

    /** Reorders a range around its cheapest split and returns where the second part starts. */
    private int partition(Range range) {
        double bestCost = Double.POSITIVE_INFINITY;
        int bestAxis = -1;
        int bestBin = 0;
        Binning[] binnings = new Binning[3];
        for (int axis = 0; axis < 3; axis++) {
            binnings[axis] = new Binning(range, axis);
            double[] costs = binnings[axis].splitCosts();
            for (int bin = 1; bin < BINS; bin++) {
                if (costs[bin] < bestCost) {
                    bestCost = costs[bin];
                    bestAxis = axis;
                    bestBin = bin;
                }
            }
        }
        if (bestAxis < 0) {
            return (range.from + range.to) / 2;
        }
        int middle = range.from;
        for (int i = range.from; i < range.to; i++) {
            int primitive = order[i];
            if (binnings[bestAxis].binOf(primitive) < bestBin) {
                order[i] = order[middle];
                order[middle++] = primitive;
            }
        }
        return middle;
    }

    /** A range's primitives sorted into bins by their centres along one axis. */
    private final class Binning {
        private final Range range;
        private final int axis;
        private final float start;
        private final float scale;

        Binning(Range range, int axis) {
            this.range = range;
            this.axis = axis;
            float min = Float.MAX_VALUE;
            float max = -Float.MAX_VALUE;
            for (int i = range.from; i < range.to; i++) {
                min = Math.min(min, centre(order[i]));
                max = Math.max(max, centre(order[i]));
            }
            start = min;
            scale = max > min ? BINS / (max - min) : 0;
        }

        private float centre(int primitive) {
            return primitiveBoxes[6 * primitive + axis] - primitiveBoxes[6 * primitive + axis + 3];
        }

        int binOf(int primitive) {
            return Math.min(BINS - 1, (int) ((centre(primitive) - start) * scale));
        }

        /** The cost of splitting before each bin. A leaf costs the same however full it is. */
        double[] splitCosts() {
            int[] counts = new int[BINS];
            float[] binBoxes = emptyBoxes(BINS);
            for (int i = range.from; i < range.to; i++) {
                int bin = binOf(order[i]);
                counts[bin]++;
                join(binBoxes, bin, primitiveBoxes, order[i]);
            }
            double[] costs = new double[BINS];
            for (boolean fromLeft : new boolean[] {true, false}) {
                float[] box = emptyBoxes(1);
                int count = 0;
                for (int step = 1; step < BINS; step++) {
                    int bin = fromLeft ? step - 1 : BINS - step;
                    join(box, 0, binBoxes, bin);
                    count += counts[bin];
                    costs[fromLeft ? step : bin] +=
                            count == 0 ? Double.POSITIVE_INFINITY : halfArea(box) * Math.ceilDiv(count, WIDTH);
                }
            }
            return costs;
        }
    }

    private Range range(int from, int to) {
        float[] box = emptyBoxes(1);
        for (int i = from; i < to; i++) {
            join(box, 0, primitiveBoxes, order[i]);
        }
        return new Range(from, to, box);
    }

    private static float[] emptyBoxes(int count) {
        float[] empty = new float[6 * count];
        Arrays.fill(empty, Float.POSITIVE_INFINITY);
        return empty;
    }

    private static void join(float[] targets, int target, float[] sources, int source) {
        for (int i = 0; i < 6; i++) {
            if (sources[6 * source + i] < targets[6 * target + i]) {
                targets[6 * target + i] = sources[6 * source + i];
            }
        }
    }

    private static double halfArea(float[] box) {
        double x = -box[3] - box[0];
        double y = -box[4] - box[1];
        double z = -box[5] - box[2];
        return x * y + y * z + z * x;
    }
}
