package afterglow.formats;

import afterglow.base.IntList;
import afterglow.base.Words;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Makes imported meshes keep the promises of {@link Mesh}, and counts what that took. */
final class MeshRepair {
    private int emptyFaces;
    private int turnedFaces;
    private int missingNormals;

    /** Empty if no face is left. Takes over the mesh's arrays. */
    Optional<Mesh> repair(Mesh mesh) {
        var kept = new IntList();
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            if (isUsable(mesh.areaVector(triangle))) {
                keep(mesh, triangle, kept);
            } else {
                emptyFaces++;
            }
        }
        return kept.size() == 0 ? Optional.empty() : Optional.of(withoutUnusedVertices(mesh, kept.toArray()));
    }

    private void keep(Mesh mesh, int triangle, IntList kept) {
        Vec3 face = mesh.areaVector(triangle).normalized();
        double agreement = 0;
        for (int corner = 0; corner < 3; corner++) {
            int vertex = mesh.indices()[3 * triangle + corner];
            if (!isUsable(Vec3.at(mesh.normals(), vertex))) {
                face.store(mesh.normals(), vertex);
                missingNormals++;
            }
            agreement += face.dot(Vec3.at(mesh.normals(), vertex));
        }
        // The normals say which side is lit. Smoothing can tilt them a little past the face, hence the margin.
        boolean turn = agreement < -1.5;
        turnedFaces += turn ? 1 : 0;
        for (int corner = 0; corner < 3; corner++) {
            kept.add(mesh.indices()[3 * triangle + (turn ? (3 - corner) % 3 : corner)]);
        }
    }

    private static boolean isUsable(Vec3 vector) {
        return vector.length() > 0 && Double.isFinite(vector.length());
    }

    private static Mesh withoutUnusedVertices(Mesh mesh, int[] indices) {
        int[] renumbered = new int[mesh.vertexCount()];
        Arrays.fill(renumbered, -1);
        var sources = new IntList();
        for (int i = 0; i < indices.length; i++) {
            if (renumbered[indices[i]] < 0) {
                renumbered[indices[i]] = sources.size();
                sources.add(indices[i]);
            }
            indices[i] = renumbered[indices[i]];
        }
        return mesh.reindexed(sources.toArray(), indices);
    }

    Optional<String> summary() {
        List<String> parts = new ArrayList<>();
        if (emptyFaces > 0) {
            parts.add("left out " + Words.count(emptyFaces, "face") + " with no area");
        }
        if (turnedFaces > 0) {
            parts.add("turned " + Words.count(turnedFaces, "face") + " to agree with the normals");
        }
        if (missingNormals > 0) {
            parts.add("rebuilt " + Words.count(missingNormals, "normal"));
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of("Mended the model: " + String.join(", ", parts) + ".");
    }
}
