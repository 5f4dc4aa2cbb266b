package afterglow.export;

import afterglow.bake.Bake;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.trace.TraceScene;
import afterglow.transfer.TexelFormat;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Writes the first elements of a bake as a package for engines. docs/package.md specifies it. */
public final class PackageWriter {
    private final Bake bake;
    private final int elements;
    private final TexelFormat storage;

    public PackageWriter(Bake bake, int elements, TexelFormat storage) {
        this.storage = storage;
        this.bake = bake;
        this.elements = elements;
    }

    /** What the basis, matrices and points take on the GPU, without mipmaps. */
    public long runtimeBytes() {
        return bake.runtimeBytes(elements, storage);
    }

    /** To a folder, or to one file if the name ends in .zip. Failing or cancelling leaves an earlier package whole. */
    public void write(Path target, Workers workers, Progress progress) {
        Map<String, FileAccess.Content> files = encode(workers, progress);
        if (PackageZip.isNamed(target)) {
            PackageZip.write(target, files);
        } else {
            new PackageFolder(target, () -> {}).write(files);
        }
    }

    Map<String, FileAccess.Content> encode(Workers workers, Progress progress) {
        var scene = new TraceScene(bake.model(), progress.part(0, 0.2));
        Bake stored = bake.storedAs(storage);
        var data = new PackageData(stored, elements, scene, workers, progress.part(0.2, 1));
        Map<String, FileAccess.Content> files = new TreeMap<>();
        data.files().forEach((name, bytes) -> files.put(name, content(bytes)));
        ObjectNode testVector = TestVector.of(stored.transfer(), scene, elements);
        files.put(TestVector.FILE, content(Json.bytes(testVector)));
        RuntimeFiles.all().forEach((name, bytes) -> files.put(name, content(bytes)));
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
