package afterglow.export;

import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.project.Setting;
import afterglow.trace.TraceScene;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes the first elements of a bake as a package for engines. docs/package.md specifies it. */
public final class PackageWriter {
    private final Bake bake;
    private final int elements;
    private final TexelFormat storage;
    private final boolean linked;

    /** In the newest version that the bake's settings allow. */
    public PackageWriter(Bake bake, int elements, TexelFormat storage) {
        this(bake, elements, storage, bake.recipe().settings().whole(Setting.PACKAGE_VERSION));
    }

    /** Version 3 is for packed links. A bake without them is written as version 1 or 2, whatever is allowed. */
    public PackageWriter(Bake bake, int elements, TexelFormat storage, int newestVersion) {
        this.storage = storage;
        this.bake = bake;
        this.elements = elements;
        linked = newestVersion >= Manifest.LINKED_VERSION && bake.transfer().isPacked();
    }

    /** Why the bake cannot be written in this version, if it cannot. */
    public Optional<String> obstacle() {
        if (!linked && bake.model().clips().size() > 1) {
            return Optional.of(
                    "A package of version 2 holds one clip, and this bake has several. Allow version 3, or bake one clip.");
        }
        return linked ? Optional.empty() : MatrixFile.obstacle(bake.transfer(), elements);
    }

    /** What the basis, links or matrices and points take on the GPU, without mipmaps. */
    public long runtimeBytes() {
        Transfer transfer = bake.transfer();
        boolean expanded = transfer.isPacked() && !linked;
        return bake.runtimeBytes(elements, storage)
                + (expanded ? transfer.matrixBytes(elements) - transfer.linkBytes(elements) : 0);
    }

    /** To a folder, or to one file if the name ends in .zip. Failing or cancelling leaves an earlier package whole. Returns what of the artist's file the package lacks, as sentences. */
    public List<String> write(Path target, Workers workers, Progress progress) {
        List<String> losses = new ArrayList<>();
        Map<String, FileAccess.Content> files =
                encode(name -> unityIdentity(target.resolve(name)), losses::add, workers, progress);
        if (PackageZip.isNamed(target)) {
            PackageZip.write(target, files);
        } else {
            new PackageFolder(target, () -> {}).write(files);
        }
        return losses;
    }

    /** A Unity project may use the runtime from the folder, and its scenes refer to the GUIDs that are there. */
    private static Optional<byte[]> unityIdentity(Path file) {
        return PackageFolder.isUnityMeta(file) ? Optional.of(FileAccess.read(file)) : Optional.empty();
    }

    /** {@code kept} may give a runtime's file other bytes. */
    Map<String, FileAccess.Content> encode(
            Function<String, Optional<byte[]>> kept, Consumer<String> losses, Workers workers, Progress progress) {
        obstacle().ifPresent(reason -> {
            throw new InputException(reason);
        });
        var scene = new TraceScene(bake.model(), progress.part(0, 0.2));
        Bake stored = bake.storedAs(storage);
        var data = new PackageData(stored, elements, linked, scene, workers, progress.part(0.2, 1));
        data.losses().forEach(losses);
        Map<String, FileAccess.Content> files = new TreeMap<>();
        data.files().forEach((name, bytes) -> files.put(name, content(bytes)));
        ObjectNode testVector = TestVector.of(stored.transfer(), scene, elements, linked);
        files.put(TestVector.FILE, content(Json.bytes(testVector)));
        RuntimeFiles.all()
                .forEach((name, bytes) ->
                        files.put(name, content(kept.apply(name).orElse(bytes))));
        files.put(ViewerPage.FILE, new ViewerPage(data, bake.recipe().scenario(), scene));

        ObjectNode manifest = data.manifest().toJson().put("testVector", TestVector.FILE);
        manifest.set(StudioNotes.MEMBER, StudioNotes.toJson(bake));
        manifest.set(FileList.MEMBER, FileList.toJson(files));
        files.put(Manifest.FILE, content(Json.bytes(manifest)));
        return files;
    }

    private static FileAccess.Content content(byte[] bytes) {
        return out -> out.write(bytes);
    }
}
