package afterglow.measure;

import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * An artist's say in where the measurement points go.
 *
 * @param placed used as they are while there are as many as the project asks for; otherwise only the pinned ones are,
 *     and blue noise fills in around them
 */
public record PointLayout(Placement placement, List<Placed> placed, List<Dab> density) {
    public static final PointLayout AUTOMATIC = new PointLayout(Placement.SURFACE, List.of(), List.of());

    /** Painting can make points this many doublings denser or sparser. */
    private static final double MAX_DOUBLINGS = 3;

    /** What the points lie on. */
    public enum Placement {
        SURFACE,
        HULL
    }

    /** A point that was put or left somewhere. */
    public record Placed(Vec3 position, Vec3 normal, boolean pinned) {}

    /** A touch of the density brush, which multiplies the density at its centre by two to the power of strength. */
    public record Dab(Vec3 center, double radius, double strength) {}

    public PointLayout {
        placed = List.copyOf(placed);
        density = List.copyOf(density);
    }

    /** The placed points that count when {@code count} points are wanted. */
    public List<Placed> kept(int count) {
        return placed.size() == count
                ? placed
                : placed.stream().filter(Placed::pinned).toList();
    }

    /** Every point of a placement that followed this layout: the kept ones, and then the generated ones, unpinned. */
    public List<Placed> completedBy(MeasurementPoints points) {
        List<Placed> all = new ArrayList<>(kept(points.count()));
        for (int i = all.size(); i < points.count(); i++) {
            all.add(new Placed(points.point(i).position(), points.point(i).normal(), false));
        }
        return List.copyOf(all);
    }

    /** Lets the points that are not pinned become blue noise again. */
    public PointLayout relaxed() {
        return withPlaced(placed.stream().filter(Placed::pinned).toList());
    }

    /** Relative to unpainted surface. */
    public double densityAt(Vec3 position) {
        double doublings = 0;
        for (Dab dab : density) {
            Vec3 offset = position.minus(dab.center);
            double falloff = 1 - offset.dot(offset) / (dab.radius * dab.radius);
            if (falloff > 0) {
                doublings = Math.clamp(doublings + dab.strength * falloff * falloff, -MAX_DOUBLINGS, MAX_DOUBLINGS);
            }
        }
        return doublings == 0 ? 1 : StrictMath.pow(2, doublings);
    }

    double maxDensity() {
        return StrictMath.pow(
                2,
                Math.min(
                        MAX_DOUBLINGS,
                        density.stream()
                                .mapToDouble(dab -> Math.max(0, dab.strength))
                                .sum()));
    }

    public PointLayout withPlacement(Placement other) {
        return new PointLayout(other, placed, density);
    }

    public PointLayout withPlaced(List<Placed> other) {
        return new PointLayout(placement, other, density);
    }

    public PointLayout withDensity(List<Dab> other) {
        return new PointLayout(placement, placed, other);
    }
}
