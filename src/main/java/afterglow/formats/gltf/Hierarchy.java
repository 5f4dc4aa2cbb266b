package afterglow.formats.gltf;

import afterglow.scene.Blueprint;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tree of a model's nodes, as far as they lead to a mesh or a set of lines. */
public final class Hierarchy {
    /**
     * A node of the artist's file.
     *
     * @param meshes the names that its own primitives have in the model
     */
    public record Branch(int node, String name, List<String> meshes, List<Branch> children) {}

    private final NodeTree tree;
    private final Map<Integer, List<String>> meshes;

    private Hierarchy(NodeTree tree, Blueprint blueprint) {
        this.tree = tree;
        meshes = blueprint.places().stream()
                .collect(Collectors.groupingBy(
                        Blueprint.Place::node, Collectors.mapping(Blueprint.Place::name, Collectors.toList())));
    }

    public static List<Branch> rootsOf(Blueprint blueprint) {
        var tree = new NodeTree(GltfParser.parse(blueprint.glb(), null));
        return new Hierarchy(tree, blueprint)
                .branches(
                        tree.shown().stream().filter(node -> tree.lineage(node).size() == 1));
    }

    private List<Branch> branches(Stream<Integer> nodes) {
        return nodes.map(node -> new Branch(
                        node,
                        tree.get(node).path("name").asText("Node " + node),
                        meshes.getOrDefault(node, List.of()),
                        branches(tree.get(node).path("children").valueStream().map(JsonNode::asInt))))
                .filter(branch -> !branch.meshes.isEmpty() || !branch.children.isEmpty())
                .toList();
    }
}
