package afterglow.formats;

import afterglow.scene.Emission;
import afterglow.scene.Finish;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Skin;
import afterglow.scene.Strands;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a model as binary glTF 2.0, with its lightmap UVs in TEXCOORD_1. The same model gives the same bytes. */
public final class GlbWriter {
    private static final int LINES = 1;
    private static final Map<Texture.Wrap, Integer> WRAPS =
            Map.of(Texture.Wrap.REPEAT, 10497, Texture.Wrap.CLAMP, 33071, Texture.Wrap.MIRROR, 33648);
    private static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";

    private final GlbDocument glb = new GlbDocument();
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
        glb.json.putObject("asset").put("version", "2.0").put("generator", "Afterglow");
        ArrayNode roots =
                glb.json.put("scene", 0).putArray("scenes").addObject().putArray("nodes");
        model.meshes().forEach(mesh -> roots.add(addNode(mesh.name(), triangles(mesh))));
        for (int i = 0; i < model.strands().size(); i++) {
            roots.add(
                    addNode(model.strands().get(i).name(), lines(model.strands().get(i), strandUvs.apply(i))));
        }
        if (model.clip() != null) {
            roots.add(GlbAnimation.write(glb, model.clip(), model.meshes()));
        }
        return glb.finish();
    }

    private int addNode(String name, ObjectNode primitive) {
        ObjectNode mesh = Json.object().put("name", name);
        mesh.putArray("primitives").add(primitive);
        return glb.append("nodes", Json.object().put("name", name).put("mesh", glb.append("meshes", mesh)));
    }

    private ObjectNode triangles(Mesh mesh) {
        ObjectNode primitive = primitive(mesh.positions(), mesh.indices(), mesh.material());
        ObjectNode attributes = primitive
                .withObjectProperty("attributes")
                .put("NORMAL", glb.attribute(mesh.normals(), 3))
                .put("TEXCOORD_0", glb.attribute(mesh.uvs(), 2));
        if (mesh.lightmapUvs() != null) {
            attributes.put("TEXCOORD_1", glb.attribute(mesh.lightmapUvs(), 2));
        }
        if (mesh.colors() != null) {
            attributes.put("COLOR_0", glb.attribute(mesh.colors(), 3));
        }
        Skin skin = mesh.skin();
        if (skin != null) {
            attributes
                    .put("JOINTS_0", glb.joints(skin.joints()))
                    .put("WEIGHTS_0", glb.attribute(skin.weights(), Skin.INFLUENCES));
            for (int i = 0; i < skin.morphs().size(); i += 2) {
                primitive
                        .withArrayProperty("targets")
                        .addObject()
                        .put("POSITION", glb.positions(skin.morphs().get(i)))
                        .put("NORMAL", glb.attribute(skin.morphs().get(i + 1), 3));
            }
        }
        return primitive;
    }

    private ObjectNode lines(Strands set, float @Nullable [] lightmapUvs) {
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
        ObjectNode attributes = primitive.withObjectProperty("attributes").put("_RADIUS", glb.attribute(radii, 1));
        if (lightmapUvs != null) {
            int uvs = glb.attribute(lightmapUvs, 2);
            attributes.put("TEXCOORD_0", uvs).put("TEXCOORD_1", uvs);
        }
        return primitive;
    }

    private ObjectNode primitive(float[] points, int[] indices, Material material) {
        ObjectNode primitive = Json.object();
        primitive.putObject("attributes").put("POSITION", glb.positions(points));
        return primitive
                .put("indices", glb.indices(indices))
                .put("material", materials.computeIfAbsent(material, this::addMaterial));
    }

    private int addMaterial(Material material) {
        ObjectNode json = Json.object().put("name", material.name()).put("doubleSided", material.doubleSided());
        ObjectNode pbr = json.putObject("pbrMetallicRoughness");
        addFinish(material.finish(), json, pbr);
        Vec3 color = material.baseColor();
        pbr.set("baseColorFactor", Json.numbers(color.x(), color.y(), color.z(), 1));
        addTexture(pbr, "baseColorTexture", material.texture());
        if (material.emission().isLit()) {
            addEmission(material.emission(), json);
        }
        if (material.hasHoles()) {
            json.put("alphaMode", "MASK").put("alphaCutoff", material.alphaCutoff());
        }
        return glb.append("materials", json);
    }

    private void addFinish(Finish finish, ObjectNode material, ObjectNode pbr) {
        pbr.set("metallicFactor", Json.number(finish.metallic()));
        if (finish.roughness() != 1) {
            pbr.put("roughnessFactor", finish.roughness());
        }
        addTexture(pbr, "metallicRoughnessTexture", finish.metallicRoughnessMap());
        if (finish.normalMap() != null) {
            addTexture(material, "normalTexture", finish.normalMap());
            material.withObjectProperty("normalTexture").put("scale", finish.normalScale());
        }
        if (finish.occlusionMap() != null) {
            addTexture(material, "occlusionTexture", finish.occlusionMap());
            material.withObjectProperty("occlusionTexture").put("strength", finish.occlusionStrength());
        }
    }

    private void addEmission(Emission emission, ObjectNode material) {
        double strength = Math.max(1, emission.color().max());
        material.set(
                "emissiveFactor",
                Json.vector(emission.color().times(1 / strength).saturated()));
        addTexture(material, "emissiveTexture", emission.texture());
        if (strength > 1) {
            material.putObject("extensions").putObject(EMISSIVE_STRENGTH).put("emissiveStrength", strength);
            glb.json.putArray("extensionsUsed").add(EMISSIVE_STRENGTH);
        }
    }

    private void addTexture(ObjectNode owner, String slot, @Nullable Texture texture) {
        if (texture != null) {
            owner.putObject(slot).put("index", textures.computeIfAbsent(texture, this::addTexture));
        }
    }

    private int addTexture(Texture texture) {
        ObjectNode image = Json.object()
                .put("name", texture.name())
                .put("mimeType", Images.isPng(texture.encoded()) ? "image/png" : "image/jpeg")
                .put("bufferView", glb.view(texture.encoded()));
        ObjectNode sampler =
                Json.object().put("wrapS", WRAPS.get(texture.wrapU())).put("wrapT", WRAPS.get(texture.wrapV()));
        return glb.append(
                "textures",
                Json.object()
                        .put("source", glb.append("images", image))
                        .put("sampler", glb.append("samplers", sampler)));
    }
}
