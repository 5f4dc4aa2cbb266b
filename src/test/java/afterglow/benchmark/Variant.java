package afterglow.benchmark;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Digest;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One way to bake a project, which may be run several times. */
final class Variant {
    /** By the hash of a bake, since most variants give the same bytes. */
    private static final Map<String, String> ERRORS = new HashMap<>();

    private final String name;
    private final Path project;
    private final Supplier<Shell.Run> bake;
    private final List<Shell.Run> runs = new ArrayList<>();
    private String error = "";

    Variant(String name, Path project, Supplier<Shell.Run> bake) {
        this.name = name;
        this.project = project;
        this.bake = bake;
    }

    void run() {
        runs.add(bake.get());
        runs.sort(Comparator.comparingDouble(Shell.Run::seconds));
        String hash = new Digest()
                .add(FileAccess.read(BakeFolder.beside(project).bakeFile()))
                .finish();
        error = ERRORS.computeIfAbsent(hash, _ -> Shell.errorOf(project));
    }

    Shell.Run median() {
        return runs.get(runs.size() / 2);
    }

    void report(Results.Table table, String ratio) {
        table.row(
                "",
                name,
                spread(runs.stream().mapToDouble(Shell.Run::seconds).toArray()),
                median().memory(),
                error,
                ratio);
    }

    /** The median of some seconds, and their range if there are several. */
    static String spread(double[] seconds) {
        double[] sorted = Arrays.stream(seconds).sorted().toArray();
        return Words.format("%.1f s", Shell.median(Arrays.stream(sorted)))
                + (sorted.length == 1 ? "" : Words.format(" (%.1f to %.1f)", sorted[0], sorted[sorted.length - 1]));
    }
}
