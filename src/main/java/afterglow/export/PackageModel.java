package afterglow.export;

import afterglow.formats.FileAccess;
import afterglow.formats.ModelImporter;
import afterglow.formats.UpAxis;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.SubsurfacePreset;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A package's model with the kinds of material that were baked.
 *
 * @param source the same for a project, from a copy of the model's file
 */
record PackageModel(Model model, ModelSource source) {
    static PackageModel read(PackageSource files, Manifest manifest, StudioNotes notes, Path copy) {
        var glb = new PackedGlb(files, manifest.model());
        FileAccess.write(copy, glb.bytes());
        String clip = manifest.animation() == null ? "" : manifest.animation().clip();
        Model plain = ModelImporter.readAll(copy, UpAxis.Y, clip)
                .insistingOnHair(_ -> true)
                .model();
        Map<Integer, Scattering.Kind> kinds = new HashMap<>();
        manifest.transfer().parts().forEach(part -> part.meshes().forEach(mesh -> kinds.put(mesh, part.kind())));
        if (plain.meshes().size() > glb.meshCount() || kinds.keySet().stream().anyMatch(i -> i >= glb.meshCount())) {
            throw files.damaged("its parts list other meshes than its model has");
        }

        Map<String, MeshEdit> edits = new HashMap<>();
        List<Mesh> meshes = new ArrayList<>();
        for (Mesh mesh : plain.meshes()) {
            Scattering.Kind kind = kinds.get(meshes.size());
            Scattering scattering = notes.scattering(meshes.size())
                    .orElse(
                            kind == Scattering.Kind.SUBSURFACE
                                    ? SubsurfacePreset.MARBLE.scattering(plain.bounds())
                                    : Scattering.DIFFUSE);
            if (scattering.kind() == Scattering.Kind.HAIR
                    || (kind != null && (kind != scattering.kind() || mesh.lightmapUvs() == null))) {
                throw files.damaged("mesh " + meshes.size() + " does not suit its part");
            }
            // Backs that have their own light are already faces of the model.
            edits.put(mesh.name(), new MeshEdit(null, null, kind != null, scattering, false, MeshEdit.Sides.FRONT, 1));
            meshes.add(mesh.withMaterial(mesh.material().withScattering(scattering))
                    .withReceivesLightmap(kind != null));
        }
        List<Strands> strands = IntStream.range(meshes.size(), glb.meshCount())
                .mapToObj(i -> glb.strands(
                        i,
                        notes.scattering(i).orElse(null) instanceof Scattering.Hair hair
                                ? hair
                                : Scattering.Hair.COLORED))
                .toList();
        for (int i = 0; i < Math.min(strands.size(), plain.strands().size()); i++) {
            Strands imported = plain.strands().get(i);
            edits.put(imported.name(), MeshEdit.NONE.withScattering(asThickAs(strands.get(i), imported)));
        }
        return new PackageModel(
                plain.withMeshes(meshes).withStrands(strands), new ModelSource(copy, UpAxis.Y, null, edits, clip));
    }

    /** The importer gives lines a radius of its own choice, which a project can only scale. */
    private static Scattering.Hair asThickAs(Strands wanted, Strands imported) {
        Scattering.Hair hair = wanted.hair();
        double mean = IntStream.range(0, wanted.radii().length)
                .mapToDouble(wanted::radius)
                .average()
                .orElseThrow();
        return new Scattering.Hair(
                hair.pigment(),
                hair.melanin(),
                hair.redness(),
                hair.roughness(),
                hair.radialRoughness(),
                Math.clamp(mean / imported.radii()[0], 0.001, 1000));
    }
}
