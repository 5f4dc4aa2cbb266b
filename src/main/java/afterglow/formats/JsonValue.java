package afterglow.formats;

import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A place in a JSON document. Reading it as the wrong thing fails with a message that names the file and the place. */
public final class JsonValue {
    private final JsonNode node;
    private final String source;
    private final String place;

    JsonValue(JsonNode node, String source, String place) {
        this.node = node;
        this.source = source;
        this.place = place;
    }

    public InputException error(String problem) {
        return new InputException(source + ": " + (place.isEmpty() ? "the document" : place) + " " + problem);
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public Optional<JsonValue> optional() {
        return isPresent() ? Optional.of(this) : Optional.empty();
    }

    /** A member, present or not. */
    public JsonValue get(String key) {
        expect(node.isObject() || !isPresent(), "an object");
        return new JsonValue(node.path(key), source, place.isEmpty() ? key : place + "." + key);
    }

    public List<String> keys() {
        expect(node.isObject() || !isPresent(), "an object");
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    /** Refuses other members, so that a misspelt one is not silently ignored. */
    public JsonValue allow(String... keys) {
        List<String> allowed = List.of(keys);
        for (String key : keys()) {
            if (!allowed.contains(key)) {
                throw get(key).error("is not known. Did you mean \"" + Words.nearest(key, allowed) + "\"?");
            }
        }
        return this;
    }

    /** Checks what {@link Json#document} wrote. */
    public void requireFormat(String format, int newestVersion) {
        if (!node.path("format").asText().equals(format)) {
            throw new InputException(source + " is not an Afterglow " + format.replace("afterglow-", "")
                    + ": it lacks \"format\": \"" + format + "\".");
        }
        if (get("version").integer(1, Integer.MAX_VALUE) > newestVersion) {
            throw new InputException(source + " was written by a newer Afterglow. Update Afterglow to open it.");
        }
    }

    /** An absent list is empty. */
    public <T> List<T> list(Function<JsonValue, T> reader) {
        expect(node.isArray() || !isPresent(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> reader.apply(new JsonValue(node.get(i), source, place + "[" + i + "]")))
                .toList();
    }

    public String text() {
        expect(node.isTextual(), "text");
        return node.textValue();
    }

    public String textOr(String fallback) {
        return isPresent() ? text() : fallback;
    }

    /** Relative to a folder, with either kind of slash. */
    public Path path(Path folder) {
        try {
            Path path = folder.resolve(text().replace('\\', '/')).normalize();
            // Merely looking at such a path makes Windows sign in to the server.
            if (path.toString().startsWith("\\\\") && !Objects.equals(path.getRoot(), folder.getRoot())) {
                throw error("is on a network share. Map the share to a drive, or copy the file beside this one.");
            }
            return path;
        } catch (InvalidPathException e) {
            throw error("is not a path that this system allows.");
        }
    }

    public boolean flagOr(boolean fallback) {
        expect(node.isBoolean() || !isPresent(), "true or false");
        return node.asBoolean(fallback);
    }

    public double number() {
        expect(node.isNumber() && Float.isFinite(node.floatValue()), "a number");
        return node.doubleValue();
    }

    public double number(double min, double max) {
        double value = number();
        if (value < min || value > max) {
            throw error("is " + Words.number(value) + ", which is out of range. The nearest valid value is "
                    + Words.number(Math.clamp(value, min, max)) + ".");
        }
        return value;
    }

    public double numberOr(double fallback, double min, double max) {
        return isPresent() ? number(min, max) : fallback;
    }

    public double nonNegative() {
        return number(0, Float.MAX_VALUE);
    }

    public int integer(int min, int max) {
        double value = number(min, max);
        expect(value == Math.rint(value), "a whole number");
        return (int) value;
    }

    public Vec3 vector() {
        return vector(JsonValue::number);
    }

    private Vec3 vector(Function<JsonValue, Double> component) {
        expect(node.isArray() && node.size() == 3, "a list of three numbers");
        List<Double> values = list(component);
        return new Vec3(values.get(0), values.get(1), values.get(2));
    }

    public Vec3 direction() {
        expect(vector().length() > 0, "a direction with some length");
        return vector();
    }

    public Vec3 colorOr(Vec3 fallback) {
        return isPresent() ? nonNegativeVector() : fallback;
    }

    public boolean isText() {
        return node.isTextual();
    }

    public Vec3 nonNegativeVector() {
        return vector(JsonValue::nonNegative);
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> keys =
                Arrays.stream(type.getEnumConstants()).map(Words::key).toList();
        int index = keys.indexOf(node.asText());
        String guess = node.isTextual() ? ". The nearest is \"" + Words.nearest(node.asText(), keys) + "\"" : "";
        expect(index >= 0, "one of " + String.join(", ", keys) + guess);
        return type.getEnumConstants()[index];
    }

    public <E extends Enum<E>> E choiceOr(E fallback) {
        return isPresent() ? choice(fallback.getDeclaringClass()) : fallback;
    }

    private void expect(boolean satisfied, String kind) {
        if (!satisfied) {
            String text = node.toString();
            String found = !isPresent() ? "missing" : text.length() > 40 ? text.substring(0, 40) + "..." : text;
            throw error("is " + found + ". It must be " + kind + ".");
        }
    }
}
