package afterglow.scene;

import java.util.List;

/** One or more meshes. Triangles are numbered through the meshes in order. */
public record Model(List<Mesh> meshes, Bounds bounds) {
    public Model {
        meshes = List.copyOf(meshes);
    }

    public static Model of(List<Mesh> meshes) {
        return new Model(
                meshes,
                meshes.stream()
                        .map(mesh -> Bounds.of(mesh.positions()))
                        .reduce(Bounds::union)
                        .orElseThrow());
    }

    public int triangleCount() {
        return meshes.stream().mapToInt(Mesh::triangleCount).sum();
    }

    public boolean glows() {
        return meshes.stream().anyMatch(mesh -> mesh.material().emission().isLit());
    }
}
