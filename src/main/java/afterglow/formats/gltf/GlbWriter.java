package afterglow.formats.gltf;

import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.Skin;
import afterglow.scene.Strands;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model as binary glTF 2.0 in the flat layout: node i holds mesh i, in world space, with its lightmap UVs in
 * TEXCOORD_1. The same model gives the same bytes.
 */
public final class GlbWriter {
    private final Document document = Document.empty();
    private final MaterialWriter materials = new MaterialWriter(document);

    private GlbWriter() {}

    public static byte[] encode(Model model) {
        return encode(model, _ -> null);
    }

    /** Strands become lines, after the meshes, with their radii in _RADIUS. The function gives each set's lightmap UVs. */
    public static byte[] encode(Model model, IntFunction<float @Nullable []> strandUvs) {
        return new GlbWriter().write(model, strandUvs);
    }

    private byte[] write(Model model, IntFunction<float @Nullable []> strandUvs) {
        for (Mesh mesh : model.meshes()) {
            ObjectNode json = addNode(document, mesh.name(), triangles(mesh));
            if (mesh.role() != Role.SURFACE) {
                json.putObject("extras").put("role", Words.key(mesh.role()));
            }
        }
        for (int i = 0; i < model.strands().size(); i++) {
            Strands set = model.strands().get(i);
            addNode(document, set.name(), lines(document, materials, set, strandUvs.apply(i)));
        }
        if (model.clip() != null) {
            document.roots().add(GlbAnimation.write(document, model.clip(), model.meshes()));
        }
        return document.toGlb();
    }

    /** At the top of the scene. Returns its mesh. */
    static ObjectNode addNode(Document document, String name, ObjectNode primitive) {
        ObjectNode mesh = Json.object().put("name", name);
        mesh.putArray("primitives").add(primitive);
        document.roots()
                .add(document.append(
                        "nodes", Json.object().put("name", name).put("mesh", document.append("meshes", mesh))));
        return mesh;
    }

    private ObjectNode triangles(Mesh mesh) {
        ObjectNode primitive =
                primitive(document, mesh.positions(), mesh.indices()).put("material", materials.add(mesh.material()));
        ObjectNode attributes = primitive
                .withObjectProperty("attributes")
                .put("NORMAL", attribute(mesh.normals(), 3))
                .put("TEXCOORD_0", attribute(mesh.uvs(), 2));
        if (mesh.lightmapUvs() != null) {
            attributes.put("TEXCOORD_1", attribute(mesh.lightmapUvs(), 2));
        }
        if (mesh.colors() != null) {
            attributes.put("COLOR_0", attribute(mesh.colors(), 3));
        }
        Skin skin = mesh.skin();
        if (skin != null) {
            addInfluences(document, attributes, skin.influences(), skin.joints(), skin.weights());
            for (int i = 0; i < skin.morphs().size(); i += 2) {
                primitive
                        .withArrayProperty("targets")
                        .addObject()
                        .put(
                                "POSITION",
                                document.bounded(attribute(skin.morphs().get(i), 3)))
                        .put("NORMAL", attribute(skin.morphs().get(i + 1), 3));
            }
        }
        return primitive;
    }

    /** Adds joints and weights, of which each vertex has {@code influences}, as sets of four. */
    public static void addInfluences(
            Document document, ObjectNode attributes, int influences, float[] joints, float[] weights) {
        for (int set = 0; Skin.SET * set < influences; set++) {
            float[] ownJoints = new float[joints.length / influences * Skin.SET];
            float[] ownWeights = new float[ownJoints.length];
            for (int i = 0; i < ownJoints.length; i++) {
                int at = i / Skin.SET * influences + Skin.SET * set + i % Skin.SET;
                ownJoints[i] = joints[at];
                ownWeights[i] = weights[at];
            }
            attributes
                    .put("JOINTS_" + set, document.addAttribute(Accessor.ofJoints(ownJoints)))
                    .put("WEIGHTS_" + set, document.addAttribute(Accessor.of(ownWeights, Skin.SET)));
        }
    }

    static ObjectNode lines(Document document, MaterialWriter materials, Strands set, float @Nullable [] lightmapUvs) {
        int[] indices = IntStream.range(0, set.count())
                .flatMap(strand -> IntStream.range(set.firstPoints()[strand], set.firstPoints()[strand + 1] - 1))
                .flatMap(point -> IntStream.of(point, point + 1))
                .toArray();
        Material seen = set.material()
                .withBaseColor(set.hair().apparentColor(set.material().baseColor()));
        ObjectNode primitive = primitive(document, set.points(), indices)
                .put("material", materials.add(seen))
                .put("mode", Gltf.LINES);
        float[] radii = new float[set.radii().length];
        IntStream.range(0, radii.length).forEach(point -> radii[point] = (float) set.radius(point));
        ObjectNode attributes =
                primitive.withObjectProperty("attributes").put("_RADIUS", document.addAttribute(Accessor.of(radii, 1)));
        if (lightmapUvs != null) {
            int uvs = document.addAttribute(Accessor.of(lightmapUvs, 2));
            attributes.put("TEXCOORD_0", uvs).put("TEXCOORD_1", uvs);
        }
        return primitive;
    }

    private static ObjectNode primitive(Document document, float[] points, int[] indices) {
        ObjectNode primitive = Json.object();
        primitive
                .putObject("attributes")
                .put("POSITION", document.bounded(document.addAttribute(Accessor.of(points, 3))));
        return primitive.put("indices", document.addIndices(indices));
    }

    private int attribute(float[] values, int size) {
        return document.addAttribute(Accessor.of(values, size));
    }
}
