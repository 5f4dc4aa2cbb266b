package afterglow.cli;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Digest;
import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.FileStamp;
import afterglow.formats.Json;
import java.io.File;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Remembers, beside a bake, what an export was made from and the files that it left, so that it need not be repeated. */
final class ExportReceipt {
    private final Path target;
    private final Path file;
    private final String inputs;

    /** Make it before the bake is read, so that a bake which ends meanwhile counts as a change. */
    ExportReceipt(BakeFolder bake, Path target, String options) {
        this.target = target.toAbsolutePath().normalize();
        file = bake.path()
                .resolve("exports")
                .resolve(new Digest().addValues(this.target).finish());
        var digest = new Digest().addValues(options, stamp(bake.bakeFile()));
        // Another build of Afterglow may write another package.
        Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .forEach(entry -> digest.addValues(stamp(Path.of(entry))));
        inputs = digest.finish();
    }

    private static FileStamp stamp(Path file) {
        return FileStamp.of(file.toAbsolutePath().normalize());
    }

    boolean isCurrent() {
        try {
            return Files.exists(file)
                    && FileAccess.decodeText(FileAccess.read(file)).equals(state());
        } catch (InputException | InvalidPathException e) {
            return false;
        }
    }

    void write() {
        try {
            FileAccess.write(file, state().getBytes(StandardCharsets.UTF_8));
        } catch (InputException | UncheckedIOException e) {
            // A bake in a read-only place can be exported all the same; it only is never skipped.
        }
    }

    private String state() {
        var digest = new Digest().addValues(inputs);
        if (!Files.isDirectory(target)) {
            return digest.addValues(stamp(target)).finish();
        }
        Path manifest = target.resolve("manifest.json");
        Json.read(manifest).get("files").keys().forEach(name -> digest.addValues(stamp(target.resolve(name))));
        return digest.addValues(stamp(manifest)).finish();
    }
}
