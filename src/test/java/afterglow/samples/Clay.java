package afterglow.samples;

import afterglow.base.IntList;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A soft shape, as a signed distance, that can be turned into a closed mesh. */
@FunctionalInterface
interface Clay {
    double distance(Vec3 point);

    /** A cone with round ends. */
    static Clay limb(Vec3 from, double fromRadius, Vec3 to, double toRadius) {
        Vec3 axis = to.minus(from);
        return point -> {
            double along = Math.clamp(point.minus(from).dot(axis) / axis.dot(axis), 0, 1);
            return point.distance(from.plus(axis.times(along))) - fromRadius - along * (toRadius - fromRadius);
        };
    }

    /** An ellipsoid; the distance is the bound of Quilez 2019. */
    static Clay egg(Vec3 center, Vec3 radii) {
        return point -> {
            Vec3 scaled = Vec3.of(axis -> (point.get(axis) - center.get(axis)) / radii.get(axis));
            return scaled.length()
                    * (scaled.length() - 1)
                    / Math.max(
                            1e-9,
                            Vec3.of(axis -> scaled.get(axis) / radii.get(axis)).length());
        };
    }

    /** Joins with a fillet of about {@code blend}. */
    default Clay plus(Clay other, double blend) {
        return point -> softMin(distance(point), other.distance(point), blend);
    }

    default Clay minus(Clay other, double blend) {
        return point -> -softMin(-distance(point), other.distance(point), blend);
    }

    default Clay turned(Vec3 pivot, Vec3 axis, double radians) {
        return point -> distance(point.minus(pivot).turned(axis, -radians).plus(pivot));
    }

    /** What is at positive x, on both sides. */
    default Clay mirrored() {
        return point -> distance(new Vec3(Math.abs(point.x()), point.y(), point.z()));
    }

    default Vec3 normal(Vec3 point) {
        return Vec3.of(axis -> {
                    Vec3 step = Vec3.of(other -> other == axis ? 1e-4 : 0);
                    return distance(point.plus(step)) - distance(point.minus(step));
                })
                .normalized();
    }

    private static double softMin(double a, double b, double blend) {
        double overlap = Math.max(0, blend - Math.abs(a - b)) / blend;
        return Math.min(a, b) - overlap * overlap * blend / 4;
    }

    /** Surface nets (Gibson 1998): a vertex in each cell that the surface crosses, and a quad for each edge that it crosses. */
    default Mesh toMesh(Material material, Bounds box, double cell) {
        int[] size = IntStream.range(0, 3)
                .map(axis -> (int) Math.ceil(box.size().get(axis) / cell) + 1)
                .toArray();
        int[] strides = {1, size[0], size[0] * size[1]};
        IntFunction<Vec3> corner =
                i -> box.min().plus(Vec3.of(axis -> Math.floorDiv(i, strides[axis]) % size[axis] * cell));
        double[] field = IntStream.range(0, strides[2] * size[2])
                .parallel()
                .mapToDouble(i -> distance(corner.apply(i)))
                .toArray();
        Map<Integer, Integer> vertices = new LinkedHashMap<>();
        Map<Integer, List<Vec3>> crossings = new HashMap<>();
        var indices = new IntList();
        for (int i = 0; i < field.length - strides[2]; i++) {
            for (int axis = 0; axis < 3; axis++) {
                if ((field[i] < 0) != (field[i + strides[axis]] < 0)) {
                    int u = strides[(axis + (field[i] < 0 ? 1 : 2)) % 3];
                    int v = strides[(axis + (field[i] < 0 ? 2 : 1)) % 3];
                    Vec3 crossing = corner.apply(i)
                            .plus(corner.apply(i + strides[axis])
                                    .minus(corner.apply(i))
                                    .times(field[i] / (field[i] - field[i + strides[axis]])));
                    IntStream.of(i - u - v, i - v, i, i - u)
                            .forEach(around -> crossings
                                    .computeIfAbsent(around, _ -> new ArrayList<>())
                                    .add(crossing));
                    IntStream.of(i - u - v, i - v, i, i - u - v, i, i - u)
                            .forEach(around -> indices.add(vertices.computeIfAbsent(around, _ -> vertices.size())));
                }
            }
        }
        float[] positions = new float[3 * vertices.size()];
        float[] normals = new float[positions.length];
        vertices.forEach((around, vertex) -> {
            Vec3 point = crossings.get(around).stream()
                    .reduce(Vec3.ZERO, Vec3::plus)
                    .times(1.0 / crossings.get(around).size());
            point.store(positions, vertex);
            normal(point).store(normals, vertex);
        });
        var mesh = new Mesh(
                material.name(),
                positions,
                normals,
                new float[2 * vertices.size()],
                null,
                null,
                indices.toArray(),
                material,
                true);
        return mesh.reindexed(
                IntStream.range(0, vertices.size()).toArray(),
                IntStream.range(0, indices.size())
                        .filter(i -> mesh.areaVector(i / 3).length() > 0)
                        .map(indices::get)
                        .toArray());
    }
}
