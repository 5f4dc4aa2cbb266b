package afterglow.asset;

import afterglow.base.Digest;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileStamp;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSource;
import afterglow.scene.Clarity;
import afterglow.scene.Clip;
import afterglow.scene.Finding;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Texture;
import afterglow.store.Store;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Loads a project's model. Editing a material does not read the model's file again. */
public final class AssetLoader {
    private final Store store = new Store(new Workers(1));
    private final AtomicInteger readings = new AtomicInteger();
    private volatile @Nullable Asset last;

    private record Read(FileStamp file, UpAxis up, double scale, List<String> clips, int reading) {}

    private record Edit(Read file, ModelSource source) {}

    /** Makes the next load read every file again, which also finds those that were missing. */
    public void forget() {
        last = null;
        readings.incrementAndGet();
    }

    public Asset load(ModelSource source, Progress progress) {
        try {
            return loadOrRecall(source, progress);
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    source.file() + " does not fit the "
                            + Words.bytes(Runtime.getRuntime().maxMemory())
                            + " of memory that Afterglow may use. Decimate it, or scale its textures down.",
                    e);
        }
    }

    private Asset loadOrRecall(ModelSource source, Progress progress) {
        Asset before = last;
        if (before != null && before.isOutdated()) {
            forget();
        }
        var file = new Read(FileStamp.of(source.file()), source.up(), source.scale(), source.clips(), readings.get());
        ModelImporter.Contents plain = store.get(
                file, () -> ModelImporter.readAll(source.file(), source.up(), source.scale(), source.clips()));
        progress.report(0.5);
        Asset loaded = store.get(new Edit(file, source), () -> {
            var edits = new ModelEdits(plain, source);
            List<Finding> findings = new ArrayList<>(edits.findings());
            Model model = MeshSides.settle(Outskirts.cut(edits.model()), source, findings::add);
            return new Asset(
                    new TraceScene(model, progress.part(0.5, 1)),
                    key(model),
                    edits.leftOut(),
                    plain.lights(),
                    plain.clips(),
                    findings.stream()
                            .distinct()
                            .sorted(Comparator.comparing(Finding::kind))
                            .toList(),
                    edits.sources());
        });
        last = loaded;
        return loaded;
    }

    /** The {@link Asset#key} of a model. */
    public static String key(Model model) {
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
            // These are left out at their defaults, so that bakes from before they existed stay up to date.
            if (mesh.texelScale() != 1) {
                digest.addValues(mesh.texelScale());
            }
            if (mesh.role() != Role.SURFACE || material.isClear()) {
                Clarity clarity = material.clarity();
                digest.addValues(mesh.role(), clarity.blended(), clarity.alpha(), clarity.transmission());
            }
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
        for (Clip clip : model.clips()) {
            Arrays.stream(clip.poses()).forEach(digest.addValues(clip.duration())::add);
        }
        return digest.finish();
    }
}
