package afterglow.samples;

import afterglow.base.IntList;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** One mesh of a sample scene, put together from simple solids. */
final class Piece {
    /** The faces of a box, by the direction in which they look. */
    @SuppressWarnings("ImmutableEnumChecker") // Vec3 is a record of numbers.
    enum Face {
        RIGHT(Vec3.X, Vec3.Z.times(-1)),
        LEFT(Vec3.X.times(-1), Vec3.Z),
        TOP(Vec3.Y, Vec3.X),
        BOTTOM(Vec3.Y.times(-1), Vec3.X),
        FRONT(Vec3.Z, Vec3.X),
        BACK(Vec3.Z.times(-1), Vec3.X.times(-1));

        private final Vec3 normal;
        private final Vec3 right;

        Face(Vec3 normal, Vec3 right) {
            this.normal = normal;
            this.right = right;
        }
    }

    private record Vertex(Vec3 position, Vec3 normal, double u, double v) {}

    private static final double STEP = 0.005;

    private final String name;
    private final Material material;
    private final List<Vertex> vertices = new ArrayList<>();
    private final IntList indices = new IntList();
    private Matrix4d placement = new Matrix4d();

    Piece(String name, Material material) {
        this.name = name;
        this.material = material;
    }

    /** Places the solids that follow. */
    Piece at(Matrix4d transform) {
        placement = transform;
        return this;
    }

    Piece box(Vec3 min, Vec3 max, Face... leftOut) {
        return cushion(min, max, 0, leftOut);
    }

    /** A box with rounded edges. */
    Piece cushion(Vec3 min, Vec3 max, double radius, Face... leftOut) {
        Vec3 center = min.plus(max).times(0.5);
        Vec3 half = max.minus(min).times(0.5);
        int steps = radius > 0 ? 5 : 1;
        for (Face face : Face.values()) {
            if (List.of(leftOut).contains(face)) {
                continue;
            }
            Vec3 up = face.normal.cross(face.right);
            grid(steps, steps, (i, j) -> {
                Vec3 onBox = face.normal
                        .times(half)
                        .plus(face.right.times(tick(i, steps, Math.abs(face.right.dot(half)), radius)))
                        .plus(up.times(tick(j, steps, Math.abs(up.dot(half)), radius)));
                Vec3 core =
                        Vec3.of(axis -> Math.clamp(onBox.get(axis), radius - half.get(axis), half.get(axis) - radius));
                Vec3 normal = radius > 0 ? onBox.minus(core).normalized() : face.normal;
                return new Vertex(
                        center.plus(core).plus(normal.times(radius)),
                        normal,
                        i / (double) steps,
                        1 - j / (double) steps);
            });
        }
        return this;
    }

    private static double tick(int index, int steps, double half, double radius) {
        int fromEdge = Math.min(index, steps - index);
        return (2 * index < steps ? -1 : 1) * (half - radius * new double[] {0, 0.586, 1}[fromEdge]);
    }

    /** Turns a profile of radius and height pairs, from the bottom up, around Y. Bends above 40 degrees stay sharp. */
    Piece lathe(int sides, double... profile) {
        int segments = profile.length / 2 - 1;
        IntFunction<Vec3> slope = s ->
                new Vec3(profile[2 * s + 3] - profile[2 * s + 1], profile[2 * s] - profile[2 * s + 2], 0).normalized();
        for (int s = 0; s < segments; s++) {
            int segment = s;
            grid(sides, 1, (i, j) -> {
                Vec3 own = slope.apply(segment);
                Vec3 neighbour = slope.apply(Math.clamp(segment + 2L * j - 1, 0, segments - 1));
                Vec3 normal = own.dot(neighbour) > 0.766 ? own.plus(neighbour).normalized() : own;
                double angle = 2 * Math.PI * (i % sides) / sides;
                Vec3 position = new Vec3(profile[2 * (segment + j)], profile[2 * (segment + j) + 1], 0);
                return new Vertex(position.turned(Vec3.Y, angle), normal.turned(Vec3.Y, angle), 0, 0);
            });
        }
        return this;
    }

    /** A ball of radius 1, which the placement can squash. */
    Piece ball(int sides) {
        int rings = sides / 2;
        return lathe(
                sides,
                IntStream.rangeClosed(0, rings)
                        .boxed()
                        .flatMapToDouble(r -> DoubleStream.of(
                                r % rings == 0 ? 0 : StrictMath.sin(Math.PI * r / rings),
                                -StrictMath.cos(Math.PI * r / rings)))
                        .toArray());
    }

    /** A flat, convex face, anticlockwise from its front. Each corner has a place in the texture, as x and y. */
    Piece polygon(List<Vec3> corners, List<Vec3> uvs) {
        int first = vertices.size();
        Vec3 normal = corners.get(1)
                .minus(corners.get(0))
                .cross(corners.get(2).minus(corners.get(0)))
                .normalized();
        for (int i = 0; i < corners.size(); i++) {
            add(new Vertex(corners.get(i), normal, uvs.get(i).x(), uvs.get(i).y()));
        }
        IntStream.range(2, corners.size()).forEach(i -> triangle(first, first + i - 1, first + i));
        return this;
    }

    /** A smooth surface over the unit square, which is also its texture. It faces along d/du x d/dv. */
    Piece surface(int columns, int rows, BiFunction<Double, Double, Vec3> at) {
        grid(columns, rows, (i, j) -> {
            double u = i / (double) columns;
            double v = j / (double) rows;
            // The normal is taken just inside the border, where a tip still has one.
            double innerU = Math.clamp(u, 2 * STEP, 1 - 2 * STEP);
            double innerV = Math.clamp(v, 2 * STEP, 1 - 2 * STEP);
            Vec3 alongU = at.apply(innerU + STEP, innerV).minus(at.apply(innerU - STEP, innerV));
            Vec3 alongV = at.apply(innerU, innerV + STEP).minus(at.apply(innerU, innerV - STEP));
            return new Vertex(at.apply(u, v), alongU.cross(alongV).normalized(), u, v);
        });
        return this;
    }

    private void add(Vertex local) {
        Vector3d p =
                placement.transformPosition(new Vector3d(local.position.x(), local.position.y(), local.position.z()));
        Vector3d n = placement
                .normal(new Matrix3d())
                .transform(new Vector3d(local.normal.x(), local.normal.y(), local.normal.z()));
        // Rounding makes the corners that two faces share exactly equal.
        vertices.add(new Vertex(
                Vec3.of(axis -> Math.rint(p.get(axis) * 1e4) / 1e4),
                new Vec3(n.x, n.y, n.z).normalized(),
                local.u,
                local.v));
    }

    private void grid(int columns, int rows, BiFunction<Integer, Integer, Vertex> vertexAt) {
        int first = vertices.size();
        for (int j = 0; j <= rows; j++) {
            for (int i = 0; i <= columns; i++) {
                add(vertexAt.apply(i, j));
            }
        }
        for (int cell = 0; cell < columns * rows; cell++) {
            int corner = first + cell / columns * (columns + 1) + cell % columns;
            triangle(corner, corner + 1, corner + columns + 2);
            triangle(corner, corner + columns + 2, corner + columns + 1);
        }
    }

    private void triangle(int a, int b, int c) {
        Vec3 start = vertices.get(a).position;
        if (vertices.get(b)
                        .position
                        .minus(start)
                        .cross(vertices.get(c).position.minus(start))
                        .length()
                > 1e-9) {
            IntStream.of(a, b, c).forEach(indices::add);
        }
    }

    Mesh toMesh() {
        float[] positions = new float[3 * vertices.size()];
        float[] normals = new float[positions.length];
        float[] uvs = new float[2 * vertices.size()];
        for (int i = 0; i < vertices.size(); i++) {
            vertices.get(i).position.store(positions, i);
            vertices.get(i).normal.store(normals, i);
            uvs[2 * i] = (float) vertices.get(i).u;
            uvs[2 * i + 1] = (float) vertices.get(i).v;
        }
        return new Mesh(name, positions, normals, uvs, null, null, indices.toArray(), material, true);
    }
}
