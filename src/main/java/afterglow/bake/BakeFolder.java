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
    private static final int DATASETS_KEPT = 2;
    /** A partial file that nobody has written to for this long was left by a crash. */
    private static final Duration ABANDONED = Duration.ofHours(1);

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

    Path cache() {
        return path.resolve("cache");
    }

    Path dataset(String key) {
        return cache().resolve(key + ".dataset");
    }

    /** A Gram matrix of a cached dataset, computed if it is not there. */
    Matrix gram(String datasetKey, String name, int columns, Supplier<Matrix> compute) {
        Path file = cache().resolve(datasetKey + "." + name + ".gram");
        byte[] bytes = new byte[Double.BYTES * columns * columns];
        if (file.toFile().length() == bytes.length) {
            double[] values = new double[columns * columns];
            LittleEndian.wrap(FileAccess.read(file)).asDoubleBuffer().get(values);
            return new Matrix(columns, columns, values);
        }
        Matrix gram = compute.get();
        LittleEndian.wrap(bytes).asDoubleBuffer().put(gram.values());
        FileAccess.write(file, bytes);
        return gram;
    }

    /** Keeps the newest datasets only, with their Gram matrices. */
    void pruneCache() {
        List<File> files = List.of(Objects.requireNonNullElse(cache().toFile().listFiles(), new File[0]));
        long abandonedBefore = Instant.now().minus(ABANDONED).toEpochMilli();
        Stream.concat(
                        files.stream()
                                .filter(file -> file.getName().endsWith(".dataset"))
                                .sorted(Comparator.comparingLong(File::lastModified)
                                        .reversed())
                                .skip(DATASETS_KEPT),
                        files.stream()
                                .filter(file ->
                                        file.getName().endsWith(".partial") && file.lastModified() < abandonedBefore))
                .forEach(file -> FileAccess.deleteIfPossible(file.toPath()));
        files.stream()
                .filter(file -> file.getName().endsWith(".gram")
                        && !Files.exists(dataset(file.getName().replaceFirst("\\..*", ""))))
                .forEach(file -> FileAccess.deleteIfPossible(file.toPath()));
    }
}
