package afterglow.export;

import afterglow.asset.Outskirts;
import afterglow.formats.FileAccess;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.SubsurfacePreset;
import afterglow.scene.Blueprint;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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
        List<String> clips = manifest.animation() == null
                ? List.of()
                : manifest.animation().clips().stream()
                        .map(AnimationEntry.ClipEntry::name)
                        .toList();
        Model plain = ModelImporter.readAll(copy, UpAxis.Y, 1, clips)
                .insistingOnHair(_ -> true)
                .model();
        Map<List<Integer>, String> names = Objects.requireNonNull(plain.blueprint()).places().stream()
                .collect(Collectors.toMap(place -> List.of(place.node(), place.primitive()), Blueprint.Place::name));
        Map<String, Mesh> meshesByName = plain.meshes().stream().collect(Collectors.toMap(Mesh::name, mesh -> mesh));
        List<Blueprint.Place> places = manifest.meshes().isEmpty() ? glb.flatPlaces() : manifest.meshes();
        Map<Integer, Scattering.Kind> kinds = new HashMap<>();
        manifest.transfer().parts().forEach(part -> part.meshes().forEach(mesh -> kinds.put(mesh, part.kind())));

        Map<String, MeshEdit> edits = new HashMap<>();
        List<Mesh> meshes = new ArrayList<>();
        List<Strands> strands = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Blueprint.Place place = places.get(i);
            String name = names.getOrDefault(List.of(place.node(), place.primitive()), "");
            Mesh mesh = meshesByName.remove(name);
            Scattering.Kind kind = kinds.remove(i);
            if (!place.role().isBaked()) {
                edits.put(name, MeshEdit.NONE.withRole(place.role()));
            } else if (mesh == null) {
                Strands set = glb.strands(
                        place,
                        notes.scattering(i).orElse(null) instanceof Scattering.Hair hair
                                ? hair
                                : Scattering.Hair.COLORED);
                strands.add(new Strands(name, set.points(), set.firstPoints(), set.radii(), set.material()));
                plain.strands().stream()
                        .filter(imported -> imported.name().equals(name))
                        .forEach(imported -> edits.put(name, MeshEdit.NONE.withScattering(asThickAs(set, imported))));
            } else {
                Scattering scattering = notes.scattering(i)
                        .orElse(
                                kind == Scattering.Kind.SUBSURFACE
                                        ? SubsurfacePreset.MARBLE.scattering(plain.bounds())
                                        : Scattering.DIFFUSE);
                if (scattering.kind() == Scattering.Kind.HAIR
                        || (kind != null && (kind != scattering.kind() || mesh.lightmapUvs() == null))) {
                    throw files.damaged("mesh " + i + " does not suit its part");
                }
                // Backs that have their own light are already faces of the model.
                edits.put(
                        name,
                        new MeshEdit(
                                null,
                                null,
                                kind != null,
                                scattering,
                                false,
                                MeshEdit.Sides.FRONT,
                                1,
                                place.role(),
                                true));
                meshes.add((kind == null ? mesh.withLightmapUvs(null) : mesh)
                        .withMaterial(mesh.material().withScattering(scattering))
                        .withUsage(new Mesh.Usage(place.role(), kind != null, 1)));
            }
        }
        if (!kinds.isEmpty() || !meshesByName.isEmpty() || (meshes.isEmpty() && strands.isEmpty())) {
            throw files.damaged("its parts list other meshes than its model has");
        }
        Model model = Outskirts.cut(plain.withParts(meshes, strands))
                .withBlueprint(Objects.requireNonNull(plain.blueprint())
                        .withRoles(name -> Objects.requireNonNullElse(
                                edits.getOrDefault(name, MeshEdit.NONE).role(), Role.SURFACE)));
        return new PackageModel(model, new ModelSource(copy, UpAxis.Y, null, edits, clips, 1.0));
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
