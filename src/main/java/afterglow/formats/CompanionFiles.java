package afterglow.formats;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files that a model names, although they were named on another machine. */
final class CompanionFiles {
    private CompanionFiles() {}

    /** Tries the name as written, then ever shorter tails of it below {@code folder}, in any letter case. */
    static Optional<Path> find(Path folder, String name) {
        return Stream.of(name, percentDecoded(name))
                .flatMap(spelling -> findSpelling(folder, spelling.replace('\\', '/')).stream())
                .findFirst();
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
            return children.filter(child -> FileAccess.name(child).equalsIgnoreCase(name))
                    .sorted()
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String percentDecoded(String name) {
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return name;
        }
    }
}
