package afterglow.bake.file;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.store.Cache;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;

/** The folder {@code P.bake} of a project {@code P.afterglow}: the last finished bake, and a cache that can be deleted. */
public record BakeFolder(Path path) {

    /** A partial file that nobody has written to for this long was left by a crash. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    public static BakeFolder beside(Path project) {
        return new BakeFolder(project.resolveSibling(FileAccess.stem(project) + ".bake"));
    }

    public boolean hasBake() {
        return Files.exists(bakeFile());
    }

    public Bake read() {
        if (!hasBake()) {
            throw new InputException("There is no bake in " + path + ". Run \"afterglow bake\" first.");
        }
        return BakeFile.read(bakeFile());
    }

    /** Unknown if there is no readable bake. */
    public Provenance provenance() {
        return BakeFile.readProvenance(bakeFile());
    }

    public void write(Bake bake) {
        BakeFile.write(bakeFile(), bake);
        long abandonedBefore = Instant.now().minus(ABANDONED).toEpochMilli();
        Arrays.stream(Objects.requireNonNullElse(path.toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().endsWith(".partial") && file.lastModified() < abandonedBefore)
                .forEach(file -> FileAccess.deleteIfPossible(file.toPath()));
    }

    public Path bakeFile() {
        return path.resolve("bake.zip");
    }

    public Cache cache() {
        return new Cache(path.resolve("cache"));
    }
}
