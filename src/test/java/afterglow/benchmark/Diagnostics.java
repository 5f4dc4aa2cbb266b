package afterglow.benchmark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Prints the named measurements, which help a developer and have no place in the docs. */
public final class Diagnostics {
    private static final Map<String, Results.Section> SECTIONS = new TreeMap<>(Map.of(
            "scenario", PaperResults::scenario,
            "classical", PaperResults::classical,
            "shadow-maps", ShadowMapBenchmark::measure,
            "growth", GrowthBenchmark::measure,
            "start", StudioBenchmark::measure,
            "at-work", StudioBenchmark::atWork,
            "time-left", TimeLeftBenchmark::measure,
            "leaks", StudioBenchmark::leaks));

    private Diagnostics() {}

    public static void main(String[] names) throws Throwable {
        if (names.length == 0 || !SECTIONS.keySet().containsAll(List.of(names))) {
            throw new IllegalArgumentException("Name some of " + SECTIONS.keySet() + ".");
        }
        for (String name : names) {
            SECTIONS.get(name).measure(new Results.Table());
        }
        System.exit(0);
    }
}
