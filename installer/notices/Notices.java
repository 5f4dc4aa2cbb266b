import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * Writes the third-party notices of a class path. Arguments: class path file, components.txt, SPDX jar, output, and
 * Afterglow's own jar.
 */
final class Notices {
    private static final String INTRODUCTION = """
            Third-party software in Afterglow

            Each library is an unmodified jar, which may be replaced by another build. Its source is published on
            Maven Central under the coordinates given here. Licence texts follow the list; where one leaves the
            copyright holder open, the holder is the one in the list.

            The Java runtime is made from OpenJDK %s by %s [GPL-2.0-only, Classpath-exception-2.0].
            Its own notices are in the runtime's folder "legal", and its source is at openjdk.org.
            """;
    private static final Pattern NATIVE_OR_FONT = Pattern.compile(".*\\.(so(\\.\\d+)*|dll|dylib|jnilib|ttf|otf)");
    private static final Pattern LEGAL_FILE = Pattern.compile("(?i)(.*-)?(licen[cs]e|notice|copying)(\\.txt|\\.md)?");
    /** From the names in POMs to SPDX identifiers. Of a library's alternative licences, the first one here is taken. */
    private static final List<Map.Entry<String, List<String>>> KNOWN_LICENCES = List.of(
            Map.entry(".*Apache.*2\\.0", List.of("Apache-2.0")),
            Map.entry("(The )?MIT( License)?", List.of("MIT")),
            Map.entry(".*(BSD.3|3-Clause BSD).*", List.of("BSD-3-Clause")),
            // TwelveMonkeys, whose text has the three clauses.
            Map.entry("The BSD License", List.of("BSD-3-Clause")),
            Map.entry("FreeBSD", List.of("BSD-2-Clause")),
            Map.entry("GPLv2\\+CE", List.of("GPL-2.0-only", "Classpath-exception-2.0")),
            Map.entry(".*\\(LGPL\\) version 3", List.of("LGPL-3.0-only", "GPL-3.0-only")));

    private static final Set<String> NEED_A_HOLDER = Set.of("MIT", "BSD-2-Clause", "BSD-3-Clause");

    private final List<Component> components;
    private final StringBuilder page = new StringBuilder(
            INTRODUCTION.formatted(System.getProperty("java.version"), System.getProperty("java.vendor")));
    private final Set<String> licences = new TreeSet<>(List.of("GPL-2.0-only", "Classpath-exception-2.0"));
    private final Map<String, List<String>> legalFilesByText = new LinkedHashMap<>();

    private Notices(List<Component> components) {
        this.components = components;
    }

    public static void main(String[] arguments) {
        try {
            var notices = new Notices(Component.readAll(Path.of(arguments[1])));
            for (String jar : Files.readString(Path.of(arguments[0])).strip().split(File.pathSeparator)) {
                notices.addLibrary(Path.of(jar));
                notices.addContents(Path.of(jar));
            }
            notices.addApplication(Path.of(arguments[4]));
            notices.addTexts(Path.of(arguments[2]));
            Files.writeString(Path.of(arguments[3]), notices.page);
        } catch (IOException e) {
            System.err.println("afterglow: cannot write the third-party notices: " + e.getMessage());
            System.exit(1);
        }
    }

    private void addLibrary(Path jar) throws IOException {
        String name = jar.getFileName().toString();
        Pom pom = Pom.in(jar.getParent());
        List<String> declared = pom.licences();
        List<String> identifiers = KNOWN_LICENCES.stream()
                .filter(known -> declared.stream().anyMatch(licence -> licence.matches(known.getKey())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new IOException(
                        name + " has the unknown licences " + declared + ". Add one to Notices.KNOWN_LICENCES."));
        licences.addAll(identifiers);
        page.append("\n%s\n  %s %s\n".formatted(name, pom.coordinates(), identifiers));
        if (!addComponents(name, "") && NEED_A_HOLDER.containsAll(identifiers)) {
            throw new IOException(name + " has no copyright holder. Add it to components.txt.");
        }
    }

    /** Afterglow's own jar carries some files of others. */
    private void addApplication(Path jar) throws IOException {
        page.append("\n%s, for the viewer of exported packages\n".formatted(jar.getFileName()));
        addComponents(jar.getFileName().toString(), "");
        addContents(jar);
    }

    private void addContents(Path jar) throws IOException {
        try (var zip = new ZipFile(jar.toFile())) {
            for (var entry : Collections.list(zip.entries())) {
                String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
                if (NATIVE_OR_FONT.matcher(name).matches() && !addComponents(name, name + ": ")) {
                    throw new IOException(name + " in " + jar.getFileName() + " is unknown. Add it to components.txt.");
                }
                if (LEGAL_FILE.matcher(name).matches()) {
                    String text = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                    legalFilesByText
                            .computeIfAbsent(text.replace("\r", "").strip(), _ -> new ArrayList<>())
                            .add(name + " of " + jar.getFileName());
                }
            }
        }
    }

    /** Returns whether the file holds any known component. */
    private boolean addComponents(String fileName, String prefix) {
        List<Component> found = components.stream()
                .filter(component -> component.isIn(fileName))
                .toList();
        for (Component component : found) {
            licences.addAll(component.licences());
            page.append("  ").append(prefix).append(component.notice()).append('\n');
        }
        return !found.isEmpty();
    }

    private void addTexts(Path spdxJar) throws IOException {
        legalFilesByText.forEach((text, files) -> addSection(String.join("\n", files), text));
        try (var spdx = new ZipFile(spdxJar.toFile())) {
            for (String identifier : licences) {
                var entry = spdx.getEntry("resources/stdlicenses/" + identifier + ".json");
                if (entry == null) {
                    throw new IOException(identifier + " is not an SPDX identifier.");
                }
                var licence = new ObjectMapper().readTree(spdx.getInputStream(entry));
                String field = licence.has("licenseText") ? "licenseText" : "licenseExceptionText";
                addSection(identifier, licence.required(field).asText().strip());
            }
        }
    }

    private void addSection(String title, String text) {
        page.append("\n%s\n%s\n\n%s\n".formatted("=".repeat(80), title, text));
    }
}
