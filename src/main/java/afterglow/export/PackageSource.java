package afterglow.export;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files of a package in a folder or a zip, checked against its manifest. Nothing outside the package is read. */
final class PackageSource {
    private static final int MAX_MANIFEST_BYTES = 1 << 24;

    private final Path place;
    private final JsonValue manifest;
    private final Map<String, String> checksums;

    /** From a folder, the manifest in one, or a zip. */
    PackageSource(Path path) {
        place = placeOf(path);
        manifest = Json.parse(
                unchecked(Manifest.FILE, MAX_MANIFEST_BYTES),
                place.resolve(Manifest.FILE).toString());
        manifest.requireFormat(Manifest.FORMAT, Manifest.NEWEST_VERSION);
        checksums = FileList.read(manifest);
    }

    /** A manifest stands for its folder. */
    static Path placeOf(Path path) {
        return FileAccess.name(path).equals(Manifest.FILE) ? FileAccess.folderOf(path) : path;
    }

    Path place() {
        return place;
    }

    JsonValue manifest() {
        return manifest;
    }

    byte[] read(String name, long maxBytes) {
        byte[] bytes = unchecked(name, maxBytes);
        if (!checksums.isEmpty() && !FileList.checksum(out -> out.write(bytes)).equals(checksums.get(name))) {
            throw damaged(name + " does not match its checksum");
        }
        return bytes;
    }

    byte[] readExactly(String name, long size) {
        byte[] bytes = read(name, size);
        if (bytes.length != size) {
            throw damaged(name + " has " + Words.count(bytes.length, "byte") + " where " + size + " are needed");
        }
        return bytes;
    }

    float[] finite(float[] values, String name) {
        if (!PackageReader.isFinite(values)) {
            throw damaged(name + " holds values that are not numbers");
        }
        return values;
    }

    InputException damaged(String cause) {
        return new InputException("The package " + place + " is damaged: " + cause + ". Export it again.");
    }

    private byte[] unchecked(String name, long maxBytes) {
        try {
            return Files.isDirectory(place) ? fromFolder(name, maxBytes) : fromZip(name, maxBytes);
        } catch (NoSuchFileException e) {
            throw Files.exists(place) ? damaged(name + " is missing") : FileAccess.failure("read", place, e);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged("its zip is cut short or corrupt");
        } catch (IOException e) {
            throw FileAccess.failure("read", place.resolve(name), e);
        }
    }

    private byte[] fromFolder(String name, long maxBytes) throws IOException {
        Path pending = place.resolve(PackageFolder.PENDING).resolve(name);
        Path file = (Files.exists(pending) ? pending : place.resolve(name)).toRealPath();
        if (!file.startsWith(place.toRealPath()) || !Files.isRegularFile(file)) {
            throw damaged(name + " is not a plain file inside it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return upTo(in, name, maxBytes);
        }
    }

    /** A file manager zips the folder itself, so the package may lie one level down. */
    private byte[] fromZip(String name, long maxBytes) throws IOException {
        try (var zip = new ZipFile(place.toFile())) {
            String top = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(entry -> entry.matches("([^/]+/)?manifest\\.json"))
                    .min(Comparator.comparing(String::length))
                    .orElseThrow(() -> new InputException(place + " is not an Afterglow package: it has no "
                            + Manifest.FILE + ". If it holds a model, unpack it and open that."));
            ZipEntry entry = zip.getEntry(top.substring(0, top.length() - Manifest.FILE.length()) + name);
            if (entry == null) {
                throw new NoSuchFileException(name);
            }
            return upTo(zip.getInputStream(entry), name, maxBytes);
        }
    }

    private byte[] upTo(InputStream in, String name, long maxBytes) throws IOException {
        long room = Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 4);
        byte[] bytes = in.readNBytes((int) Math.min(maxBytes, room));
        if (in.read() >= 0) {
            throw maxBytes > room
                    ? new InputException(name + " in " + place + " is too large to open. Export fewer elements.")
                    : damaged(name + " is longer than it can be");
        }
        return bytes;
    }
}
