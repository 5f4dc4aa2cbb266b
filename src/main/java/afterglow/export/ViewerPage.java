package afterglow.export;

import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.scenario.Scenario;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One HTML file that shows a package. A page opened from a file may load no module or data beside it, so both are inside,
 * in Base64, where nothing from a model can become markup.
 */
final class ViewerPage implements FileAccess.Content {
    static final String FILE = "viewer.html";

    private static final String THREE = "META-INF/resources/webjars/three/0.181.1/";
    private static final String MARKER = "<!-- contents -->";
    private static final Pattern IMPORT =
            Pattern.compile("(?<=from ?[\"'])(three|(three|\\.\\.?)/[\\w./-]+\\.js)(?=[\"'];)");
    /** Browsers limit the length of a string. */
    private static final int PIECE_BYTES = 3 << 20;

    private final Map<String, byte[]> files;
    private final Map<String, String> modules = new TreeMap<>();

    ViewerPage(PackageData data, Scenario scenario, TraceScene scene) {
        files = new TreeMap<>(data.files());
        files.put(Manifest.FILE, Json.bytes(data.manifest().toJson()));
        files.put("first-look.json", Json.bytes(ViewerStart.of(scenario, scene)));
        addModule("afterglow/viewer/viewer.js");
    }

    /** With all that it imports. A module in a data URL has no place, so relative imports are made absolute. */
    private void addModule(String name) {
        if (modules.putIfAbsent(name, "") != null) {
            return;
        }
        String base = name.equals("three") ? "three/build/" : name;
        modules.put(name, IMPORT.matcher(source(name)).replaceAll(match -> {
            String imported = match.group().startsWith(".")
                    ? URI.create(base).resolve(match.group()).toString()
                    : match.group();
            addModule(imported);
            return imported;
        }));
    }

    private static String source(String module) {
        if (module.equals("afterglow/three/shaders.js")) {
            return RuntimeFiles.shaderModule();
        }
        return RuntimeFiles.text(
                module.equals("three")
                        ? THREE + "build/three.module.min.js"
                        : module.replaceFirst("^afterglow/", "runtimes/")
                                .replaceFirst("^three/addons/", "three/examples/jsm/")
                                .replaceFirst("^three/", THREE));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        String page = RuntimeFiles.text("runtimes/viewer/viewer.html");
        write(out, page.substring(0, page.indexOf(MARKER)));
        write(
                out,
                "<!--\nThis page holds three.js, and with it fflate (Copyright Arjun Barrett), under this licence:\n\n"
                        + RuntimeFiles.text(THREE + "LICENSE") + "-->\n");
        ObjectNode importMap = Json.object();
        modules.forEach((name, source) -> importMap
                .withObjectProperty("imports")
                .put(
                        name,
                        "data:text/javascript;charset=utf-8;base64,"
                                + Base64.getEncoder().encodeToString(source.getBytes(StandardCharsets.UTF_8))));
        write(out, "<script type=\"importmap\">" + importMap + "</script>\n");
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            byte[] bytes = file.getValue();
            for (int from = 0; from < bytes.length; from += PIECE_BYTES) {
                write(out, "<script type=\"text/plain\" data-file=\"" + file.getKey() + "\">");
                out.write(Base64.getEncoder()
                        .encode(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + PIECE_BYTES))));
                write(out, "</script>\n");
            }
        }
        write(out, page.substring(page.indexOf(MARKER) + MARKER.length()));
    }

    private static void write(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
