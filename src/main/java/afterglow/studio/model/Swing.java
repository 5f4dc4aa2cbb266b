package afterglow.studio.model;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A way to swing lights round. Around a prop they circle its centre. Indoors that would take them through walls, so each
 * makes a small circle from where it is.
 *
 * @param pivots one for each light
 */
record Swing(List<Light> lights, List<Vec3> pivots) {
    private static final double WIDEST_METRES = 1.2;
    private static final double CLEAR_METRES = 0.5;
    private static final int HEADINGS = 12;
    private static final int HALVINGS = 4;

    static Swing of(List<Light> lights, Bounds bounds, Viewing viewing) {
        return new Swing(
                lights,
                lights.stream()
                        .map(light -> isIndoors(light, bounds, viewing)
                                ? pivotFor(light.position(), viewing)
                                : bounds.center())
                        .toList());
    }

    /** The same, but lights indoors only turn on the spot. */
    static Swing inPlace(List<Light> lights, Bounds bounds, Viewing viewing) {
        return new Swing(
                lights,
                lights.stream()
                        .map(light -> isIndoors(light, bounds, viewing) ? light.position() : bounds.center())
                        .toList());
    }

    private static boolean isIndoors(Light light, Bounds bounds, Viewing viewing) {
        return viewing.isInterior() && light.type().hasPosition() && bounds.holds(light.position());
    }

    /** The centre of the widest circle through a position that stays clear of everything. */
    private static Vec3 pivotFor(Vec3 position, Viewing viewing) {
        List<Vec3> headings = IntStream.range(0, HEADINGS)
                .mapToObj(i -> Vec3.X.turned(Vec3.Y, 2 * Math.PI * i / HEADINGS))
                .toList();
        double metre = viewing.metre();
        for (int halving = 0; halving < HALVINGS; halving++) {
            double radius = WIDEST_METRES * metre / (1 << halving);
            double room = radius + CLEAR_METRES * metre;
            for (Vec3 heading : headings) {
                Vec3 pivot = position.plus(heading.times(radius));
                if (viewing.clearance(position, heading, radius) == radius
                        && headings.stream().allMatch(out -> viewing.clearance(pivot, out, room) == room)) {
                    return pivot;
                }
            }
        }
        return position;
    }

    List<Light> at(double radians) {
        return IntStream.range(0, lights.size())
                .mapToObj(i -> lights.get(i).turned(pivots.get(i), radians))
                .toList();
    }
}
