package afterglow.formats;

import afterglow.base.InputException;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Reads and writes JSON documents. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final DefaultPrettyPrinter LAYOUT = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);

    private Json() {}

    public static JsonValue read(Path file) {
        return parse(FileAccess.read(file), file.toString());
    }

    /** Messages about the document start with {@code source}. */
    public static JsonValue parse(byte[] bytes, String source) {
        try {
            return new JsonValue(MAPPER.readTree(FileAccess.decodeText(bytes)), source, "");
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            String cause = e.getOriginalMessage()
                    .replaceAll("(?s)(: enable `| \\(start marker| \\(bound as|: was expecting \\(JSON|\n).*", "")
                    .replaceAll("\\p{Cntrl}", "?");
            throw new InputException(
                    source + " is not valid JSON" + line + ": " + cause + ". Mend it or restore a copy.", e);
        }
    }

    /** The JSON of a model, which may repeat a member, end in padding and embed data of any length. */
    public static ObjectNode parseForeign(byte[] bytes) {
        var factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (var parser = factory.createParser(FileAccess.decodeText(bytes))) {
            if (MAPPER.reader()
                            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                            .readTree(parser)
                    instanceof ObjectNode document) {
                return document;
            }
            throw new DamagedModelException("it is not glTF");
        } catch (IOException e) {
            throw new DamagedModelException("its JSON is cut short or damaged");
        }
    }

    public static byte[] bytes(JsonNode document) {
        return text(document).getBytes(StandardCharsets.UTF_8);
    }

    public static String text(JsonNode document) {
        try {
            return MAPPER.writer(LAYOUT).writeValueAsString(document) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree can always be written", e);
        }
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** The start of one of Afterglow's own files; {@link JsonValue#requireFormat} checks it. */
    public static ObjectNode document(String format, int version) {
        return object().put("format", format).put("version", version);
    }

    public static ArrayNode vector(Vec3 value) {
        return numbers(value.x(), value.y(), value.z());
    }

    public static ArrayNode numbers(double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        for (double value : values) {
            array.add(number(value));
        }
        return array;
    }

    /** Whole numbers are written without a fraction. */
    public static JsonNode number(double value) {
        return value == (int) value
                ? JsonNodeFactory.instance.numberNode((int) value)
                : JsonNodeFactory.instance.numberNode(value);
    }

    public static <T> ArrayNode array(List<T> values, Function<T, ? extends JsonNode> writer) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        values.forEach(value -> array.add(writer.apply(value)));
        return array;
    }
}
