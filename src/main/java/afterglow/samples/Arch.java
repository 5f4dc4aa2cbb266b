package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.scene.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** A round arch through a wall along X. The site's origin is the centre of its circle, in the middle of the wall. */
record Arch(Site site, double radius, double thickness) {
    /** The width of the ring of stones. */
    static final double RING = 0.2;

    private static final double ABOVE_RING = 0.05;

    void reserve() {
        site.centered(Masonry.Bare.RESERVED, 2 * (radius + RING), thickness, 0, radius + RING + ABOVE_RING);
    }

    /** Call it once the rooms on both sides are there: the wall around the ring is faced as they are. */
    void addFaces(Piece stones) {
        int steps = radius < 0.8 ? 8 : 12;
        stones.at(site.toWorld())
                .surface(steps, 1, (u, w) -> onCircle(radius, u).plus(v(0, 0, thickness * (0.5 - w))));
        for (int quarterTurns : new int[] {0, 2}) {
            Site face = site.at(0, 0, 0, quarterTurns).at(0, 0, thickness / 2, 0);
            stones.at(face.toWorld());
            for (int i = 0; i < steps; i++) {
                double from = i / (double) steps;
                double to = (i + 1.0) / steps;
                stones.polygon(
                        List.of(
                                onCircle(radius, from),
                                onCircle(radius + RING, from),
                                onCircle(radius + RING, to),
                                onCircle(radius, to)),
                        List.of(v(from, 0, 0), v(from, 1, 0), v(to, 1, 0), v(to, 0, 0)));
            }
            addSpandrels(face, steps);
        }
    }

    /** Fans from the two top corners of the reserved box down to the ring. */
    private void addSpandrels(Site face, int steps) {
        double outer = radius + RING;
        Vec3 right = v(outer, outer + ABOVE_RING, 0);
        Vec3 left = v(-outer, outer + ABOVE_RING, 0);
        Facing wall = ((Masonry.Room) site.masonry().at(face.world(v(0.01, radius / 2, 0.01)))).wall();
        int axis = face.world(Vec3.Z).x() == face.world(Vec3.ZERO).x() ? 2 : 0;
        IntStream.rangeClosed(0, steps)
                .mapToObj(i -> i == steps
                        ? List.of(right, left, onCircle(outer, 0.5))
                        : List.of(
                                2 * i < steps ? right : left,
                                onCircle(outer, (i + 1.0) / steps),
                                onCircle(outer, i / (double) steps)))
                .forEach(corners ->
                        wall.add(axis, corners.stream().map(face::world).toList()));
    }

    private static Vec3 onCircle(double radius, double share) {
        return v(radius * StrictMath.cos(Math.PI * share), radius * StrictMath.sin(Math.PI * share), 0);
    }
}
