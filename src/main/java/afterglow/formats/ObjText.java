package afterglow.formats;

import afterglow.base.Words;
import afterglow.scene.Finding;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts OBJ and MTL text in the plain form that Assimp reads rightly, and finds what Assimp would pass over in silence. */
public final class ObjText {
    /** Of the vertices. A few loose ones are common; many mean that faces are missing. */
    private static final double UNUSED_SHARE = 0.02;

    private static final Set<String> LIBRARY_KEYWORDS = Set.of("newmtl", "Kd", "Ke", "map_Kd", "map_Ke");

    private static final Pattern NUMBERS = Pattern.compile("(v[nt]?|[flp])?[-+.,/\\deE\\h]*\\\\");

    /** Assimp refuses a file of a few bytes, and the model with it. */
    private static final String PADDING = "# Materials\n";

    private final BitSet used = new BitSet();
    private final ByteArrayOutputStream plain = new ByteArrayOutputStream();
    private int vertices;
    private long triangles;
    private int lineNumber;

    /** The last line if no line break follows it, else -1. A face there must look whole. */
    private final long unendedLine;

    private ObjText(String text) {
        unendedLine =
                text.endsWith("\n") || text.endsWith("\r") ? -1 : text.lines().count();
    }

    public static byte[] prepareModel(String text, Consumer<Finding> findings) {
        var obj = new ObjText(text);
        var statement = new StringBuilder();
        text.lines().forEach(line -> {
            obj.lineNumber++;
            String trimmed = trimmed(line);
            if (trimmed.endsWith("\\") && !trimmed.startsWith("#")) {
                statement.append(trimmed, 0, trimmed.length() - 1).append(' ');
            } else {
                obj.add(statement.isEmpty() ? trimmed : statement + trimmed);
                statement.setLength(0);
            }
        });
        obj.add(statement.toString());
        InputLimits.requireTriangles(obj.triangles);
        int unused = obj.vertices - obj.used.cardinality();
        if (unused > (obj.unendedLine < 0 ? UNUSED_SHARE * obj.vertices + 8 : 0)) {
            findings.accept(Finding.of(
                    Finding.Kind.CUT_SHORT,
                    Words.format(
                            "The file may be cut short: no face uses %,d of its %,d vertices.", unused, obj.vertices),
                    "If a part of the model is missing, copy or export it again."));
        }
        return obj.plain.toByteArray();
    }

    public static String prepareLibrary(String text) {
        return text.lines()
                .map(ObjText::trimmed)
                .map(line -> {
                    String keyword = line.split(" ", 2)[0];
                    String rest = line.substring(keyword.length());
                    String known = LIBRARY_KEYWORDS.stream()
                            .filter(keyword::equalsIgnoreCase)
                            .findFirst()
                            .orElse(keyword);
                    // One number stands for all three channels.
                    return known + (known.startsWith("K") && rest.matches(" +[-+.,\\deE]+") ? rest.repeat(3) : rest);
                })
                .collect(Collectors.joining("\n", PADDING, "\n"));
    }

    public static Stream<String> materialNames(String library) {
        return library.lines()
                .filter(line -> line.startsWith("newmtl "))
                .map(line -> line.substring("newmtl ".length()).strip());
    }

    private static String trimmed(String line) {
        String bare = line.replace('\t', ' ').replace("\ufeff", "").trim();
        return (endsInHalfACharacter(bare) ? bare.substring(0, bare.length() - 1) + '＼' : bare)
                .replace('\u00a0', ' ')
                .trim();
    }

    /** In a double-byte code page that was guessed wrongly, a name may end in a backslash. It continues no line. */
    private static boolean endsInHalfACharacter(String line) {
        if (line.length() < 2 || !line.endsWith("\\")) {
            return false;
        }
        char before = line.charAt(line.length() - 2);
        return before >= 0x80 && (before != '\u00a0' || !NUMBERS.matcher(line).matches());
    }

    private void add(String line) {
        int space = line.indexOf(' ');
        String keyword = space < 0 ? line : line.substring(0, space);
        int comment = line.indexOf(" #");
        String data = comment < 0 ? line : line.substring(0, comment);
        switch (keyword) {
            case "v", "vn", "vt" -> {
                readNumbers(data, keyword);
                // Assimp does not count a number that starts with its point.
                data = data.replace(" .", " 0.").replace("-.", "-0.").replace("+.", "+0.");
            }
            case "f", "l", "p" -> readCorners(data, keyword);
            default -> data = line;
        }
        plain.writeBytes(data.getBytes(StandardCharsets.UTF_8));
        plain.write('\n');
    }

    /** Assimp skips a vertex that it cannot read, which shifts all later ones. */
    private void readNumbers(String line, String keyword) {
        int count = 0;
        for (int i = keyword.length(); i < line.length(); i++) {
            char c = line.charAt(i);
            boolean starts = c != ' ' && line.charAt(i - 1) == ' ';
            count += starts ? 1 : 0;
            require(!starts || (c >= '0' && c <= '9') || "-+.nNiI".indexOf(c) >= 0, line);
        }
        require(count >= (keyword.equals("vt") ? 1 : 3), line);
        vertices += keyword.equals("v") ? 1 : 0;
    }

    private void readCorners(String line, String keyword) {
        var corners = new StringTokenizer(line.substring(1), " ");
        int count = 0;
        int firstForm = 0;
        for (; corners.hasMoreTokens(); count++) {
            String corner = corners.nextToken();
            int slash = corner.indexOf('/');
            int form = slash < 0 ? 0 : corner.endsWith("/") ? 1 : corner.lastIndexOf('/') == slash ? 2 : 3;
            firstForm = count == 0 ? form : firstForm;
            require(form == firstForm || lineNumber != unendedLine, line);
            try {
                int index = Integer.parseInt(corner, 0, slash < 0 ? corner.length() : slash, 10);
                require(index != 0 && index >= -vertices && index <= 3 * InputLimits.MAX_TRIANGLES, line);
                used.set(index > 0 ? index - 1 : vertices + index);
            } catch (NumberFormatException e) {
                require(false, line);
            }
        }
        require(count > 0 || lineNumber != unendedLine, line);
        triangles += keyword.equals("f") ? Math.max(0, count - 2) : 0;
    }

    private void require(boolean sound, String line) {
        if (!sound) {
            throw new DamagedModelException(
                    "line " + lineNumber + ", \"" + line.substring(0, Math.min(60, line.length()))
                            + "\", is cut short or damaged",
                    "Mend that line, or export the model again.");
        }
    }
}
