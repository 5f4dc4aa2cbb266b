package afterglow.studio.model;

import afterglow.base.InputException;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Recent projects, the window's layout, and whether drafts are automatic. Losing them harms nothing, so a damaged file is simply ignored. */
public final class Preferences {
    private static final int MAX_RECENT = 8;

    private final Path file;
    private final Map<String, Double> layout = new TreeMap<>();
    private List<Path> recent = List.of();
    private boolean draftsAutomatically = true;

    public Preferences(Home home) {
        file = home.preferences();
        try {
            JsonValue json = Json.read(file);
            recent = json.get("recent").list(path -> Path.of(path.text())).stream()
                    .filter(Files::exists)
                    .toList();
            draftsAutomatically = json.get("automaticDraft").flagOr(true);
            json.get("layout")
                    .keys()
                    .forEach(key -> layout.put(key, json.get("layout").get(key).number()));
        } catch (InputException | UncheckedIOException | InvalidPathException e) {
            layout.clear();
        }
    }

    public List<Path> recent() {
        return recent;
    }

    void addRecent(Path project) {
        recent = Stream.concat(Stream.of(project.toAbsolutePath().normalize()), recent.stream())
                .distinct()
                .limit(MAX_RECENT)
                .toList();
    }

    public double layout(String key, double fallback) {
        return layout.getOrDefault(key, fallback);
    }

    public void setLayout(String key, double value) {
        layout.put(key, value);
    }

    boolean draftsAutomatically() {
        return draftsAutomatically;
    }

    void setDraftsAutomatically(boolean other) {
        draftsAutomatically = other;
    }

    /** Work for another thread, which writes the present state. */
    Runnable saver() {
        ObjectNode json = Json.object().set("recent", Json.array(recent, path -> TextNode.valueOf(path.toString())));
        json.put("automaticDraft", draftsAutomatically);
        layout.forEach(json.putObject("layout")::put);
        return () -> FileAccess.write(file, Json.bytes(json));
    }
}
