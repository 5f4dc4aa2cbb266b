package afterglow.formats.assimp;

import afterglow.formats.DamagedModelException;
import afterglow.formats.InputLimits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Holds a PLY file to the counts in its header. Assimp allocates by them, and makes up what the file lacks. */
final class PlyHeader {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final String CUT_SHORT = "it is cut short: it holds less than its header announces";

    /** A value, or with a {@code countBytes} above 0 a list of them. */
    private record Field(int countBytes, int valueBytes) {}

    private record Element(long count, List<Field> fields) {}

    private PlyHeader() {}

    static byte[] checked(byte[] file) {
        String start = new String(file, 0, Math.min(file.length, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1);
        int end = start.indexOf("end_header");
        int body = start.indexOf('\n', end) + 1;
        DamagedModelException.require(end >= 0 && body > 0, "its header has no end");
        List<Element> elements = elements(start.substring(0, end));
        if (start.substring(0, end).contains("format binary")) {
            skipBinary(file, body, elements, start.substring(0, end).contains("format binary_big"));
        } else {
            skipText(new String(file, body, file.length - body, StandardCharsets.ISO_8859_1), elements);
        }
        return file;
    }

    private static List<Element> elements(String header) {
        List<Element> elements = new ArrayList<>();
        for (String line : header.lines().toList()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words[0].equals("element") && words.length > 2) {
                long count = count(words[2]);
                InputLimits.requireVertices(count);
                InputLimits.requireTriangles(words[1].equals("face") ? count : 0);
                elements.add(new Element(count, new ArrayList<>()));
            } else if (words[0].equals("property") && words.length > 2 && !elements.isEmpty()) {
                elements.getLast()
                        .fields
                        .add(
                                words[1].equals("list") && words.length > 3
                                        ? new Field(bytes(words[2]), bytes(words[3]))
                                        : new Field(0, bytes(words[1])));
            }
        }
        return elements;
    }

    private static int bytes(String type) {
        return switch (type) {
            case "char", "uchar", "int8", "uint8" -> 1;
            case "short", "ushort", "int16", "uint16" -> 2;
            case "int", "uint", "float", "int32", "uint32", "float32" -> 4;
            case "double", "float64" -> 8;
            default -> throw new DamagedModelException("its header has the unknown type " + type);
        };
    }

    private static long count(String word) {
        try {
            return Integer.toUnsignedLong(Integer.parseUnsignedInt(word));
        } catch (NumberFormatException e) {
            throw new DamagedModelException("it has \"" + word + "\" in place of a count");
        }
    }

    private static void skipBinary(byte[] file, int start, List<Element> elements, boolean bigEndian) {
        long at = start;
        for (Element element : elements) {
            for (long i = 0; i < element.count; i++) {
                for (Field field : element.fields) {
                    DamagedModelException.require(
                            at + field.countBytes <= file.length && field.countBytes <= 4, CUT_SHORT);
                    long values = field.countBytes == 0 ? 1 : 0;
                    for (int b = 0; b < field.countBytes; b++) {
                        values |= (file[(int) at + b] & 0xFFL) << (8 * (bigEndian ? field.countBytes - 1 - b : b));
                    }
                    at += field.countBytes + values * field.valueBytes;
                }
            }
        }
        DamagedModelException.require(at <= file.length, CUT_SHORT);
    }

    /** An item takes a line. Only the last is counted out, since some exporters leave values out of the others. */
    private static void skipText(String text, List<Element> elements) {
        long items = elements.stream().mapToLong(Element::count).sum();
        DamagedModelException.require(items > 0, "it has no faces");
        var words = new StringTokenizer(text.lines()
                .filter(line -> !line.isBlank())
                .skip(items - 1)
                .findFirst()
                .orElse(""));
        for (Field field :
                elements.stream().filter(element -> element.count > 0).toList().getLast().fields) {
            for (long values = field.countBytes == 0 ? 1 : count(next(words)); values > 0; values--) {
                next(words);
            }
        }
    }

    private static String next(StringTokenizer words) {
        DamagedModelException.require(words.hasMoreTokens(), CUT_SHORT);
        return words.nextToken();
    }
}
