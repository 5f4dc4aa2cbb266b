package afterglow.scene;

import java.util.List;
import java.util.stream.Stream;

/** Meshes and strands, at least one of either. Triangles are numbered through the meshes in order, and strands likewise. */
public record Model(List<Mesh> meshes, List<Strands> strands, Bounds bounds) {
    public Model {
        meshes = List.copyOf(meshes);
        strands = List.copyOf(strands);
    }

    public static Model of(List<Mesh> meshes) {
        return of(meshes, List.of());
    }

    public static Model of(List<Mesh> meshes, List<Strands> strands) {
        return new Model(
                meshes,
                strands,
                Stream.concat(
                                meshes.stream().map(Mesh::positions),
                                strands.stream().map(Strands::points))
                        .map(Bounds::of)
                        .reduce(Bounds::union)
                        .orElseThrow());
    }

    public int triangleCount() {
        return meshes.stream().mapToInt(Mesh::triangleCount).sum();
    }

    public int strandCount() {
        return strands.stream().mapToInt(Strands::count).sum();
    }

    public boolean glows() {
        return meshes.stream().anyMatch(mesh -> mesh.material().emission().isLit());
    }

    /** The meshes, followed by a hull of the same name in place of each set of strands. */
    public Model outline() {
        return new Model(
                Stream.concat(meshes.stream(), strands.stream().map(ConvexHull::of))
                        .toList(),
                List.of(),
                bounds);
    }

    public Model withMeshes(List<Mesh> others) {
        return new Model(others, strands, bounds);
    }
}
