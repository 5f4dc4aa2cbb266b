package afterglow.bake;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import java.nio.file.Files;
import java.nio.file.Path;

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
