package afterglow.formats;

import afterglow.base.LittleEndian;
import afterglow.scene.Bounds;
import afterglow.scene.Emission;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a model as binary glTF 2.0, with its lightmap UVs in TEXCOORD_1. The same model gives the same bytes. */
public final class GlbWriter {
    // The numbers that the glTF specification takes from OpenGL.
    private static final int LINES = 1;
    private static final int FLOAT = 5126;
    private static final int UNSIGNED_INT = 5125;
    private static final int ARRAY_BUFFER = 34962;
    private static final int ELEMENT_ARRAY_BUFFER = 34963;
    private static final Map<Texture.Wrap, Integer> WRAPS =
            Map.of(Texture.Wrap.REPEAT, 10497, Texture.Wrap.CLAMP, 33071, Texture.Wrap.MIRROR, 33648);

    private static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";

    private final ObjectNode gltf = Json.object();
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
    private final Map<Material, Integer> materials = new HashMap<>();
    private final Map<Texture, Integer> textures = new HashMap<>();

    private GlbWriter() {}

    public static byte[] encode(Model model) {
        return encode(model, _ -> null);
    }

    /** Strands become lines, after the meshes, with their radii in _RADIUS. The function gives each set's lightmap UVs. */
    public static byte[] encode(Model model, IntFunction<float @Nullable []> strandUvs) {
        return new GlbWriter().write(model, strandUvs);
    }

    private byte[] write(Model model, IntFunction<float @Nullable []> strandUvs) {
        gltf.putObject("asset").put("version", "2.0").put("generator", "Afterglow");
        ArrayNode roots = gltf.put("scene", 0).putArray("scenes").addObject().putArray("nodes");
        for (Mesh mesh : model.meshes()) {
            roots.add(append("nodes", Json.object().put("name", mesh.name()).put("mesh", addMesh(mesh))));
        }
        for (int i = 0; i < model.strands().size(); i++) {
            Strands set = model.strands().get(i);
            roots.add(append(
                    "nodes", Json.object().put("name", set.name()).put("mesh", addStrands(set, strandUvs.apply(i)))));
        }
        append("buffers", Json.object().put("byteLength", binary.size()));
        byte[] json = gltf.toString().getBytes(StandardCharsets.UTF_8);
        byte[] padding = " ".repeat(-json.length & 3).getBytes(StandardCharsets.UTF_8);
        int size = 28 + json.length + padding.length + binary.size();
        byte[] file = new byte[size];
        LittleEndian.wrap(file)
                .put("glTF".getBytes(StandardCharsets.UTF_8))
                .putInt(2)
                .putInt(size)
                .putInt(json.length + padding.length)
                .put("JSON".getBytes(StandardCharsets.UTF_8))
                .put(json)
                .put(padding)
                .putInt(binary.size())
                .put("BIN\0".getBytes(StandardCharsets.UTF_8))
                .put(binary.toByteArray());
        return file;
    }

    private int addMesh(Mesh mesh) {
        ObjectNode primitive = primitive(mesh.positions(), mesh.indices(), mesh.material());
        ObjectNode attributes = primitive.withObjectProperty("attributes");
        attributes.put("NORMAL", append("accessors", attribute(mesh.normals(), 3)));
        attributes.put("TEXCOORD_0", append("accessors", attribute(mesh.uvs(), 2)));
        if (mesh.lightmapUvs() != null) {
            attributes.put("TEXCOORD_1", append("accessors", attribute(mesh.lightmapUvs(), 2)));
        }
        if (mesh.colors() != null) {
            attributes.put("COLOR_0", append("accessors", attribute(mesh.colors(), 3)));
        }
        return addMesh(mesh.name(), primitive);
    }

    private int addStrands(Strands set, float @Nullable [] lightmapUvs) {
        int[] indices = IntStream.range(0, set.count())
                .flatMap(strand -> IntStream.range(set.firstPoints()[strand], set.firstPoints()[strand + 1] - 1))
                .flatMap(point -> IntStream.of(point, point + 1))
                .toArray();
        ObjectNode primitive = primitive(
                        set.points(),
                        indices,
                        set.material()
                                .withBaseColor(
                                        set.hair().apparentColor(set.material().baseColor())))
                .put("mode", LINES);
        float[] radii = new float[set.radii().length];
        IntStream.range(0, radii.length).forEach(point -> radii[point] = (float) set.radius(point));
        ObjectNode attributes =
                primitive.withObjectProperty("attributes").put("_RADIUS", append("accessors", attribute(radii, 1)));
        if (lightmapUvs != null) {
            int uvs = append("accessors", attribute(lightmapUvs, 2));
            attributes.put("TEXCOORD_0", uvs).put("TEXCOORD_1", uvs);
        }
        return addMesh(set.name(), primitive);
    }

    private ObjectNode primitive(float[] points, int[] indices, Material material) {
        Bounds bounds = Bounds.of(points);
        ObjectNode positions = attribute(points, 3)
                .<ObjectNode>set("min", Json.vector(bounds.min()))
                .set("max", Json.vector(bounds.max()));
        ObjectNode primitive = Json.object();
        primitive.putObject("attributes").put("POSITION", append("accessors", positions));
        ObjectNode indexView = view(LittleEndian.bytes(indices)).put("target", ELEMENT_ARRAY_BUFFER);
        return primitive
                .put("indices", append("accessors", accessor(indexView, UNSIGNED_INT, indices.length, "SCALAR")))
                .put("material", materials.computeIfAbsent(material, this::addMaterial));
    }

    private int addMesh(String name, ObjectNode primitive) {
        ObjectNode json = Json.object().put("name", name);
        json.putArray("primitives").add(primitive);
        return append("meshes", json);
    }

    private int addMaterial(Material material) {
        ObjectNode json = Json.object().put("name", material.name()).put("doubleSided", material.doubleSided());
        ObjectNode pbr = json.putObject("pbrMetallicRoughness").put("metallicFactor", 0);
        Vec3 color = material.baseColor();
        pbr.set("baseColorFactor", Json.numbers(color.x(), color.y(), color.z(), 1));
        if (material.texture() != null) {
            pbr.putObject("baseColorTexture")
                    .put("index", textures.computeIfAbsent(material.texture(), this::addTexture));
        }
        if (material.emission().isLit()) {
            addEmission(material.emission(), json);
        }
        if (material.hasHoles()) {
            json.put("alphaMode", "MASK").put("alphaCutoff", material.alphaCutoff());
        }
        return append("materials", json);
    }

    private void addEmission(Emission emission, ObjectNode material) {
        double strength = Math.max(1, emission.color().max());
        material.set(
                "emissiveFactor",
                Json.vector(emission.color().times(1 / strength).saturated()));
        if (emission.texture() != null) {
            material.putObject("emissiveTexture")
                    .put("index", textures.computeIfAbsent(emission.texture(), this::addTexture));
        }
        if (strength > 1) {
            material.putObject("extensions").putObject(EMISSIVE_STRENGTH).put("emissiveStrength", strength);
            gltf.putArray("extensionsUsed").add(EMISSIVE_STRENGTH);
        }
    }

    private int addTexture(Texture texture) {
        ObjectNode image = Json.object()
                .put("name", texture.name())
                .put("mimeType", Images.isPng(texture.encoded()) ? "image/png" : "image/jpeg")
                .put("bufferView", append("bufferViews", view(texture.encoded())));
        ObjectNode sampler =
                Json.object().put("wrapS", WRAPS.get(texture.wrapU())).put("wrapT", WRAPS.get(texture.wrapV()));
        return append(
                "textures",
                Json.object().put("source", append("images", image)).put("sampler", append("samplers", sampler)));
    }

    private ObjectNode attribute(float[] values, int size) {
        return accessor(
                view(LittleEndian.bytes(values)).put("target", ARRAY_BUFFER),
                FLOAT,
                values.length / size,
                size == 1 ? "SCALAR" : "VEC" + size);
    }

    private ObjectNode accessor(ObjectNode view, int componentType, int count, String type) {
        return Json.object()
                .put("bufferView", append("bufferViews", view))
                .put("componentType", componentType)
                .put("count", count)
                .put("type", type);
    }

    private ObjectNode view(byte[] bytes) {
        ObjectNode view =
                Json.object().put("buffer", 0).put("byteOffset", binary.size()).put("byteLength", bytes.length);
        binary.writeBytes(bytes);
        binary.writeBytes(new byte[-bytes.length & 3]);
        return view;
    }

    /** Adds to one of the document's lists and returns the index there. */
    private int append(String list, ObjectNode item) {
        return gltf.withArrayProperty(list).add(item).size() - 1;
    }
}
