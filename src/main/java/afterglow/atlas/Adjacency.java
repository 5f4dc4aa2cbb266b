package afterglow.atlas;

import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.scene.Weld;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which triangles meet along an edge that light passes over smoothly. */
public final class Adjacency {
    /** Normals that differ by more make a visible step in the light, which a lightmap can only hold at a seam. */
    private static final double MIN_NORMAL_COSINE = Math.cos(Math.toRadians(25));

    private Adjacency() {}

    private interface EdgeTest {
        boolean joins(int corner, int otherCorner);
    }

    /** For the edge that starts at each corner, the triangle beyond it, or -1. */
    static int[] neighbours(Mesh mesh) {
        int[] indices = mesh.indices();
        return neighbours(
                mesh.positions(),
                indices,
                (a, b) -> isSmooth(mesh, indices[a], indices[Mesh.following(b)])
                        && isSmooth(mesh, indices[Mesh.following(a)], indices[b]));
    }

    /** The same across sharp edges too. */
    static int[] neighbours(float[] positions, int[] indices) {
        return neighbours(positions, indices, (_, _) -> true);
    }

    /** The corners whose edges have a triangle on one side only. A closed mesh has none. */
    public static IntStream openEdges(Mesh mesh) {
        int[] neighbours = neighbours(mesh.positions(), mesh.indices());
        return IntStream.range(0, neighbours.length).filter(corner -> neighbours[corner] < 0);
    }

    private static int[] neighbours(float[] positions, int[] indices, EdgeTest test) {
        int[] welded = Weld.points(positions);
        // The corners at each welded vertex, as linked lists.
        int[] firstCorner = new int[welded.length];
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
            int to = indices[Mesh.following(corner)];
            for (int other = firstCorner[welded[to]]; other >= 0 && neighbours[corner] < 0; other = nextCorner[other]) {
                int otherEnd = indices[Mesh.following(other)];
                if (welded[otherEnd] == welded[from] && neighbours[other] < 0 && test.joins(corner, other)) {
                    neighbours[corner] = other / 3;
                    neighbours[other] = corner / 3;
                }
            }
        }
        return neighbours;
    }

    private static boolean isSmooth(Mesh mesh, int a, int b) {
        return Vec3.at(mesh.normals(), a).dot(Vec3.at(mesh.normals(), b)) > MIN_NORMAL_COSINE;
    }
}
