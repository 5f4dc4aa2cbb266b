package afterglow.asset;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.FileStamp;
import afterglow.formats.Images;
import afterglow.formats.gltf.Gltf;
import afterglow.formats.model.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.BackFaces;
import afterglow.scene.Blueprint;
import afterglow.scene.Finding;
import afterglow.scene.Marks;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An imported model with a project's changes to its meshes and materials. */
final class ModelEdits {
    private final ModelSource source;
    private final Map<Path, Optional<Texture>> textures = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<FileStamp> sources;
    private final Model model;
    private final List<Mesh> leftOut;

    ModelEdits(ModelImporter.Contents imported, ModelSource source) {
        ModelImporter.Contents plain =
                imported.insistingOnHair(name -> source.edit(name).scattering() instanceof Scattering.Hair);
        this.source = source;
        sources = new ArrayList<>(plain.sources());
        List<Mesh> all = plain.model().meshes().stream().map(this::edited).toList();
        leftOut = all.stream().filter(mesh -> !mesh.role().isBaked()).toList();
        model = assembled(plain.model(), all);
        findings.addAll(Guesses.roles(all.stream()
                .filter(mesh -> source.edit(mesh.name()).role() == null)
                .toList()));
        Guesses.unit(model.bounds()).filter(_ -> source.unitScale() == null).ifPresent(findings::add);
        plain.allFindings().stream()
                .flatMap(finding -> unlessRelinked(finding).stream())
                .forEach(findings::add);
        Set<String> unmatched = new TreeSet<>(source.meshes().keySet());
        List<String> names = Stream.concat(
                        all.stream().map(Mesh::name),
                        plain.lines().all().stream().map(Strands::name))
                .toList();
        names.forEach(unmatched::remove);
        unmatched.forEach(name -> findings.add(Finding.of(
                Finding.Kind.UNKNOWN_MESH,
                "The project has settings for a mesh \"" + name + "\" that is not in the model.",
                "The nearest name is \"" + Words.nearest(name, names) + "\".")));
    }

    private Model assembled(Model plain, List<Mesh> all) {
        List<Mesh> baked = all.stream().filter(mesh -> mesh.role().isBaked()).toList();
        List<Strands> strands = plain.strands().stream().map(this::edited).toList();
        if (strands.isEmpty() && baked.stream().noneMatch(mesh -> mesh.role().castsShadows())) {
            throw new InputException("There is nothing to bake in " + source.file()
                    + ": no mesh has the role \"surface\". Give that to one.");
        }
        Map<String, Role> roles = all.stream().collect(Collectors.toMap(Mesh::name, Mesh::role));
        Model whole = leftOut.isEmpty() && baked.stream().allMatch(Mesh::receivesLightmap)
                ? plain.withMeshes(baked).withStrands(strands)
                : plain.withParts(baked, strands);
        Blueprint blueprint = plain.blueprint();
        return whole.withBlueprint(
                blueprint == null ? null : blueprint.withRoles(name -> roles.getOrDefault(name, Role.SURFACE)));
    }

    List<Mesh> leftOut() {
        return leftOut;
    }

    Model model() {
        return model;
    }

    List<Finding> findings() {
        return findings;
    }

    List<FileStamp> sources() {
        return List.copyOf(sources);
    }

    private Mesh edited(Mesh mesh) {
        MeshEdit edit = source.edit(mesh.name());
        Material material = mesh.material();
        if (!edit.vertexColors()
                && mesh.colors() != null
                && material.equals(Material.plain(Gltf.DEFAULT_MATERIAL, Vec3.ONE))) {
            material = material.withBaseColor(Material.NEUTRAL.baseColor());
        }
        Path file = edit.texture() != null || material.texture() != null ? edit.texture() : source.texture();
        Texture texture = file == null
                ? null
                : textures.computeIfAbsent(file, this::readTexture).orElse(null);
        if (texture != null) {
            material = (material.texture() == null ? material.withBaseColor(Vec3.ONE) : material).withTexture(texture);
        }
        if (edit.baseColor() != null) {
            material = material.withBaseColor(edit.baseColor());
        }
        if (edit.scattering() != null && edit.scattering().kind() != Scattering.Kind.HAIR) {
            material = material.withScattering(edit.scattering());
        }
        Role role = Objects.requireNonNullElse(edit.role(), mesh.role());
        Mesh painted = edit.vertexColors() ? mesh : mesh.withoutColors();
        return (edit.flip() ? BackFaces.flip(painted) : painted)
                .withMaterial(material)
                .withUsage(new Mesh.Usage(role, edit.receivesLightmap() && role.canBeLit(), edit.texelScale()));
    }

    private Strands edited(Strands set) {
        MeshEdit edit = source.edit(set.name());
        Material colored = set.material()
                .withBaseColor(Objects.requireNonNullElse(
                        edit.baseColor(), set.material().baseColor()));
        return set.withMaterial(
                edit.scattering() instanceof Scattering.Hair hair ? colored.withScattering(hair) : colored);
    }

    private Optional<Texture> readTexture(Path file) {
        sources.add(FileStamp.of(file));
        try {
            return Optional.of(Images.readTexture(file));
        } catch (InputException e) {
            findings.add(Finding.leftOut(
                    String.valueOf(e.getMessage()), "The model's own colour stands in for this texture."));
            return Optional.empty();
        }
    }

    /** A missing texture or material concerns only the meshes that have been given no other texture or colour. */
    private Optional<Finding> unlessRelinked(Finding finding) {
        if (finding.kind() != Finding.Kind.MISSING_TEXTURE && finding.kind() != Finding.Kind.NO_MATERIAL) {
            return Optional.of(finding);
        }
        Set<String> names = Set.copyOf(finding.meshes());
        List<Mesh> grey = model.meshes().stream()
                .filter(mesh -> names.contains(mesh.name())
                        && mesh.material().texture() == null
                        && source.edit(mesh.name()).baseColor() == null)
                .toList();
        return grey.isEmpty() && !names.isEmpty() ? Optional.empty() : Optional.of(finding.at(Marks.allOf(grey)));
    }
}
