package afterglow.trace;

import afterglow.scene.Vec3;
import java.util.List;

/** What a {@link Bvh} holds: the triangles, and numbered after them the segments of the strands. */
record Primitives(Surfaces surfaces, Curves curves, int[] segments) {
    int count() {
        return surfaces.count() + segments.length;
    }

    /** Points whose bounding box holds the primitive. */
    List<Vec3> extremes(int primitive) {
        if (primitive < surfaces.count()) {
            return List.of(surfaces.corner(primitive, 0), surfaces.corner(primitive, 1), surfaces.corner(primitive, 2));
        }
        int segment = segments[primitive - surfaces.count()];
        Vec3 margin = Vec3.ONE.times(curves.radius(segment));
        return List.of(
                curves.point(segment).minus(margin),
                curves.point(segment).plus(margin),
                curves.point(segment + 1).minus(margin),
                curves.point(segment + 1).plus(margin));
    }

    /** The four vectors that a leaf stores of it; see {@link Bvh}. */
    List<Vec3> packet(int primitive) {
        if (primitive < surfaces.count()) {
            Vec3 edge1 = surfaces.edge(primitive, 1);
            Vec3 edge2 = surfaces.edge(primitive, 2);
            return List.of(surfaces.corner(primitive, 0), edge1, edge2, edge1.cross(edge2));
        }
        int segment = segments[primitive - surfaces.count()];
        Vec3 axis = curves.point(segment + 1).minus(curves.point(segment));
        return List.of(
                curves.point(segment),
                axis,
                new Vec3(axis.dot(axis), Math.pow(curves.radius(segment), 2), 0),
                Vec3.ZERO);
    }

    /** A triangle's number, or the complement of a segment's. */
    int id(int primitive) {
        return primitive < surfaces.count() ? primitive : ~segments[primitive - surfaces.count()];
    }
}
