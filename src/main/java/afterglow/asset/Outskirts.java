package afterglow.asset;

import afterglow.scene.Bounds;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts scenery that reaches far past the model's bounds into faces that grow with their distance, so that cells and points can
 * be spent on the near ones. Whether an edge is halved depends on that edge alone, which leaves no cracks.
 */
public final class Outskirts {
    private final Mesh mesh;
    private final Bounds bounds;
    private final List<Corner> corners = new ArrayList<>();

    /** {@code vertex} is one of the face's own, for what is not interpolated. */
    private record Corner(int vertex, Vec3 position, Vec3 normal, Vec3 uv, Vec3 color) {
        Corner halfwayTo(Corner other) {
            return new Corner(
                    vertex,
                    mean(position, other.position),
                    mean(normal, other.normal).normalized(),
                    mean(uv, other.uv),
                    mean(color, other.color));
        }

        private static Vec3 mean(Vec3 a, Vec3 b) {
            return a.plus(b).times(0.5);
        }
    }

    private Outskirts(Mesh mesh, Bounds bounds) {
        this.mesh = mesh;
        this.bounds = bounds;
    }

    public static Model cut(Model model) {
        return model.withMeshes(model.meshes().stream()
                .map(mesh -> model.isOutlying(mesh) ? new Outskirts(mesh, model.bounds()).cut() : mesh)
                .toList());
    }

    private Mesh cut() {
        if (IntStream.range(0, mesh.indices().length)
                .allMatch(at -> excess(cornerAt(at), cornerAt(Mesh.following(at))) == 0)) {
            return mesh;
        }
        for (int at = 0; at < mesh.indices().length; at += 3) {
            add(cornerAt(at), cornerAt(at + 1), cornerAt(at + 2));
        }
        Mesh fine = mesh.reindexed(
                corners.stream().mapToInt(Corner::vertex).toArray(),
                IntStream.range(0, corners.size()).toArray());
        for (int i = 0; i < corners.size(); i++) {
            Corner corner = corners.get(i);
            corner.position.store(fine.positions(), i);
            corner.normal.store(fine.normals(), i);
            fine.uvs()[2 * i] = (float) corner.uv.x();
            fine.uvs()[2 * i + 1] = (float) corner.uv.y();
            if (fine.colors() != null) {
                corner.color.store(fine.colors(), i);
            }
        }
        return fine.withoutSources();
    }

    private Corner cornerAt(int at) {
        int vertex = mesh.indices()[at];
        return new Corner(
                vertex,
                Vec3.at(mesh.positions(), vertex),
                Vec3.at(mesh.normals(), vertex),
                new Vec3(mesh.uvs()[2 * vertex], mesh.uvs()[2 * vertex + 1], 0),
                mesh.colors() == null ? Vec3.ONE : Vec3.at(mesh.colors(), vertex));
    }

    /** The length of an edge that is too long, and else 0. */
    private double excess(Corner from, Corner to) {
        double length = from.position.distance(to.position);
        return length
                        > 0.6
                                * Math.max(
                                        bounds.radius(),
                                        from.halfwayTo(to).position.distance(bounds.center()))
                ? length
                : 0;
    }

    private void add(Corner a, Corner b, Corner c) {
        double first = excess(a, b);
        if (excess(b, c) > first || excess(c, a) > first) {
            add(b, c, a);
        } else if (first == 0) {
            corners.addAll(List.of(a, b, c));
        } else {
            add(a, a.halfwayTo(b), c);
            add(a.halfwayTo(b), b, c);
        }
    }
}
