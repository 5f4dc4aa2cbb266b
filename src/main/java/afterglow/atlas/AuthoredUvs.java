package afterglow.atlas;

import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Mesh;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Judges whether the lightmap UVs that came with a model can be baked into. */
public final class AuthoredUvs {
    private static final float ROUNDING = 1e-4f;
    /** Exporters leave a few slivers; that is no reason to throw an artist's layout away. */
    private static final double TOLERATED_SHARE = 0.001;

    private static final int OVERLAP_GRID = 1024;

    private AuthoredUvs() {}

    /** What is wrong with them, if anything, and where. */
    public static Optional<Finding> fault(List<Mesh> meshes) {
        float[] corners =
                new float[6 * meshes.stream().mapToInt(Mesh::triangleCount).sum()];
        int first = 0;
        for (Mesh mesh : meshes) {
            float[] uvs = mesh.lightmapUvs();
            if (uvs == null) {
                return fault("are missing", mesh, _ -> true);
            }
            if (mesh.texelScale() != 1) {
                return Optional.of(Finding.of(
                                Finding.Kind.LIGHTMAP_UVS,
                                "The model's lightmap UVs cannot follow the texel scale of \"" + mesh.name()
                                        + "\", so a new atlas was made.",
                                "To keep your own layout, leave every texel scale at 1.")
                        .at(Marks.allOf(List.of(mesh))));
            }
            for (int i = 0; i < 2 * mesh.indices().length; i++) {
                float coordinate = uvs[2 * mesh.indices()[i / 2] + i % 2];
                if (isOutside(coordinate)) {
                    return fault(
                            "leave the unit square",
                            mesh,
                            triangle -> IntStream.range(0, 6)
                                    .anyMatch(k -> isOutside(uvs[2 * mesh.indices()[3 * triangle + k / 2] + k % 2])));
                }
                corners[6 * first + i] = coordinate;
            }
            if (collapsedShare(mesh, corners, first) > TOLERATED_SHARE) {
                int offset = first;
                return fault("have no area", mesh, triangle -> isCollapsed(corners, offset + triangle));
            }
            first += mesh.triangleCount();
        }
        var overlapping = new BitSet();
        if (Overlap.share(corners, OVERLAP_GRID, overlapping::set) <= TOLERATED_SHARE) {
            return Optional.empty();
        }
        var marks = new Marks();
        int number = 0;
        for (Mesh mesh : meshes) {
            for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
                if (overlapping.get(number++)) {
                    marks.addFace(mesh, triangle);
                }
            }
        }
        return Optional.of(replaced("overlap on " + marks.names()).at(marks));
    }

    static Finding replaced(String fault) {
        return Finding.of(
                Finding.Kind.LIGHTMAP_UVS,
                "The model's lightmap UVs " + fault + ", so a new atlas was made.",
                "To keep your own layout, give every face its own part of the unit square in the second UV set.");
    }

    private static Optional<Finding> fault(String fault, Mesh mesh, IntPredicate faulty) {
        var marks = new Marks();
        IntStream.range(0, mesh.triangleCount()).filter(faulty).forEach(triangle -> marks.addFace(mesh, triangle));
        return Optional.of(replaced(fault + " on " + marks.names()).at(marks));
    }

    private static boolean isOutside(float coordinate) {
        return !(coordinate >= -ROUNDING && coordinate <= 1 + ROUNDING);
    }

    private static boolean isCollapsed(float[] corners, int triangle) {
        return Planar.triangleArea(corners, triangle) < 1e-14;
    }

    private static double collapsedShare(Mesh mesh, float[] corners, int first) {
        double total = 0;
        double collapsed = 0;
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            double area = mesh.areaVector(triangle).length();
            total += area;
            collapsed += isCollapsed(corners, first + triangle) ? area : 0;
        }
        return collapsed / total;
    }
}
