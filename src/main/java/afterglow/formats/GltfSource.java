package afterglow.formats;

import static afterglow.formats.DamagedModelException.require;
import static afterglow.formats.Gltf.item;
import static afterglow.formats.Gltf.size;

import afterglow.base.LittleEndian;
import afterglow.scene.Finding;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns a glTF or GLB file into plain glTF that Assimp reads rightly, and names what will be left out. */
final class GltfSource {
    static final String MAIN_NAME = "model.gltf";

    private static final Set<String> UNDERSTOOD = Set.of(
            "KHR_draco_mesh_compression",
            "EXT_meshopt_compression",
            "KHR_meshopt_compression",
            "KHR_mesh_quantization",
            "KHR_texture_transform",
            "KHR_lights_punctual",
            "KHR_materials_emissive_strength",
            "KHR_xmp_json_ld");
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEADER = 8;
    private static final int TRIANGLES = 4;

    private final ObjectNode json;
    private final GltfBuffers buffers;

    private GltfSource(byte[] file, CompanionFiles companions) {
        byte[] text = file;
        byte[] binary = new byte[0];
        if (ImageHeaders.startsWith(file, "glTF")) {
            text = chunk(file, FIRST_CHUNK);
            int next = FIRST_CHUNK + CHUNK_HEADER + text.length + (-text.length & 3);
            binary = next < file.length ? chunk(file, next) : binary;
        }
        json = Json.parseForeign(text);
        require(json.path("asset").path("version").asText().startsWith("2"), "it is not glTF 2");
        buffers = new GltfBuffers(json, binary, companions);
    }

    /** The files to serve, by name. */
    static Map<String, byte[]> prepare(byte[] file, CompanionFiles companions, Consumer<Finding> findings) {
        var source = new GltfSource(file, companions);
        source.checkNodes();
        source.buffers.decompress();
        var accessors = new GltfAccessors(source.json, source.buffers);
        source.makeFloats(accessors);
        source.completeSkins(accessors);
        for (JsonNode extension : source.json.path("extensionsUsed")) {
            if (!UNDERSTOOD.contains(extension.asText())) {
                findings.accept(Finding.leftOut(
                        "The glTF extension " + extension.asText()
                                + " is not supported: the bake and the export do without it.",
                        remedy(extension.asText())));
            }
        }
        Map<String, byte[]> files = source.buffers.files();
        files.put(MAIN_NAME, source.json.toString().getBytes(StandardCharsets.UTF_8));
        return files;
    }

    private static String remedy(String extension) {
        if (extension.endsWith("instancing")) {
            return "Export the instances as nodes, or only one of each is there.";
        }
        if (extension.contains("texture")) {
            return "Export the textures as PNG or JPEG.";
        }
        return extension.endsWith("transmission")
                ? "Glass blocks light here; remove it where light should pass."
                : "Add its effect again in the engine.";
    }

    private static byte[] chunk(byte[] file, int at) {
        require(at + CHUNK_HEADER <= file.length, "it is cut short");
        long end = at
                + CHUNK_HEADER
                + Integer.toUnsignedLong(LittleEndian.wrap(file).getInt(at));
        require(end <= file.length, "it is cut short");
        return Arrays.copyOfRange(file, at + CHUNK_HEADER, (int) end);
    }

    /** Assimp copies a node for each of its parents, without end if they form a loop. */
    private void checkNodes() {
        int[] parents = new int[json.path("nodes").size()];
        Arrays.fill(parents, -1);
        for (int node = 0; node < parents.length; node++) {
            for (JsonNode child : json.path("nodes").path(node).path("children")) {
                item(json, "nodes", child);
                require(parents[child.asInt()] < 0, "a node has two parents");
                parents[child.asInt()] = node;
            }
        }
        for (int parent : parents) {
            for (int node = parent, depth = 1; node >= 0; node = parents[node]) {
                InputLimits.requireDepth(depth++);
            }
        }
        InputLimits.requireTriangles(
                json.path("meshes").valueStream().mapToLong(this::triangles).sum());
    }

    private long triangles(JsonNode mesh) {
        long count = 0;
        for (JsonNode primitive : mesh.path("primitives")) {
            JsonNode accessor = primitive.has("indices")
                    ? primitive.path("indices")
                    : primitive.path("attributes").path("POSITION");
            int corners = accessor.isMissingNode() ? 0 : size(item(json, "accessors", accessor), "count");
            int mode = primitive.path("mode").asInt(TRIANGLES);
            count += mode < TRIANGLES ? 0 : mode == TRIANGLES ? corners / 3 : corners;
        }
        return count;
    }

    /** Assimp takes the bytes of quantized attributes and keyframes for floats. */
    private void makeFloats(GltfAccessors accessors) {
        for (JsonNode mesh : json.path("meshes")) {
            for (JsonNode primitive : mesh.path("primitives")) {
                Stream.concat(
                                Stream.of(primitive.path("attributes")),
                                primitive.path("targets").valueStream())
                        .flatMap(JsonNode::propertyStream)
                        .filter(attribute -> !attribute.getKey().startsWith("JOINTS")
                                && !attribute.getKey().startsWith("COLOR")
                                && !attribute.getKey().startsWith("_"))
                        .forEach(attribute -> accessors.makeFloats(attribute.getValue()));
            }
        }
        for (JsonNode animation : json.path("animations")) {
            animation.path("samplers").forEach(sampler -> accessors.makeFloats(sampler.path("output")));
        }
    }

    /** Inverse bind matrices may be left out to mean the identity, but Assimp then crashes. */
    private void completeSkins(GltfAccessors accessors) {
        for (JsonNode skin : json.path("skins")) {
            int joints = skin.path("joints").size();
            if (skin instanceof ObjectNode incomplete && !skin.has("inverseBindMatrices")) {
                incomplete.put("inverseBindMatrices", accessors.addMatrices(Gltf.identityMatrices(joints)));
            }
            require(
                    size(item(json, "accessors", skin.path("inverseBindMatrices")), "count") >= joints,
                    "a skin has fewer matrices than joints");
        }
    }
}
