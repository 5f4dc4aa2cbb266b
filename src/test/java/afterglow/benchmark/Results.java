package afterglow.benchmark;

import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Measures, and writes the tables and pictures of docs/results.md. Name sections to measure only those. */
public final class Results {
    static final Path IMAGES = Path.of("docs", "images");

    private static final Path PAGE = Path.of("docs", "results.md");

    private Results() {}

    /** Prints its table's rows. */
    interface Section {
        void measure(Table table) throws Throwable;
    }

    /** The rows of a Markdown table, the first of which is its head. */
    static final class Table {
        private final List<String> lines = new ArrayList<>();

        void row(Object... cells) {
            lines.add(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
            System.out.println(lines.getLast());
            if (lines.size() == 1) {
                lines.add("|---".repeat(cells.length) + "|");
            }
        }
    }

    public static void main(String[] names) throws Throwable {
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("speed", SpeedBenchmark::production);
        sections.put("paper-speed", SpeedBenchmark::paper);
        sections.put("rays", ScaleBenchmark::rays);
        sections.put("levels", LevelBenchmark::levels);
        sections.put("rooms", LevelBenchmark::rooms);
        sections.put("probes", ProbeBenchmark::measure);
        sections.put("props", ProductionResults::quality);
        sections.put("finishing", ProductionResults::ingredients);
        sections.put("gamma", PaperResults::gamma);
        sections.put("area", LevelBenchmark::area);
        sections.put("large", ScaleBenchmark::large);
        sections.put("farm", FarmBenchmark::measure);
        sections.put("frames", FrameBenchmark::measure);
        sections.put("first-light", StudioBenchmark::firstLight);
        sections.put("agreement", SpeedBenchmark::agreement);
        write(PAGE, sections, names);
    }

    /** Puts each named section's table under its marker in a page, and exits. */
    static void write(Path page, Map<String, Section> sections, String[] names) throws Throwable {
        for (String name : names.length == 0 ? List.copyOf(sections.keySet()) : List.of(names)) {
            String marker = "<!-- " + name + " -->\n";
            if (!Files.readString(page).contains(marker)) {
                throw new IllegalArgumentException(
                        page + " has no section " + name + ". There are " + sections.keySet() + ".");
            }
            var table = new Table();
            sections.get(name).measure(table);
            Files.writeString(
                    page,
                    Files.readString(page)
                            .replaceFirst(
                                    marker + "(\\|.*\n)*",
                                    Matcher.quoteReplacement(marker + String.join("\n", table.lines) + "\n")));
        }
        System.exit(0);
    }

    /** Square pictures of one size, side by side. */
    static void writeStrip(String name, List<int[]> pictures) {
        int size = (int) Math.sqrt(pictures.getFirst().length);
        int width = size * pictures.size();
        int[] strip = IntStream.range(0, width * size)
                .map(i -> pictures.get(i % width / size)[i / width * size + i % size])
                .toArray();
        FileAccess.write(IMAGES.resolve(name + ".png"), Images.encodePng(width, size, strip));
    }
}
