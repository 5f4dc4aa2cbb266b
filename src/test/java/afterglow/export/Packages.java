package afterglow.export;

import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import afterglow.transfer.TexelFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests of packages share. */
final class Packages {
    private static Bake local;

    private Packages() {}

    /** Two parts, regions and slopes: all that version 2 adds but its formats. */
    static synchronized Bake localBake() {
        if (local == null) {
            local = Scenes.bake(
                    Scenes.cornellWithJade(),
                    Scenes.TINY
                            .with(Setting.SAMPLES, 8)
                            .with(Setting.BASIS, 6)
                            .with(Setting.REGIONS, 4)
                            .with(Setting.SUBSURFACE_GAMMA, 1)
                            .with(Setting.DIRECTIONAL, 1));
        }
        return local;
    }

    static Path export(Bake bake, int elements, TexelFormat storage, Path target) {
        new PackageWriter(bake, elements, storage).write(target, Scenes.WORKERS, Progress.NONE);
        return target;
    }

    static Bake open(Path path, Path scratch) {
        return PackageReader.read(path, scratch.resolve("model.glb"), _ -> "", Scenes.WORKERS, Progress.NONE)
                .bake();
    }

    static float[] light(Bake bake, int elements) {
        return bake.transfer()
                .relight(Scenes.cornell().preview(), new TraceScene(bake.model(), Progress.NONE), elements)
                .toRgba();
    }

    static float[] onSurfaceOnly(float[] rgba) {
        IntStream.range(0, rgba.length).forEach(i -> rgba[i] = i % 4 == 3 ? 0 : rgba[i] * rgba[i | 3]);
        return rgba;
    }

    static float[] lightOnSurface(Bake bake, Lighting lighting, int elements) {
        return onSurfaceOnly(bake.transfer()
                .relight(lighting, new TraceScene(bake.model(), Progress.NONE), elements)
                .toRgba());
    }

    /** Of every file below a folder. */
    static Map<String, String> checksums(Path folder) {
        Map<String, String> checksums = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> checksums.put(
                            FileAccess.relative(file, folder), FileList.checksum(out -> Files.copy(file, out))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return checksums;
    }

    static void edit(Path file, String pattern, String replacement) throws IOException {
        Files.writeString(
                file,
                Files.readString(file, StandardCharsets.ISO_8859_1).replaceFirst(pattern, replacement),
                StandardCharsets.ISO_8859_1);
    }

    /** As the first packages were, so that damage gets past the checksums. */
    static Path withoutChecksums(Path folder) throws IOException {
        edit(folder.resolve(Manifest.FILE), "(?s),\\s*\"files\".*", "}");
        return folder;
    }

    static Path copy(Path from, Path to) {
        try {
            for (String name : checksums(from).keySet()) {
                Files.createDirectories(to.resolve(name).getParent());
                Files.copy(from.resolve(name), to.resolve(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return to;
    }
}
