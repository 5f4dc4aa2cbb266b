package afterglow.atlas;

import afterglow.scene.Mesh;
import java.util.List;
import java.util.Optional;

/** Judges whether the lightmap UVs that came with a model can be baked into. */
final class AuthoredUvs {
    private static final float ROUNDING = 1e-4f;
    /** Exporters leave a few slivers; that is no reason to throw an artist's layout away. */
    private static final double TOLERATED_SHARE = 0.001;

    private static final int OVERLAP_GRID = 1024;

    private AuthoredUvs() {}

    /** What is wrong with them, as the end of a sentence. */
    static Optional<String> fault(List<Mesh> meshes) {
        float[] corners =
                new float[6 * meshes.stream().mapToInt(Mesh::triangleCount).sum()];
        int first = 0;
        for (Mesh mesh : meshes) {
            float[] uvs = mesh.lightmapUvs();
            if (uvs == null) {
                return Optional.of("are missing on \"" + mesh.name() + "\"");
            }
            for (int i = 0; i < 2 * mesh.indices().length; i++) {
                float coordinate = uvs[2 * mesh.indices()[i / 2] + i % 2];
                if (!(coordinate >= -ROUNDING && coordinate <= 1 + ROUNDING)) {
                    return Optional.of("leave the unit square on \"" + mesh.name() + "\"");
                }
                corners[6 * first + i] = coordinate;
            }
            if (collapsedShare(mesh, corners, first) > TOLERATED_SHARE) {
                return Optional.of("have no area on \"" + mesh.name() + "\"");
            }
            first += mesh.triangleCount();
        }
        return Overlap.share(corners, OVERLAP_GRID) > TOLERATED_SHARE ? Optional.of("overlap") : Optional.empty();
    }

    private static double collapsedShare(Mesh mesh, float[] corners, int first) {
        double total = 0;
        double collapsed = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            double area = mesh.areaVector(triangle).length();
            total += area;
            collapsed += Planar.triangleArea(corners, first + triangle) < 1e-14 ? area : 0;
        }
        return collapsed / total;
    }
}
