package afterglow.measure;

import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import com.github.quickhull3d.QuickHull3D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The convex hull of a model, as a white model. */
public final class ConvexHull {
    private ConvexHull() {}

    /** A flat model has no volume to enclose and is its own hull. */
    public static Model of(Model model) {
        double[] coordinates = model.meshes().stream()
                .map(Mesh::positions)
                .flatMapToDouble(
                        positions -> IntStream.range(0, positions.length).mapToDouble(i -> positions[i]))
                .toArray();
        QuickHull3D hull;
        try {
            hull = new QuickHull3D(coordinates);
        } catch (IllegalArgumentException flat) {
            return model;
        }
        int[] corners = Arrays.stream(hull.getFaces(QuickHull3D.POINT_RELATIVE))
                .flatMapToInt(face ->
                        IntStream.range(2, face.length).flatMap(i -> IntStream.of(face[0], face[i - 1], face[i])))
                .toArray();
        float[] positions = new float[3 * corners.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (float) coordinates[3 * corners[i / 3] + i % 3];
        }
        var mesh = new Mesh(
                "Hull",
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
        return Model.of(List.of(mesh));
    }
}
