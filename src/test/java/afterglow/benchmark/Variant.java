package afterglow.benchmark;

import afterglow.base.Digest;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One way to bake the Viking room, which is run several times. */
final class Variant {
    /** By the hash of a bake, since most variants give the same bytes. */
    private static final Map<String, String> ERRORS = new HashMap<>();

    private final String name;
    private final Supplier<Shell.Run> bake;
    private final List<Shell.Run> runs = new ArrayList<>();
    private String error = "";

    Variant(String name, Supplier<Shell.Run> bake) {
        this.name = name;
        this.bake = bake;
    }

    void run() {
        runs.add(bake.get());
        runs.sort(Comparator.comparingDouble(Shell.Run::seconds));
        String hash = new Digest()
                .add(FileAccess.read(Shell.FOLDER.resolve("viking.bake/bake.zip")))
                .finish();
        error = ERRORS.computeIfAbsent(hash, _ -> Shell.errorOf("viking.afterglow"));
    }

    Shell.Run median() {
        return runs.get(runs.size() / 2);
    }

    void report(Results.Table table, String ratio) {
        table.row(
                name,
                Words.format(
                        "%s (%.1f to %.1f)",
                        median().time(),
                        runs.getFirst().seconds(),
                        runs.getLast().seconds()),
                median().memory(),
                error,
                ratio);
    }
}
