package afterglow.formats;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the files that a model names, although they were named on another machine. */
public final class CompanionFiles {
    private final Path folder;
    private final Set<FileStamp> stamps = new LinkedHashSet<>();

    public CompanionFiles(Path model) {
        folder = FileAccess.folderOf(model);
        stamps.add(FileStamp.of(model));
    }

    /** Of the model and of every file found so far. */
    public List<FileStamp> stamps() {
        return List.copyOf(stamps);
    }

    public boolean isBesideModel(Path file) {
        return file.normalize().startsWith(folder);
    }

    /** Tries the name as written, then ever shorter tails of it below the model's folder, in any letter case. */
    public Optional<Path> find(String name) {
        Optional<Path> found = Stream.of(name, percentDecoded(name))
                .flatMap(spelling -> findSpelling(folder, spelling.replace('\\', '/')).stream())
                .findFirst();
        found.map(FileStamp::of).ifPresent(stamps::add);
        return found;
    }

    private static Optional<Path> findSpelling(Path folder, String name) {
        try {
            // Windows would open a network share for a name that starts with two slashes.
            if (!name.startsWith("//") && Files.isRegularFile(folder.resolve(name))) {
                return Optional.of(folder.resolve(name));
            }
        } catch (InvalidPathException e) {
            // Its tail may still be a name on this system.
        }
        List<String> parts = List.of(name.split("/"));
        for (int first = 0; first < parts.size(); first++) {
            Optional<Path> found = Optional.of(folder);
            for (String part : parts.subList(first, parts.size())) {
                found = found.flatMap(parent -> child(parent, part));
            }
            if (found.filter(Files::isRegularFile).isPresent()) {
                return found;
            }
        }
        return parts.isEmpty()
                ? Optional.empty()
                : child(folder, "textures").flatMap(textures -> child(textures, parts.getLast()));
    }

    private static Optional<Path> child(Path folder, String name) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> composed(FileAccess.name(child)).equalsIgnoreCase(composed(name)))
                    .sorted()
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** macOS spells an accented letter as two characters. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    private static String percentDecoded(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return name;
        }
    }
}
