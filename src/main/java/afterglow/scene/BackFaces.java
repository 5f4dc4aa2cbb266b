package afterglow.scene;

import afterglow.base.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the backs of faces triangles of their own, and with them texels. A mesh with n back faces ends with n fronts and
 * then their reversed twins. That order is all that marks them, so it lasts through bakes and exports.
 */
public final class BackFaces {
    private BackFaces() {}

    /** With a twin for each chosen triangle. The material becomes one-sided, so that a viewer draws one of each pair. */
    public static Mesh add(Mesh mesh, IntPredicate chosen) {
        int[] fronts = IntStream.range(0, mesh.triangleCount()).filter(chosen).toArray();
        var sources = new IntList();
        IntStream.range(0, mesh.vertexCount()).forEach(sources::add);
        var indices = new IntList();
        IntStream.concat(IntStream.range(0, mesh.triangleCount()).filter(chosen.negate()), Arrays.stream(fronts))
                .flatMap(triangle -> Arrays.stream(mesh.indices(), 3 * triangle, 3 * triangle + 3))
                .forEach(indices::add);
        int[] twinOf = new int[mesh.vertexCount()];
        for (int corner = 0; corner < 3 * fronts.length; corner++) {
            int vertex = mesh.indices()[3 * fronts[corner / 3] + reversed(corner % 3)];
            if (twinOf[vertex] == 0) {
                twinOf[vertex] = sources.size();
                sources.add(vertex);
            }
            indices.add(twinOf[vertex]);
        }
        Mesh both = mesh.reindexed(sources.toArray(), indices.toArray());
        turnNormals(both, mesh.vertexCount());
        return both.withMaterial(mesh.material().withSides(mesh.material().alphaCutoff(), false));
    }

    /** The mesh facing the other way. */
    public static Mesh flip(Mesh mesh) {
        int[] indices = new int[mesh.indices().length];
        Arrays.setAll(indices, i -> mesh.indices()[i - i % 3 + reversed(i % 3)]);
        Mesh flipped = mesh.reindexed(IntStream.range(0, mesh.vertexCount()).toArray(), indices);
        turnNormals(flipped, 0);
        return flipped;
    }

    /** How many of the mesh's last triangles are twins. */
    public static int count(Mesh mesh) {
        int last = mesh.triangleCount() - 1;
        for (int count = 1; 2 * count <= last + 1; count++) {
            if (areTwins(mesh, last - count, last)) {
                int found = count;
                return IntStream.range(0, found).allMatch(i -> areTwins(mesh, last - found - i, last - i)) ? found : 0;
            }
        }
        return 0;
    }

    private static boolean areTwins(Mesh mesh, int front, int back) {
        for (int i = 0; i < 9; i++) {
            if (mesh.positions()[3 * mesh.indices()[3 * front + i / 3] + i % 3]
                    != mesh.positions()[3 * mesh.indices()[3 * back + reversed(i / 3)] + i % 3]) {
                return false;
            }
        }
        return true;
    }

    private static int reversed(int corner) {
        return (3 - corner) % 3;
    }

    private static void turnNormals(Mesh fresh, int firstVertex) {
        int[] sources = fresh.sources();
        for (int vertex = firstVertex; sources != null && vertex < sources.length; vertex++) {
            sources[vertex] = ~sources[vertex];
        }
        List<float[]> morphs = fresh.skin() == null ? List.of() : fresh.skin().morphs();
        Stream.concat(
                        Stream.of(fresh.normals()),
                        IntStream.range(0, morphs.size() / 2).mapToObj(target -> morphs.get(2 * target + 1)))
                .forEach(normals ->
                        IntStream.range(3 * firstVertex, normals.length).forEach(i -> normals[i] = -normals[i]));
    }
}
