package afterglow.bake;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.fit.Matrix;
import afterglow.formats.FileAccess;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The folder {@code P.bake} of a project {@code P.afterglow}: the last finished bake, and a cache that can be deleted. */
public record BakeFolder(Path path) {
    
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

    public void write(Bake bake) {
        BakeFile.write(bakeFile(), bake);
    }

    public Path bakeFile() {
        return path.resolve("bake.zip");
    }

    public Cache cache() {
 return new Cache(path.resolve("cache"));
}
}
