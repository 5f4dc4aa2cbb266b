package afterglow.probes;

import afterglow.base.IntList;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Bounds;
import afterglow.scene.Vec3;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/** A model's {@link Air} at the nodes of a cubic lattice, and which neighbours see each other. For one thread at a time. */
final class AirLattice {
    static final long MAX_NODES = 1 << 25;

    /** Nodes around the bounds, so that what lies behind the outer walls is known. */
    private static final int BORDER = 2;
    /** In steps. It keeps the nodes off the round coordinates that walls have. */
    private static final Vec3 SHIFT = new Vec3(0.4142, 0.382, 0.5773);
    /** In steps. A narrower slit gets no probes of its own. */
    private static final double NARROWEST = 0.7;
    /** What is known of a node has two bits for each question: whether it has been asked, and the answer. Three are for its edges. */
    private static final int SOLID = 3;

    private final Air air;
    private final Vec3 origin;
    private final double step;
    private final int[] size;
    private final int[] strides;
    private final float[] openness;
    private final float[] lofts;
    private final byte[] known;

    AirLattice(Air.Site site, double step, Workers workers, Progress progress) {
        this.step = step;
        air = new Air(site);
        Bounds bounds = site.bounds();
        origin = bounds.min().plus(SHIFT.minus(Vec3.ONE.times(BORDER)).times(step));
        size = IntStream.range(0, 3)
                .map(axis -> (int) along(bounds, axis, step))
                .toArray();
        strides = new int[] {1, size[0], size[0] * size[1]};
        openness = new float[strides[2] * size[2]];
        lofts = new float[openness.length];
        known = new byte[openness.length];
        Outputs outputs = Outputs.inArrays(
                known.length,
                MemorySegment.ofArray(openness),
                MemorySegment.ofArray(lofts),
                MemorySegment.ofArray(known));
        workers.shareRanges("air", known.length, 1024, progress, outputs, (from, to) -> {
            var own = new Air(site);
            for (int node = from; node < to; node++) {
                Air.Place place = own.at(positionOf(node)).orElse(null);
                if (place != null && place.openness() >= NARROWEST * step) {
                    openness[node] = (float) place.openness();
                    lofts[node] = (float) place.loft();
                    for (int axis = 0; axis < 3; axis++) {
                        ask(own, node, axis);
                    }
                }
            }
        });
    }

    private static double along(Bounds bounds, int axis, double step) {
        return Math.ceil(bounds.size().get(axis) / step) + 2 * BORDER;
    }

    static double nodesIn(Bounds bounds, double step) {
        return along(bounds, 0, step) * along(bounds, 1, step) * along(bounds, 2, step);
    }

    Air air() {
        return air;
    }

    int count() {
        return openness.length;
    }

    double step() {
        return step;
    }

    int stride(int axis) {
        return strides[axis];
    }

    int indexOf(int node, int axis) {
        return node / strides[axis] % size[axis];
    }

    Vec3 positionOf(int node) {
        return new Vec3(
                origin.x() + step * indexOf(node, 0),
                origin.y() + step * indexOf(node, 1),
                origin.z() + step * indexOf(node, 2));
    }

    boolean wantsProbe(int node) {
        return openness[node] > 0;
    }

    /** Of a node that wants a probe. */
    Air.Place placeOf(int node) {
        return new Air.Place(positionOf(node), openness[node], lofts[node]);
    }

    /** The next node along an axis, forwards or backwards, or -1 if something lies between. */
    int neighbour(int node, int axis, int sign) {
        int index = indexOf(node, axis) + sign;
        int other = node + sign * strides[axis];
        return index >= 0 && index < size[axis] && ask(air, Math.min(node, other), axis) ? other : -1;
    }

    boolean isSolid(int node) {
        return !wantsProbe(node) && ask(air, node, SOLID);
    }

    private boolean ask(Air own, int node, int question) {
        if ((known[node] >> (2 * question) & 1) == 0) {
            Vec3 position = positionOf(node);
            boolean answer = question == SOLID
                    ? own.isSolid(position)
                    : own.joins(position, position.plus(Vec3.of(axis -> axis == question ? step : 0)));
            known[node] |= (byte) ((answer ? 3 : 1) << (2 * question));
        }
        return (known[node] >> (2 * question) & 2) != 0;
    }

    int[] nodesWithin(Vec3 center, double radius) {
        Vec3 middle = center.minus(origin).times(1 / step);
        double reach = radius / step;
        var nodes = new IntList();
        for (int z = first(middle.z() - reach); z < size[2] && z <= middle.z() + reach; z++) {
            for (int y = first(middle.y() - reach); y < size[1] && y <= middle.y() + reach; y++) {
                double half = Math.sqrt(reach * reach - Math.pow(z - middle.z(), 2) - Math.pow(y - middle.y(), 2));
                for (int x = first(middle.x() - half); x < size[0] && x <= middle.x() + half; x++) {
                    nodes.add(x + y * strides[1] + z * strides[2]);
                }
            }
        }
        return nodes.toArray();
    }

    private static int first(double index) {
        return Math.max(0, (int) Math.ceil(index));
    }
}
