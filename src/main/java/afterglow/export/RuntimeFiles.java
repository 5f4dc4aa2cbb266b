package afterglow.export;

import afterglow.base.Resources;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The files that are the same in every package: shaders, engine runtimes and the schema. */
final class RuntimeFiles {
    static final String SCHEMA = "manifest.schema.json";

    /** The shaders need nothing of their host. Each runtime gets a copy of those that it runs, so that it can be moved alone. */
    private static final List<String> MODULE_SHADERS = List.of("punctual", "transfer", "links", "link_passes", "blend");

    private RuntimeFiles() {}

    /** By their names in the package. */
    static Map<String, byte[]> all() {
        Map<String, byte[]> files = new TreeMap<>();
        // A jar's folders cannot be listed the way a checkout's can.
        text("runtimes/index.txt").lines().forEach(name -> files.put(name, Resources.read(name)));
        files.put(SCHEMA, Resources.read("runtimes/" + SCHEMA));
        files.put("README.md", Resources.read("runtimes/README.md"));
        for (String shader : List.of("punctual", "transfer", "blend")) {
            files.put(
                    "runtimes/unity/Runtime/Shaders/" + shader + ".hlsl",
                    Resources.read("shaders/hlsl/" + shader + ".hlsl"));
        }
        for (String shader : List.of("transfer", "blend")) {
            files.put(
                    "runtimes/godot/addons/afterglow/" + shader + ".gdshaderinc",
                    Resources.read("shaders/" + shader + ".glsl"));
        }
        files.put("runtimes/three/shaders.js", shaderModule().getBytes(StandardCharsets.UTF_8));
        return files;
    }

    static String shaderModule() {
        return MODULE_SHADERS.stream()
                .map(name ->
                        "export const " + name + " = " + TextNode.valueOf(text("shaders/" + name + ".glsl")) + ";\n")
                .collect(Collectors.joining("", "// The files of these names in the package's shaders/.\n", ""));
    }

    static String text(String resource) {
        return new String(Resources.read(resource), StandardCharsets.UTF_8);
    }
}
