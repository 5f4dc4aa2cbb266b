package afterglow.scene;

import afterglow.base.Rng;
import com.github.quickhull3d.QuickHull3D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Convex hulls, as white meshes. */
public final class ConvexHull {
    /** Of more points than this an even selection is taken, whose hull is all but the same. */
    private static final int MAX_POINTS = 100_003;

    private ConvexHull() {}

    /** A flat model has no volume to enclose and is its own hull. */
    public static Model of(Model model) {
        List<float[]> points = Stream.concat(
                        model.meshes().stream().map(Mesh::positions),
                        model.strands().stream().map(Strands::points))
                .toList();
        return around("Hull", points, 0).map(hull -> Model.of(List.of(hull))).orElse(model);
    }

    /** Strands have a thickness, so even flat ones have a hull. */
    static Mesh of(Strands strands) {
        double margin =
                Math.max(strands.radius(0), 1e-4 * Bounds.of(strands.points()).radius());
        return around(strands.name(), List.of(strands.points()), margin).orElseThrow();
    }

    private static Optional<Mesh> around(String name, List<float[]> pointSets, double margin) {
        int total = pointSets.stream().mapToInt(points -> points.length / 3).sum();
        var rng = new Rng(0);
        double[] coordinates = pointSets.stream()
                .flatMap(points -> IntStream.range(0, points.length / 3)
                        .filter(_ -> rng.nextDouble() * total < MAX_POINTS)
                        .mapToObj(i -> Vec3.at(points, i)))
                .flatMap(point -> margin == 0
                        ? Stream.of(point)
                        : Stream.of(1, -1).map(side -> point.plus(Vec3.of(_ -> side * margin * rng.between(-1, 1)))))
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                .toArray();
        int[][] faces;
        try {
            faces = new QuickHull3D(coordinates).getFaces(QuickHull3D.POINT_RELATIVE);
        } catch (IllegalArgumentException flat) {
            return Optional.empty();
        }
        int[] corners = Arrays.stream(faces)
                .flatMapToInt(face ->
                        IntStream.range(2, face.length).flatMap(i -> IntStream.of(face[0], face[i - 1], face[i])))
                .toArray();
        float[] positions = new float[3 * corners.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (float) coordinates[3 * corners[i / 3] + i % 3];
        }
        var mesh = new Mesh(
                name,
                positions,
                new float[positions.length],
                new float[2 * corners.length],
                null,
                null,
                IntStream.range(0, corners.length).toArray(),
                Material.plain("White", Vec3.ONE),
                false);
        for (int corner = 0; corner < corners.length; corner++) {
            mesh.areaVector(corner / 3).normalized().store(mesh.normals(), corner);
        }
        return Optional.of(mesh);
    }
}
