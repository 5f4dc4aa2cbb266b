package afterglow.testing;

import afterglow.base.Words;
import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.GlbWriter;
import afterglow.formats.gltf.Gltf;
import afterglow.formats.gltf.GltfParser;
import afterglow.scene.Clarity;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Skin;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small glTF scenes with all that artists put in theirs. */
public final class ArtistScenes {
    private static final Vec3 GREY = Vec3.ONE.times(0.7);

    private ArtistScenes() {}

    /** A hierarchy with instances, one of them mirrored, a light, a camera, and a mesh of every role but backdrop. */
    public static byte[] still() {
        Document scene = set(
                ball("Rock_LOD0", new Vec3(0.5, 0.3, 0.4), 0.25, 12),
                ball("Rock_LOD1", new Vec3(0.5, 0.3, 0.4), 0.25, 5),
                ball("UCX_Rock", new Vec3(0.5, 0.3, 0.4), 0.33, 4),
                quad("Poster", new Vec3(-0.5, 0.6, -0.999), 0.6, new Vec3(0.8, 0.1, 0.1)),
                Shapes.hollowSphere(60, 8, new Vec3(0.3, 0.5, 0.9)).withLightmapUvs(null),
                ball("Lamp", Vec3.ZERO, 0.15, 8),
                quad("Sign", new Vec3(0, 0.15, 0), 0.3, new Vec3(0.1, 0.6, 0.2)));
        scene.extend(scene.item("materials", primitiveOf(scene, "Sphere").path("material")), "KHR_materials_unlit");
        scene.item("materials", primitiveOf(scene, "Sign").path("material")).put("doubleSided", true);
        int lamp = join(scene, "Lamp", "Sign");
        scene.item("nodes", lamp).set("translation", Json.numbers(0.3, 0.2, 0));
        int mirrored = scene.append(
                "nodes",
                node("{'name': 'Mirrored', 'translation': [-0.2, 0.3, 0], 'scale': [-1, 1.5, 1], 'extras': {'loot': 1}}")
                        .set("mesh", scene.item("nodes", lamp).get("mesh")));
        scene.roots().removeIf(root -> root.asInt() == lamp);
        add(
                scene,
                "{'name': 'Props', 'translation': [-0.4, 0, 0], 'rotation': [0, 0.28, 0, 0.96], 'children': [%d, %d]}",
                lamp,
                mirrored);
        add(scene, "{'name': 'Camera', 'camera': 0}");
        scene.append("cameras", node("{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 0.1}}"));
        scene.extend(add(scene, "{'name': 'Bulb', 'translation': [0, 1.5, 0.5]}"), Gltf.LIGHTS)
                .put("light", 0);
        scene.extend(scene.json, Gltf.LIGHTS).putArray("lights").add(node("{'type': 'point', 'intensity': 5}"));
        return scene.toGlb();
    }

    /** A skin with a posed rig, a morph target with a rest weight and a mirrored node that moves, in the second of two clips: Move. */
    public static byte[] animated() {
        Mesh body = ball("Body", new Vec3(0, 0.4, 0), 0.25, 10);
        Mesh blob = ball("Blob", new Vec3(0.6, 0.2, 0.3), 0.15, 8);
        Document scene = set(body, blob, ball("Moon", new Vec3(0.6, 0, 0), 0.15, 8));
        float[] joints = new float[Skin.SET * body.vertexCount()];
        float[] weights = new float[joints.length];
        for (int vertex = 0; vertex < body.vertexCount(); vertex++) {
            float upper = Math.clamp((body.positions()[3 * vertex + 1] - 0.2f) / 0.4f, 0.125f, 0.875f);
            joints[Skin.SET * vertex + 1] = 1;
            weights[Skin.SET * vertex] = 1 - upper;
            weights[Skin.SET * vertex + 1] = upper;
        }
        GlbWriter.addInfluences(
                scene, primitiveOf(scene, "Body").withObjectProperty("attributes"), Skin.SET, joints, weights);
        int head = scene.append("nodes", node("{'name': 'Head', 'rotation': [0, 0, 0.28, 0.96]}"));
        add(scene, "{'name': 'Hips', 'translation': [-0.3, 0, 0], 'children': [%d]}", head);
        scene.append("skins", node("{'joints': [%d, %d]}", head + 1, head));
        scene.item("nodes", numberOf(scene, "Body")).put("skin", 0).set("translation", Json.numbers(5, 0, 0));

        float[] taller = new float[blob.positions().length];
        IntStream.range(0, blob.vertexCount())
                .forEach(vertex -> taller[3 * vertex + 1] = blob.positions()[3 * vertex + 1]);
        primitiveOf(scene, "Blob")
                .putArray("targets")
                .addObject()
                .put("POSITION", scene.bounded(scene.addAttribute(Accessor.of(taller, 3))));
        scene.item("nodes", numberOf(scene, "Blob")).set("weights", Json.numbers(0.5));
        scene.item("nodes", numberOf(scene, "Moon"))
                .setAll(node("{'scale': [-1, 1, 1], 'translation': [0, 0.9, 0.3]}"));

        animate(scene, clip(scene, "Idle"), head, "scale", 3, 1, 1, 1, 2, 2, 2);
        ObjectNode move = clip(scene, "Move");
        animate(scene, move, head, "rotation", 4, 0, 0, 0, 1, 0, 0, -0.6f, 0.8f);
        animate(scene, move, numberOf(scene, "Blob"), "weights", 1, 0, 1);
        animate(scene, move, numberOf(scene, "Moon"), "rotation", 4, 0, 0, 0, 1, 0, 0.8f, 0, 0.6f);
        return scene.toGlb();
    }

    /** A red pane and a blended, chequered one over the floor. */
    public static byte[] glazed() {
        byte[] pixels = {-1, -1, 0, -1, 0, 0, -1, 0, 0, -1, 0, 99, -1, -1, -1, 30};
        Texture chequers = Images.decodeTexture(
                "Chequers", Images.encodePng(2, 2, pixels), Texture.Wrap.REPEAT, Texture.Wrap.REPEAT);
        Mesh pane = Shapes.quad("Pane", new Vec3(-1, 0.8, 1), Vec3.X, Vec3.Z.times(-1.8), new Vec3(0.9, 0.3, 0.2))
                .withLightmapUvs(null);
        Mesh veil = Shapes.quad("Veil", new Vec3(0, 0.7, 1), Vec3.X, Vec3.Z.times(-1.8), Vec3.ONE)
                .withLightmapUvs(null);
        return set(
                        pane.withMaterial(
                                pane.material().withSides(0, true).withClarity(new Clarity(false, 1, 1, null))),
                        veil.withMaterial(
                                veil.material().withTexture(chequers).withClarity(new Clarity(true, 0.9, 0, null))))
                .toGlb();
    }

    /** With a floor and a wall. */
    private static Document set(Mesh... more) {
        List<Mesh> meshes = Stream.concat(
                        Stream.of(Scenes.floor(GREY).withLightmapUvs(null), quad("Wall", new Vec3(-1, 0, -1), 2, GREY)),
                        Stream.of(more))
                .toList();
        return GltfParser.parse(GlbWriter.encode(Model.of(meshes)), null);
    }

    private static Mesh quad(String name, Vec3 corner, double size, Vec3 color) {
        return Shapes.quad(name, corner, Vec3.X.times(size), Vec3.Y.times(size), color)
                .withLightmapUvs(null);
    }

    private static Mesh ball(String name, Vec3 center, double radius, int steps) {
        BiFunction<Double, Double, Vec3> outwards =
                (u, v) -> Vec3.Y.turned(Vec3.Z, Math.PI * u).turned(Vec3.Y, 2 * Math.PI * v);
        return Shapes.grid(name, steps, GREY, outwards.andThen(way -> center.plus(way.times(radius))), outwards)
                .withLightmapUvs(null);
    }

    /** Moves the second node's primitive to the first, and returns that. */
    private static int join(Document scene, String first, String second) {
        scene.item("meshes", numberOf(scene, first))
                .withArrayProperty("primitives")
                .add(primitiveOf(scene, second).deepCopy());
        scene.item("nodes", numberOf(scene, second)).remove("mesh");
        return numberOf(scene, first);
    }

    private static int numberOf(Document scene, String name) {
        return scene.all("nodes").stream()
                .map(node -> node.path("name").asText())
                .toList()
                .indexOf(name);
    }

    private static ObjectNode primitiveOf(Document scene, String name) {
        return (ObjectNode)
                scene.item("meshes", numberOf(scene, name)).path("primitives").path(0);
    }

    private static ObjectNode node(String format, Object... values) {
        return Gltfs.parse(Words.format(format, values).replace('\'', '"'));
    }

    private static ObjectNode add(Document scene, String format, Object... values) {
        ObjectNode node = node(format, values);
        scene.roots().add(scene.append("nodes", node));
        return node;
    }

    private static ObjectNode clip(Document scene, String name) {
        return scene.item("animations", scene.append("animations", Json.object().put("name", name)));
    }

    /** From one value to another in a second. */
    private static void animate(Document scene, ObjectNode clip, int node, String path, int size, float... values) {
        clip.withArrayProperty("channels")
                .add(node(
                        "{'sampler': %d, 'target': {'node': %d, 'path': '%s'}}",
                        clip.path("samplers").size(), node, path));
        clip.withArrayProperty("samplers")
                .addObject()
                .put("input", scene.bounded(scene.add(Accessor.of(new float[] {0, 1}, 1))))
                .put("output", scene.add(Accessor.of(values, size)));
    }
}
