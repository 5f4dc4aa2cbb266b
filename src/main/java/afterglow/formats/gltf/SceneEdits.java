package afterglow.formats.gltf;

import afterglow.base.Words;
import afterglow.formats.DamagedModelException;
import afterglow.formats.Json;
import afterglow.formats.UpAxis;
import afterglow.scene.Finding;
import afterglow.scene.Material;
import afterglow.scene.Vec3;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/** Changes to a document's nodes that come before it is read. */
public final class SceneEdits {
    private static final String INSTANCING = "EXT_mesh_gpu_instancing";

    /** Each is a mesh with a name and charts of its own. */
    private static final int MAX_INSTANCES = 200_000;

    private SceneEdits() {}

    /** Hangs the scene from a node that turns Z up to Y up and scales it, if either is asked for. */
    public static void place(Document document, UpAxis up, double scale) {
        if (up == UpAxis.Y && scale == 1) {
            return;
        }
        var tree = new NodeTree(document);
        Set<Integer> tops = tree.shown().stream()
                .filter(node -> tree.lineage(node).size() == 1)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        ObjectNode root = Json.object().put("name", "Axes and unit");
        tops.forEach(root.putArray("children")::add);
        Matrix4d upright =
                up == UpAxis.Z ? new Matrix4d(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1) : new Matrix4d();
        root.set("matrix", Json.numbers(upright.scale(scale).get(new double[16])));
        int index = document.append("nodes", root);
        // A node that has a parent may be at the top of no scene.
        document.all("scenes")
                .forEach(scene -> Gltf.list(scene, "nodes").removeIf(node -> tops.contains(node.asInt())));
        document.roots().add(index);
    }

    /** Makes each instance of EXT_mesh_gpu_instancing a child of its node, since each needs UVs of its own. */
    public static void expandInstances(Document document, Consumer<Finding> findings) {
        List<ObjectNode> nodes = document.all("nodes");
        int total = 0;
        for (int index = 0; index < nodes.size(); index++) {
            ObjectNode node = nodes.get(index);
            JsonNode attributes = Gltf.extension(node, INSTANCING).path("attributes");
            if (attributes.isEmpty() || !node.has("mesh")) {
                continue;
            }
            int count =
                    Gltf.size(document.item("accessors", attributes.iterator().next()), "count");
            if (count > MAX_INSTANCES - total) {
                throw new DamagedModelException(
                        Words.format("it has more than the limit of %,d instances", MAX_INSTANCES),
                        "Bake it in parts.");
            }
            total += count;
            String name = node.path("name").asText("Mesh");
            List<ObjectNode> copies = IntStream.range(0, count)
                    .mapToObj(i ->
                            node.deepCopy().retain("mesh", "weights", "skin").put("name", name + " " + (i + 1)))
                    .toList();
            for (Map.Entry<String, JsonNode> attribute : attributes.properties()) {
                if (attribute.getKey().matches("TRANSLATION|ROTATION|SCALE")) {
                    int size = attribute.getKey().equals("ROTATION") ? 4 : 3;
                    spread(
                            Accessor.floats(document, attribute.getValue(), count, size),
                            attribute.getKey().toLowerCase(Locale.ROOT),
                            copies);
                } else {
                    findings.accept(Finding.of(
                            Finding.Kind.NOT_EXPORTED,
                            "The export lacks the attribute " + attribute.getKey() + " of the instances of \"" + name
                                    + "\".",
                            ""));
                }
            }
            node.remove(List.of("mesh", "weights", "skin"));
            List<Integer> children =
                    copies.stream().map(copy -> document.append("nodes", copy)).toList();
            children.forEach(Gltf.list(node, "children")::add);
            retargetWeights(document, index, children);
        }
        document.removeExtension(INSTANCING);
    }

    private static void spread(float[] values, String member, List<ObjectNode> copies) {
        int size = values.length / copies.size();
        for (int i = 0; i < copies.size(); i++) {
            int first = size * i;
            double[] own =
                    IntStream.range(0, size).mapToDouble(k -> values[first + k]).toArray();
            double length = size == 4
                    ? Math.sqrt(Arrays.stream(own).map(value -> value * value).sum())
                    : 1;
            copies.get(i)
                    .set(
                            member,
                            Json.numbers(Arrays.stream(own)
                                    .map(value -> value / length)
                                    .toArray()));
        }
    }

    private static void retargetWeights(Document document, int node, List<Integer> children) {
        for (ObjectNode animation : document.all("animations")) {
            for (ObjectNode channel : Gltf.objects(animation, "channels")) {
                JsonNode target = channel.path("target");
                if (target.path("node").asInt(-1) == node
                        && target.path("path").asText().equals("weights")) {
                    ArrayNode channels = Gltf.list(animation, "channels").removeIf(channel::equals);
                    for (int child : children) {
                        ObjectNode copy = channel.deepCopy();
                        Gltf.child(copy, "target").put("node", child);
                        channels.add(copy);
                    }
                }
            }
        }
    }

    /** Gives faces with no material a matt one: grey, or white under vertex colours. glTF's default is a white metal. Returns the grey one, or -1. */
    static int addDefaultMaterials(Document document) {
        var materials = new MaterialWriter(document);
        int grey = -1;
        for (ObjectNode primitive : document.primitives()) {
            if (!primitive.has("material")) {
                boolean painted = primitive.path("attributes").has("COLOR_0");
                int material = materials.add(
                        Material.plain(Gltf.DEFAULT_MATERIAL, painted ? Vec3.ONE : Material.NEUTRAL.baseColor()));
                primitive.put("material", material);
                grey = painted ? grey : material;
            }
        }
        return grey;
    }
}
