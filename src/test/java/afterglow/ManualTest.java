package afterglow;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.FileAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    /** What an inline link or a link's definition leads to, unless that is on the web. */
    private static final Pattern TARGET = Pattern.compile("(?m)(?:]\\(|^\\[.*]: )(?!https?:)([^)\\s]+)");

    @Test
    void everyLinkLeadsToAFileAndAHeadingThatExist() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            List<Path> pages = Stream.concat(Stream.of(Path.of("README.md")), docs.filter(Files::isRegularFile))
                    .toList();

            assertThat(pages.stream().flatMap(ManualTest::targets)).hasSizeGreaterThan(100);
            assertThat(pages.stream()
                            .flatMap(page -> targets(page)
                                    .filter(target -> !exists(page, target))
                                    .map(target -> page + ": " + target)))
                    .isEmpty();
        }
    }

    private static Stream<String> targets(Path page) {
        return TARGET.matcher(text(page)).results().map(link -> link.group(1));
    }

    private static boolean exists(Path page, String target) {
        String[] parts = target.split("#", -1);
        Path file = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(file) && (parts.length == 1 || anchors(file).anyMatch(parts[1]::equals));
    }

    /** As GitHub makes them from the headings. */
    private static Stream<String> anchors(Path page) {
        return text(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
                .map(anchor -> anchor.toLowerCase(Locale.ROOT));
    }

    private static String text(Path page) {
        return FileAccess.decodeText(FileAccess.read(page));
    }
}
