package afterglow.formats.model;

import afterglow.base.IntList;
import afterglow.base.Words;
import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.scene.Weld;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes imported meshes keep the promises of {@link Mesh}, and counts what that took. */
final class MeshRepair {
    private final Marks emptyFaces = new Marks();
    private final Marks doubledFaces = new Marks();
    private final Marks turnedFaces = new Marks();
    private final Marks missingNormals = new Marks();

    /** Empty if no face is left. Takes over the mesh's arrays. */
    Optional<Mesh> repair(Mesh mesh) {
        var kept = new IntList();
        int[] firstAlike = Weld.faces(mesh);
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            if (!isUsable(mesh.areaVector(triangle))) {
                emptyFaces.addFace(mesh, triangle);
            } else if (isRepeat(mesh, triangle, firstAlike[triangle])) {
                doubledFaces.addFace(mesh, triangle);
            } else {
                keep(mesh, triangle, kept);
            }
        }
        return kept.size() == 0 ? Optional.empty() : Optional.of(withoutUnusedVertices(mesh, kept.toArray()));
    }

    /** Faces in one place may yet be the two sides of a sheet, or part when the mesh moves. */
    private static boolean isRepeat(Mesh mesh, int triangle, int first) {
        return first != triangle
                && mesh.skin() == null
                && Vec3.at(mesh.normals(), mesh.indices()[3 * triangle])
                                .dot(Vec3.at(mesh.normals(), mesh.indices()[3 * first]))
                        >= 0;
    }

    private void keep(Mesh mesh, int triangle, IntList kept) {
        Vec3 face = mesh.areaVector(triangle).normalized();
        double agreement = 0;
        for (int corner = 0; corner < 3; corner++) {
            int vertex = mesh.indices()[3 * triangle + corner];
            if (!isUsable(Vec3.at(mesh.normals(), vertex))) {
                face.store(mesh.normals(), vertex);
                missingNormals.addFace(mesh, triangle);
            }
            agreement += face.dot(Vec3.at(mesh.normals(), vertex));
        }
        // The normals say which side is lit. Smoothing can tilt them a little past the face, hence the margin.
        boolean turn = agreement < -1.5;
        if (turn) {
            turnedFaces.addFace(mesh, triangle);
        }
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

    List<Finding> findings() {
        String merge = "Nothing more is needed; merging vertices by distance removes them at the source.";
        String recalculate =
                "If the shading looks wrong there, recalculate the normals in the program that made the model.";
        return Stream.of(
                        finding(Finding.Kind.EMPTY_FACES, emptyFaces, "Left out %s with no area", "face", merge),
                        finding(Finding.Kind.DOUBLED_FACES, doubledFaces, "Left out %s", "doubled face", merge),
                        finding(
                                Finding.Kind.TURNED_FACES,
                                turnedFaces,
                                "Turned %s to agree with the normals",
                                "face",
                                recalculate),
                        finding(Finding.Kind.MISSING_NORMALS, missingNormals, "Rebuilt %s", "normal", recalculate))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Finding> finding(Finding.Kind kind, Marks marks, String deed, String noun, String remedy) {
        String text = Words.format(deed, Words.count(marks.count(), noun)) + " in " + marks.names() + ".";
        return marks.count() == 0
                ? Optional.empty()
                : Optional.of(Finding.of(kind, text, remedy).at(marks));
    }
}
