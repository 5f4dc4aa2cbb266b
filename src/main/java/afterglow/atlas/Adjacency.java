package afterglow.atlas;

import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Which triangles meet along an edge that light passes over smoothly. */
public final class Adjacency {
    /** Normals that differ by more make a visible step in the light, which a lightmap can only hold at a seam. */
    private static final double MIN_NORMAL_COSINE = Math.cos(Math.toRadians(25));

    private Adjacency() {}

    /** For the edge that starts at each corner, the triangle beyond it, or -1. */
    static int[] neighbours(Mesh mesh) {
        return neighbours(mesh, true);
    }

    /** How many edges have a triangle on one side only. A closed mesh has none. */
    public static long openEdges(Mesh mesh) {
        return Arrays.stream(neighbours(mesh, false))
                .filter(neighbour -> neighbour < 0)
                .count();
    }

    private static int[] neighbours(Mesh mesh, boolean smoothOnly) {
        int[] indices = mesh.indices();
        int[] welded = weld(mesh);
        // The corners at each welded vertex, as linked lists.
        int[] firstCorner = new int[mesh.vertexCount()];
        int[] nextCorner = new int[indices.length];
        Arrays.fill(firstCorner, -1);
        for (int corner = 0; corner < indices.length; corner++) {
            nextCorner[corner] = firstCorner[welded[indices[corner]]];
            firstCorner[welded[indices[corner]]] = corner;
        }
        int[] neighbours = new int[indices.length];
        Arrays.fill(neighbours, -1);
        for (int corner = 0; corner < indices.length; corner++) {
            int from = indices[corner];
            int to = indices[following(corner)];
            for (int other = firstCorner[welded[to]]; other >= 0 && neighbours[corner] < 0; other = nextCorner[other]) {
                int otherEnd = indices[following(other)];
                if (welded[otherEnd] == welded[from]
                        && neighbours[other] < 0
                        && (!smoothOnly || (isSmooth(mesh, from, otherEnd) && isSmooth(mesh, to, indices[other])))) {
                    neighbours[corner] = other / 3;
                    neighbours[other] = corner / 3;
                }
            }
        }
        return neighbours;
    }

    private static int following(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private static boolean isSmooth(Mesh mesh, int a, int b) {
        return Vec3.at(mesh.normals(), a).dot(Vec3.at(mesh.normals(), b)) > MIN_NORMAL_COSINE;
    }

    /** For each vertex, the first one at the same position. */
    private static int[] weld(Mesh mesh) {
        Map<Vec3, Integer> firstAt = HashMap.newHashMap(mesh.vertexCount());
        int[] welded = new int[mesh.vertexCount()];

        Arrays.setAll(welded, vertex -> firstAt.computeIfAbsent(Vec3.at(mesh.positions(), vertex), _ -> vertex));
        return welded;
    }
}
