package afterglow.trace;

import afterglow.scene.Role;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a {@link Bvh} holds: the triangles, and numbered after them pieces of the strands' segments. The box of a long thin
 * segment is almost empty and overlaps many others, so each is listed several times, with the box of one piece.
 */
final class Primitives {
    /** In fibre radii. */
    private static final double PIECE_LENGTH = 8;

    private static final int MAX_PIECES_PER_SEGMENT = 8;
    private static final int PIECE_BUDGET = 3_500_000;

    private final Surfaces surfaces;
    private final Curves curves;
    /** All but the back faces, which rays find through their fronts, and the lower levels of detail. */
    private final int[] triangles;

    private final int mostPieces;
    /** For each piece, its segment times {@code mostPieces} plus its number within that. */
    private final int[] pieces;

    Primitives(Surfaces surfaces, Curves curves) {
        this.surfaces = surfaces;
        this.curves = curves;
        triangles = IntStream.range(0, surfaces.count())
                .filter(triangle -> surfaces.twinOf(triangle) >= triangle && surfaces.roleOf(triangle) != Role.DETAIL)
                .toArray();
        int[] segments = curves.segments();
        mostPieces = Math.clamp(PIECE_BUDGET / Math.max(1, segments.length), 1, MAX_PIECES_PER_SEGMENT);
        pieces = Arrays.stream(segments)
                .flatMap(segment -> IntStream.range(0, piecesOf(segment)).map(piece -> segment * mostPieces + piece))
                .toArray();
    }

    private int piecesOf(int segment) {
        return Math.clamp(
                (long) (curves.point(segment).distance(curves.point(segment + 1))
                        / (PIECE_LENGTH * curves.radius(segment))),
                1,
                mostPieces);
    }

    int triangleCount() {
        return triangles.length;
    }

    int count() {
        return triangles.length + pieces.length;
    }

    /** Points whose bounding box holds the primitive. */
    List<Vec3> extremes(int primitive) {
        if (primitive < triangles.length) {
            return List.of(
                    surfaces.corner(triangles[primitive], 0),
                    surfaces.corner(triangles[primitive], 1),
                    surfaces.corner(triangles[primitive], 2));
        }
        int segment = ~id(primitive);
        Vec3 step = curves.point(segment + 1).minus(curves.point(segment)).times(1.0 / piecesOf(segment));
        Vec3 start = curves.point(segment).plus(step.times(pieces[primitive - triangles.length] % mostPieces));
        Vec3 margin = Vec3.ONE.times(curves.radius(segment));
        return List.of(
                start.minus(margin),
                start.plus(margin),
                start.plus(step).minus(margin),
                start.plus(step).plus(margin));
    }

    /** The four vectors that a leaf stores of it; see {@link Bvh}. */
    List<Vec3> packet(int primitive) {
        if (primitive < triangles.length) {
            Vec3 edge1 = surfaces.edge(triangles[primitive], 1);
            Vec3 edge2 = surfaces.edge(triangles[primitive], 2);
            return List.of(surfaces.corner(triangles[primitive], 0), edge1, edge2, edge1.cross(edge2));
        }
        int segment = ~id(primitive);
        Vec3 axis = curves.point(segment + 1).minus(curves.point(segment));
        return List.of(
                curves.point(segment),
                axis,
                new Vec3(axis.dot(axis), Math.pow(curves.radius(segment), 2), 0),
                Vec3.ZERO);
    }

    /** A triangle's number, or the complement of a segment's. */
    int id(int primitive) {
        return primitive < triangles.length
                ? triangles[primitive]
                : ~(pieces[primitive - triangles.length] / mostPieces);
    }
}
