package afterglow.asset;

import afterglow.atlas.Adjacency;
import afterglow.atlas.AuthoredUvs;
import afterglow.atlas.Shells;
import afterglow.base.Words;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.BackFaces;
import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Decides which sides of a model's faces get light, and finds meshes that face the wrong way or leak. */
final class MeshSides {
    private final List<Mesh> meshes;
    private final ModelSource source;
    private final Shells shells;
    private final Consumer<Finding> findings;

    private MeshSides(List<Mesh> meshes, ModelSource source, Consumer<Finding> findings) {
        this.meshes = meshes;
        this.source = source;
        this.findings = findings;
        shells = new Shells(meshes);
    }

    /** The model with {@link BackFaces} where they are needed. */
    static Model settle(Model model, ModelSource source, Consumer<Finding> findings) {
        var sides = new MeshSides(model.meshes(), source, findings);
        for (int m = 0; m < model.meshes().size(); m++) {
            sides.findInsideOut(m);
            sides.findLeaks(model.meshes().get(m));
        }
        return model.withMeshes(sides.withBackFaces(model.strands().isEmpty() && sides.hasSoundLightmapUvs()));
    }

    private void findInsideOut(int m) {
        Mesh mesh = meshes.get(m);
        var marks = new Marks();
        triangles(m)
                .filter(triangle -> shells.isInsideOut(m, triangle))
                .forEach(triangle -> marks.addFace(mesh, triangle));
        if (marks.count() > 0 && mesh.receivesLightmap() && sides(m) == MeshEdit.Sides.AUTO) {
            boolean mostly = 2 * marks.count() > mesh.triangleCount();
            findings.accept(Finding.of(
                            Finding.Kind.INSIDE_OUT,
                            (mostly ? "The mesh " : "A part of the mesh ") + marks.names()
                                    + " is inside out: its faces look inwards, where no light from outside reaches.",
                            (mostly
                                            ? "Flip it in the studio, or set \"flip\": true for it in the project."
                                            : "Recalculate its normals in the program that made it.")
                                    + " If it is a room, set its \"sides\" to \"front\".")
                    .at(marks));
        }
    }

    private void findLeaks(Mesh mesh) {
        var marks = new Marks();
        if (mesh.material().kind() == Scattering.Kind.SUBSURFACE) {
            Adjacency.openEdges(mesh).forEach(corner -> marks.addEdge(mesh, corner));
        }
        if (marks.count() > 0) {
            findings.accept(Finding.of(
                            Finding.Kind.OPEN_TRANSLUCENT,
                            "The translucent mesh " + marks.names() + " is not closed: it has "
                                    + Words.count(marks.count(), "open edge")
                                    + ". It will be darker near its holes, and no light passes through those.",
                            "Fill the holes in the program that made it.")
                    .at(marks));
        }
    }

    private boolean hasSoundLightmapUvs() {
        List<Mesh> receivers = meshes.stream().filter(Mesh::receivesLightmap).toList();
        if (receivers.stream().allMatch(mesh -> mesh.lightmapUvs() == null)) {
            return false;
        }
        Optional<Finding> fault = AuthoredUvs.fault(receivers);
        fault.ifPresent(findings);
        return fault.isEmpty();
    }

    /** An artist's layout has no room for backs, and is given up only when the project asks for them. */
    private List<Mesh> withBackFaces(boolean authored) {
        boolean keepLayout = authored
                && IntStream.range(0, meshes.size()).noneMatch(m -> sides(m) == MeshEdit.Sides.BOTH && needsBack(m, 0));
        var marks = new Marks();
        List<Mesh> result = new ArrayList<>();
        for (int i = 0; i < meshes.size(); i++) {
            int m = i;
            Mesh mesh = authored && !keepLayout ? meshes.get(m).withLightmapUvs(null) : meshes.get(m);
            int before = marks.count();
            triangles(m).filter(triangle -> needsBack(m, triangle)).forEach(triangle -> marks.addFace(mesh, triangle));
            result.add(
                    keepLayout || marks.count() == before
                            ? mesh
                            : BackFaces.add(mesh, triangle -> needsBack(m, triangle)));
        }
        if (marks.count() > 0) {
            findings.accept((keepLayout
                            ? Finding.of(
                                    Finding.Kind.SHARED_SIDES,
                                    "The backs of " + marks.names()
                                            + " show the light of their fronts, since the model's own lightmap UVs have no room for them.",
                                    "Set their \"sides\" to \"both\" for a new atlas, or to \"front\" if the backs are never seen.")
                            : Finding.of(
                                    Finding.Kind.BOTH_SIDES,
                                    "Each side of " + marks.names() + " gets its own light"
                                            + (authored ? ", in a new atlas." : "."),
                                    "Where a back is never seen, set \"sides\" to \"front\" to save its texels."))
                    .at(marks));
        }
        return result;
    }

    private boolean needsBack(int m, int triangle) {
        Material material = meshes.get(m).material();
        return meshes.get(m).receivesLightmap()
                && material.kind() == Scattering.Kind.SURFACE
                && switch (sides(m)) {
                    case FRONT -> false;
                    case BOTH -> true;
                    case AUTO ->
                        material.doubleSided()
                                && meshes.get(m).role() != Role.DECAL
                                && (material.hasHoles() || !shells.isClosed(m, triangle));
                };
    }

    private MeshEdit.Sides sides(int m) {
        return source.edit(meshes.get(m).name()).sides();
    }

    private IntStream triangles(int m) {
        return IntStream.range(0, meshes.get(m).triangleCount());
    }
}
