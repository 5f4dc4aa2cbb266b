package afterglow.export;

import afterglow.base.Resources;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that are the same in every package: shaders, engine runtimes and the schema. */
final class RuntimeFiles {
    static final String SCHEMA = "manifest.schema.json";

    /** The shaders need nothing of their host. Each runtime gets a copy of those that it runs, so that it can be moved alone. */
    private static final List<String> MODULE_SHADERS =
            List.of("punctual", "transfer", "links", "link_passes", "blend", "probes", "hair");

    private RuntimeFiles() {}

    /** By their names in the package. */
    static Map<String, byte[]> all() {
        Map<String, byte[]> files = new TreeMap<>();
        listed().forEach((name, resource) -> files.put(name, Resources.read(resource)));
        files.put(SCHEMA, Resources.read("runtimes/" + SCHEMA));
        files.put("README.md", Resources.read("runtimes/README.md"));
        files.put("runtimes/three/shaders.js", shaderModule().getBytes(StandardCharsets.UTF_8));
        return files;
    }

    /**
     * The resource of each name, since a jar's folders cannot be listed the way a checkout's can. A line of an index has a name,
     * and after it the resource if that is called otherwise.
     */
    static Map<String, String> listed() {
        return Stream.of("godot", "shaders", "three", "unity")
                .flatMap(index -> text("runtimes/index/" + index + ".txt").lines())
                .map(line -> List.of(line.split(" ")))
                .collect(Collectors.toMap(List::getFirst, List::getLast));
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
