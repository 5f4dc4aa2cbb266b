package afterglow.bake;

import afterglow.atlas.Adjacency;
import afterglow.base.Digest;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.Images;
import afterglow.formats.ModelImporter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Loads a project's model. Editing a material does not read the model's file again. */
public final class AssetLoader {
    private final Memo<Imported> imported = new Memo<>();
    private final Memo<Asset> asset = new Memo<>();

    private record Imported(ModelImporter.Contents contents, List<String> warnings) {}

    public Asset load(ModelSource source, Progress progress) {
        File file = source.file().toFile();
        Imported plain =
                imported.get(List.of(file, source.up(), source.clip(), file.lastModified(), file.length()), () -> {
                    List<String> warnings = new ArrayList<>();
                    return new Imported(
                            ModelImporter.readAll(source.file(), source.up(), source.clip(), warnings::add), warnings);
                });
        progress.report(0.5);
        return asset.get(List.of(plain, source), () -> {
            Set<String> warnings = new LinkedHashSet<>(plain.warnings);
            Model model = edited(plain.contents.model(), source, warnings);
            return new Asset(
                    new TraceScene(model, progress.part(0.5, 1)),
                    key(model),
                    plain.contents.lights(),
                    plain.contents.clips(),
                    List.copyOf(warnings));
        });
    }

    private static Model edited(Model model, ModelSource source, Set<String> warnings) {
        Map<Path, Optional<Texture>> textures = new HashMap<>();
        List<Mesh> meshes = new ArrayList<>();
        Set<String> unmatched = new TreeSet<>(source.meshes().keySet());
        for (Mesh mesh : model.meshes()) {
            MeshEdit edit = source.edit(mesh.name());
            unmatched.remove(mesh.name());
            Material material = mesh.material();
            Path file = edit.texture() != null || material.texture() != null ? edit.texture() : source.texture();
            Texture texture = file == null
                    ? null
                    : textures.computeIfAbsent(file, path -> readTexture(path, warnings))
                            .orElse(null);
            if (texture != null) {
                material =
                        (material.texture() == null ? material.withBaseColor(Vec3.ONE) : material).withTexture(texture);
            }
            if (edit.baseColor() != null) {
                material = material.withBaseColor(edit.baseColor());
            }
            if (edit.scattering() != null && edit.scattering().kind() != Scattering.Kind.HAIR) {
                material = material.withScattering(edit.scattering());
            }
            long openEdges = material.kind() == Scattering.Kind.SUBSURFACE ? Adjacency.openEdges(mesh) : 0;
            if (openEdges > 0) {
                warnings.add("The translucent mesh \"" + mesh.name() + "\" is not closed: it has "
                        + Words.count(openEdges, "open edge")
                        + ". It will be darker near its holes, and no light passes through those.");
            }
            meshes.add(mesh.withMaterial(material).withReceivesLightmap(edit.receivesLightmap()));
        }
        if (meshes.stream().allMatch(mesh -> mesh.material().texture() != null) && !textures.isEmpty()) {
            warnings.removeIf(ModelImporter::isAboutMissingLook);
        }
        List<Strands> strands = new ArrayList<>();
        for (Strands set : model.strands()) {
            MeshEdit edit = source.edit(set.name());
            unmatched.remove(set.name());
            Material colored = set.material()
                    .withBaseColor(Objects.requireNonNullElse(
                            edit.baseColor(), set.material().baseColor()));
            strands.add(set.withMaterial(
                    edit.scattering() instanceof Scattering.Hair hair ? colored.withScattering(hair) : colored));
        }
        unmatched.forEach(
                name -> warnings.add("The project has settings for a mesh \"" + name + "\" that is not in the model."));
        return model.withMeshes(meshes).withStrands(strands);
    }

    private static Optional<Texture> readTexture(Path file, Set<String> warnings) {
        try {
            return Optional.of(Images.readTexture(file));
        } catch (InputException e) {
            warnings.add(e.getMessage() + " The model's own colour stands in for this texture.");
            return Optional.empty();
        }
    }

    private static String key(Model model) {
        var digest = new Digest();
        Map<Texture, Integer> seen = new HashMap<>();
        for (Mesh mesh : model.meshes()) {
            Material material = mesh.material();
            digest.add(mesh.positions())
                    .add(mesh.normals())
                    .add(mesh.uvs())
                    .add(mesh.colors())
                    .add(mesh.lightmapUvs())
                    .add(LittleEndian.bytes(mesh.indices()))
                    .addValues(
                            material.baseColor(),
                            material.alphaCutoff(),
                            material.scattering(),
                            material.emission().color(),
                            mesh.receivesLightmap());
            if (mesh.skin() != null) {
                digest.add(mesh.skin().joints()).add(mesh.skin().weights());
                mesh.skin().morphs().forEach(digest::add);
            }
            material.textures().forEach(texture -> {
                if (seen.putIfAbsent(texture, seen.size()) == null) {
                    digest.add(texture.encoded()).addValues(texture.wrapU(), texture.wrapV());
                }
                digest.addValues(seen.getOrDefault(texture, 0), texture.equals(material.texture()));
            });
        }
        model.strands()
                .forEach(set -> digest.add(set.points())
                        .add(set.radii())
                        .add(LittleEndian.bytes(set.firstPoints()))
                        .addValues(set.material().baseColor(), set.hair()));
        if (model.clip() != null) {
            Arrays.stream(model.clip().poses())
                    .forEach(digest.addValues(model.clip().duration())::add);
        }
        return digest.finish();
    }
}
