package afterglow.formats;

import afterglow.base.InputException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes an OBJ file and then its libraries, all in one code page, so that their names match whatever the guess. */
public final class ObjEncoding {
    /** More lines would not change the guess. */
    private static final int MAX_LINES = 200;

    /** Each costs a search of the folder for each code page. */
    private static final int MAX_FILE_NAMES = 4;

    /** A library or a texture, after any options with numbers or switches. */
    private static final Pattern FILE_STATEMENT =
            Pattern.compile("(?is)\\s*(?:mtllib|map_\\w+)(?:\\s+(?:-\\w+|[-.\\d]+|on|off)){0,20}\\s+(\\S.*?)\\s*");

    private final CompanionFiles companions;
    private @Nullable CodePage modelPage;

    public ObjEncoding(CompanionFiles companions) {
        this.companions = companions;
    }

    public String decodeModel(byte[] file) {
        List<byte[]> lines = tellingLines(file);
        // A model in ASCII leaves the choice to its libraries.
        if (lines.stream().allMatch(ObjEncoding::isAscii)) {
            return FileAccess.decodeText(file);
        }
        List<byte[]> all = new ArrayList<>(lines);
        Arrays.stream(CodePage.values())
                .flatMap(page -> lines.stream().map(page::decode))
                .filter(line -> line.stripLeading().startsWith("mtllib"))
                .distinct()
                .flatMap(line -> namedFile(line).stream())
                .distinct()
                .forEach(library -> all.addAll(tellingLines(library)));
        modelPage = guess(all);
        return decode(file, modelPage);
    }

    public String decodeLibrary(byte[] file) {
        return decode(file, modelPage != null ? modelPage : guess(tellingLines(file)));
    }

    /** A page in which the named files exist is right. Failing that, UTF-8 or the least surprising page is taken. */
    private CodePage guess(List<byte[]> lines) {
        List<byte[]> foreign = lines.stream().filter(line -> !isAscii(line)).toList();
        if (foreign.isEmpty()) {
            return CodePage.WESTERN;
        }
        boolean utf8 =
                foreign.stream().allMatch(line -> new String(line, StandardCharsets.UTF_8).indexOf('\uFFFD') < 0);
        record Rating(CodePage page, long filesFound, int surprise) {}
        return Arrays.stream(CodePage.values())
                .map(page -> new Rating(
                        page,
                        filesFound(foreign, page),
                        utf8 ? 0 : foreign.stream().mapToInt(page::surprise).sum()))
                .min(Comparator.comparingLong(Rating::filesFound)
                        .reversed()
                        .thenComparingInt(Rating::surprise)
                        .thenComparing(Rating::page))
                .orElseThrow()
                .page();
    }

    private long filesFound(List<byte[]> lines, CodePage page) {
        return lines.stream()
                .filter(line -> FILE_STATEMENT
                        .matcher(new String(line, StandardCharsets.ISO_8859_1))
                        .matches())
                .limit(MAX_FILE_NAMES)
                .filter(line -> namedFile(page.decode(line)).isPresent())
                .count();
    }

    private Optional<Path> namedFile(String line) {
        Matcher statement = FILE_STATEMENT.matcher(line);
        return statement.matches() ? companions.find(statement.group(1)) : Optional.empty();
    }

    /** Line by line, so that no wrong guess takes a line break for half a character. */
    private static String decode(byte[] file, CodePage page) {
        if (page == CodePage.WESTERN || isUtf16(file)) {
            return FileAccess.decodeText(file);
        }
        var text = new StringBuilder(file.length);
        for (int start = 0, end; start < file.length; start = end) {
            end = Math.min(lineEnd(file, start) + 1, file.length);
            byte[] line = Arrays.copyOfRange(file, start, end);
            text.append(isAscii(line) ? new String(line, StandardCharsets.ISO_8859_1) : page.decode(line));
        }
        return text.toString();
    }

    private static List<byte[]> tellingLines(Path library) {
        try {
            return tellingLines(InputLimits.read(library));
        } catch (InputException | UncheckedIOException e) {
            // It is reported when the model asks for it.
            return List.of();
        }
    }

    /** The distinct lines that are not ASCII, and those that name a library. */
    private static List<byte[]> tellingLines(byte[] file) {
        if (isUtf16(file)) {
            return List.of();
        }
        Set<String> libraries = new LinkedHashSet<>();
        Set<String> foreign = new LinkedHashSet<>();
        for (int at = 0; at < file.length && foreign.size() < MAX_LINES; at++) {
            if (file[at] < 0 || (file[at] == 'm' && libraries.size() < MAX_FILE_NAMES)) {
                int start = at;
                while (start > 0 && !isLineBreak(file[start - 1])) {
                    start--;
                }
                at = lineEnd(file, at);
                String line = new String(file, start, at - start, StandardCharsets.ISO_8859_1);
                if (line.chars().anyMatch(c -> c >= 0x80)) {
                    foreign.add(line);
                } else if (line.stripLeading().startsWith("mtllib")) {
                    libraries.add(line);
                }
            }
        }
        return Stream.concat(libraries.stream(), foreign.stream())
                .map(line -> line.getBytes(StandardCharsets.ISO_8859_1))
                .toList();
    }

    private static int lineEnd(byte[] file, int from) {
        int end = from;
        while (end < file.length && !isLineBreak(file[end])) {
            end++;
        }
        return end;
    }

    private static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    private static boolean isAscii(byte[] line) {
        for (byte b : line) {
            if (b < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUtf16(byte[] file) {
        return !FileAccess.unicodeForm(file).equals(StandardCharsets.UTF_8);
    }
}
