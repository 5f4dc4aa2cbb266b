package afterglow.formats.assimp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options of the maps in MTL files, which Assimp drops. */
final class MtlOptions {
    private static final String NUMBER = " +([-+]?\\d*[.,]?\\d+)(?= )";

    /** The statements of each material. */
    private final Map<String, List<String>> statements = new HashMap<>();

    void read(String library) {
        List<String> current = new ArrayList<>();
        for (String line : library.lines().toList()) {
            if (line.startsWith("newmtl ")) {
                current = statements.computeIfAbsent(
                        line.substring("newmtl ".length()).strip(), _ -> new ArrayList<>());
            }
            current.add(line);
        }
    }

    /** The first two numbers of an option, such as -s, on the statement that names a file. A second one that is absent is the default. */
    Optional<double[]> of(String material, String file, String option, double fallback) {
        Pattern pattern = Pattern.compile(" " + option + NUMBER + "(?:" + NUMBER + ")?");
        return statements.getOrDefault(material, List.of()).stream()
                .filter(line -> line.endsWith(" " + file))
                .findFirst()
                .map(pattern::matcher)
                .filter(Matcher::find)
                .map(found -> Stream.of(found.group(1), found.group(2))
                        .mapToDouble(number -> number == null ? fallback : Double.parseDouble(number.replace(',', '.')))
                        .toArray());
    }
}
