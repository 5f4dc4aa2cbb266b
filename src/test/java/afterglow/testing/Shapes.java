package afterglow.testing;

import afterglow.base.Rng;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Small meshes whose texture and lightmap UVs both fill the unit square. */
public final class Shapes {
    private Shapes() {}

    /** A parallelogram that faces along {@code alongU} x {@code alongV}. */
    public static Mesh quad(String name, Vec3 corner, Vec3 alongU, Vec3 alongV, Vec3 albedo) {
        Vec3 normal = alongU.cross(alongV).normalized();
        return grid(name, 1, albedo, (u, v) -> corner.plus(alongU.times(u)).plus(alongV.times(v)), (_, _) -> normal);
    }

    /** A sphere around the origin whose normals face inwards. */
    public static Mesh hollowSphere(double radius, int steps, Vec3 albedo) {
        BiFunction<Double, Double, Vec3> outwards = (u, v) -> new Vec3(
                Math.sin(Math.PI * v) * Math.cos(2 * Math.PI * u),
                Math.cos(Math.PI * v),
                -Math.sin(Math.PI * v) * Math.sin(2 * Math.PI * u));
        return grid(
                "Sphere", steps, albedo, outwards.andThen(p -> p.times(radius)), outwards.andThen(p -> p.times(-1)));
    }

    /** Loose random triangles around the origin, with no lightmap UVs. */
    public static Mesh soup(int triangles, double size, Rng rng) {
        float[] positions = new float[9 * triangles];
        for (int triangle = 0; triangle < triangles; triangle++) {
            Vec3 center = Vec3.of(_ -> rng.between(-1, 1));
            for (int corner = 0; corner < 3; corner++) {
                center.plus(Vec3.of(_ -> rng.between(-size, size) / 2)).store(positions, 3 * triangle + corner);
            }
        }
        var mesh = new Mesh(
                "Soup",
                positions,
                new float[positions.length],
                new float[6 * triangles],
                null,
                null,
                IntStream.range(0, 3 * triangles).toArray(),
                Material.NEUTRAL,
                true);
        IntStream.range(0, 3 * triangles)
                .forEach(corner -> mesh.areaVector(corner / 3).normalized().store(mesh.normals(), corner));
        return mesh;
    }

    public static Mesh grid(
            String name,
            int steps,
            Vec3 albedo,
            BiFunction<Double, Double, Vec3> position,
            BiFunction<Double, Double, Vec3> normal) {
        int side = steps + 1;
        float[] positions = new float[3 * side * side];
        float[] normals = new float[positions.length];
        float[] uvs = new float[2 * side * side];
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            double u = i % side / (double) steps;
            double v = row / (double) steps;
            position.apply(u, v).store(positions, i);
            normal.apply(u, v).store(normals, i);
            uvs[2 * i] = (float) u;
            uvs[2 * i + 1] = (float) v;
        }
        int[] indices = new int[6 * steps * steps];
        for (int cell = 0; cell < steps * steps; cell++) {
            int first = cell / steps * side + cell % steps;
            int[] corners = {first, first + 1, first + side, first + 1, first + side + 1, first + side};
            System.arraycopy(corners, 0, indices, 6 * cell, 6);
        }
        var mesh = new Mesh(name, positions, normals, uvs, null, uvs, indices, Material.plain(name, albedo), true);
        // A sphere's poles make faces with no area, which the importer would leave out.
        double least = 1e-9 * Math.pow(Bounds.of(positions).radius(), 2);
        return mesh.reindexed(
                IntStream.range(0, side * side).toArray(),
                IntStream.range(0, indices.length)
                        .filter(i -> mesh.areaVector(i / 3).length() > least)
                        .map(i -> indices[i])
                        .toArray());
    }
}
