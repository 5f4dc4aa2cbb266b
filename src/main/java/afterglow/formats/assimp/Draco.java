package afterglow.formats.assimp;

import static afterglow.formats.DamagedModelException.require;

import afterglow.base.IntList;
import afterglow.formats.CompanionFiles;
import afterglow.formats.DamagedModelException;
import afterglow.formats.InputLimits;
import afterglow.formats.Json;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.Gltf;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Unpacks KHR_draco_mesh_compression with the decoder in Assimp. Each primitive goes there alone, with its attributes
 * disguised as sets of colours, which Assimp hands back unchanged, and with its vertices' numbers, since it reorders those.
 */
public final class Draco {
    private static final String DAMAGED = "its Draco data is damaged";

    private Draco() {}

    /** Not thread-safe: Assimp keeps its last error in a global. */
    public static void unpack(Document document, CompanionFiles companions) {
        Set<Integer> accessors = new HashSet<>();
        Set<Integer> views = new HashSet<>();
        for (ObjectNode primitive : document.primitives()) {
            JsonNode packed = Gltf.extension(primitive, Gltf.DRACO);
            if (packed.isObject()) {
                require(primitive.path("attributes").isObject(), DAMAGED);
                primitive.path("attributes").forEach(index -> accessors.add(index.asInt()));
                accessors.add(Gltf.size(primitive, "indices"));
                views.add(Gltf.size(packed, "bufferView"));
                unpack(document, primitive, packed, companions);
            }
        }
        document.removeExtension(Gltf.DRACO);
        if (!views.isEmpty()) {
            document.release(accessors, views);
        }
    }

    private static void unpack(Document document, ObjectNode primitive, JsonNode packed, CompanionFiles companions) {
        ObjectNode attributes = primitive.withObjectProperty("attributes");
        List<String> names = packed.path("attributes")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals("POSITION") && attributes.has(name))
                .toList();
        if (names.size() > Assimp.AI_MAX_NUMBER_OF_COLOR_SETS) {
            throw new DamagedModelException("a Draco mesh has more than nine attributes", "Export it without Draco.");
        }
        int count = Gltf.size(document.item("accessors", attributes.path("POSITION")), "count");
        InputLimits.requireVertices(count);
        byte[] disguised = disguised(document, primitive, packed, names, count).toGlb();
        try (var files = new AssimpFiles(Path.of("draco.glb"), disguised, companions, _ -> {})) {
            AIScene scene = AssimpScenes.parse(files);
            try {
                require(scene.mNumMeshes() == 1, DAMAGED);
                AIMesh mesh = AssimpValues.list(scene.mMeshes(), AIMesh::create).getFirst();
                float[] numbers = AssimpValues.triples(mesh.mTextureCoords(0), mesh.mNumVertices());
                int[] original = IntStream.range(0, mesh.mNumVertices())
                        .map(vertex -> Math.clamp((long) numbers[3 * vertex], 0, count - 1))
                        .toArray();
                store(document, attributes, "POSITION", mesh.mVertices().address(), 3, original, count);
                for (int set = 0; set < names.size(); set++) {
                    require(mesh.mColors(set) != null, DAMAGED);
                    store(document, attributes, names.get(set), mesh.mColors().get(set), 4, original, count);
                }
                primitive
                        .put("indices", document.addIndices(indices(mesh, original)))
                        .remove("mode");
            } finally {
                Assimp.aiReleaseImport(scene);
            }
        }
    }

    private static Document disguised(
            Document document, ObjectNode primitive, JsonNode packed, List<String> names, int count) {
        Document small = Document.empty();
        ObjectNode json = Json.object();
        ObjectNode extension = small.extend(json, Gltf.DRACO)
                .put("bufferView", small.addView(document.copyOf(packed.path("bufferView"))));
        for (int i = -1; i < names.size(); i++) {
            String name = i < 0 ? "POSITION" : names.get(i);
            String disguise = i < 0 ? name : "COLOR_" + i;
            ObjectNode accessor = document.item(
                            "accessors", primitive.path("attributes").path(name))
                    .deepCopy()
                    .retain("type");
            json.withObjectProperty("attributes")
                    .put(
                            disguise,
                            small.append(
                                    "accessors", accessor.put("count", count).put("componentType", Gltf.FLOAT)));
            extension.withObjectProperty("attributes").put(disguise, Gltf.size(packed.path("attributes"), name));
        }
        float[] numbers = AssimpValues.floats(IntStream.range(0, 2 * count).mapToDouble(i -> i >> 1));
        json.withObjectProperty("attributes").put("TEXCOORD_0", small.addAttribute(Accessor.of(numbers, 2)));
        json.put(
                "indices",
                small.append(
                        "accessors",
                        document.item("accessors", primitive.path("indices"))
                                .deepCopy()
                                .retain("type", "count", "componentType")));
        ObjectNode mesh = Json.object();
        mesh.putArray("primitives").add(json);
        small.roots().add(small.append("nodes", Json.object().put("mesh", small.append("meshes", mesh))));
        return small;
    }

    private static int[] indices(AIMesh mesh, int[] original) {
        var indices = new IntList();
        for (AIFace face : mesh.mFaces()) {
            require(face.mNumIndices() == 3, DAMAGED);
            for (int corner = 0; corner < 3; corner++) {
                require(Integer.compareUnsigned(face.mIndices().get(corner), original.length) < 0, DAMAGED);
                indices.add(original[face.mIndices().get(corner)]);
            }
        }
        return indices.toArray();
    }

    /** {@code address} has {@code stride} floats for each of Assimp's vertices. */
    private static void store(
            Document document,
            ObjectNode attributes,
            String name,
            long address,
            int stride,
            int[] original,
            int count) {
        ObjectNode declared = document.item("accessors", attributes.path(name));
        int components = Accessor.componentsOf(declared);
        require(components <= stride, DAMAGED);
        FloatBuffer decoded = MemoryUtil.memFloatBuffer(address, stride * original.length);
        float[] values = new float[components * count];
        for (int vertex = 0; vertex < original.length; vertex++) {
            decoded.get(stride * vertex, values, components * original[vertex], components);
        }
        // Draco has its own flag for normalised integers, which not every encoder sets.
        if (declared.path("normalized").asBoolean()
                && IntStream.range(0, values.length).anyMatch(i -> Math.abs(values[i]) > 1.5)) {
            float scale = (float) Accessor.fullScale(Gltf.size(declared, "componentType"));
            IntStream.range(0, values.length).forEach(i -> values[i] /= scale);
        }
        int index = document.addAttribute(
                name.startsWith("JOINTS_") ? Accessor.ofJoints(values) : Accessor.of(values, components));
        attributes.put(name, name.equals("POSITION") ? document.bounded(index) : index);
    }
}
