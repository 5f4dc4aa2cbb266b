package afterglow.export;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Writes a package as one zip file, which is replaced in one step. */
final class PackageZip {
    /** Any fixed time keeps the bytes the same from export to export. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private PackageZip() {}

    static boolean isNamed(Path path) {
        return FileAccess.extension(path).equals("zip") && !Files.isDirectory(path);
    }

    static void write(Path file, Map<String, FileAccess.Content> files) {
        if (Files.exists(file) && !holdsOnlyAPackage(file)) {
            throw new InputException(
                    file + " holds files that this Afterglow did not write. Export under another name.");
        }
        FileAccess.write(file, out -> {
            var zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, FileAccess.Content> item : files.entrySet()) {
                var entry = new ZipEntry(item.getKey());
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                item.getValue().writeTo(zip);
            }
            zip.finish();
        });
    }

    private static boolean holdsOnlyAPackage(Path file) {
        try (var zip = new ZipFile(file.toFile())) {
            JsonValue json = new PackageSource(file).manifest();
            Set<String> own = new HashSet<>(FileList.read(json).keySet());
            own.addAll(Manifest.read(json).dataFiles());
            own.add(Manifest.FILE);
            return zip.stream().allMatch(entry -> entry.isDirectory() || own.contains(entry.getName()));
        } catch (IOException | InputException e) {
            return false;
        }
    }
}
