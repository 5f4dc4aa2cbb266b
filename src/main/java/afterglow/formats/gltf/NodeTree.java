package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import afterglow.formats.InputLimits;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** The nodes of a document, and where they are at rest or at a time of an animation. */
final class NodeTree {
    private final List<ObjectNode> nodes;
    private final int[] parents;

    /** All nodes, each after its parent. */
    private final List<Integer> order = new ArrayList<>();

    private final List<Integer> shown = new ArrayList<>();
    private final Matrix4d[] rest;

    NodeTree(Document document) {
        nodes = document.all("nodes");
        parents = new int[nodes.size()];
        Arrays.fill(parents, -1);
        for (int node = 0; node < parents.length; node++) {
            for (JsonNode child : nodes.get(node).path("children")) {
                document.item("nodes", child);
                require(parents[child.asInt()] < 0, "a node has two parents");
                parents[child.asInt()] = node;
            }
        }
        for (int node = 0; node < parents.length; node++) {
            for (int above = parents[node], depth = 1; above >= 0; above = parents[above]) {
                InputLimits.requireDepth(depth++);
            }
            if (parents[node] < 0) {
                descend(node, order);
            }
        }
        // Without a scene, viewers show every node.
        if (document.all("scenes").isEmpty()) {
            ArrayNode roots = document.json.putArray("scenes").addObject().putArray("nodes");
            order.stream().filter(node -> parents[node] < 0).forEach(roots::add);
        }
        JsonNode roots =
                document.item("scenes", Gltf.size(document.json, "scene")).path("nodes");
        require(roots.isArray(), "it has no faces");
        Set<Integer> seen = new HashSet<>();
        for (JsonNode root : roots) {
            document.item("nodes", root);
            if (parents[root.asInt()] < 0 && seen.add(root.asInt())) {
                descend(root.asInt(), shown);
            }
        }
        rest = worlds(Tracks.NONE, 0);
    }

    private void descend(int node, List<Integer> into) {
        into.add(node);
        nodes.get(node).path("children").forEach(child -> descend(child.asInt(), into));
    }

    /** Those of the scene, depth first. */
    List<Integer> shown() {
        return shown;
    }

    ObjectNode get(int node) {
        return nodes.get(node);
    }

    /** -1 for a root. */
    int parentOf(int node) {
        return parents[node];
    }

    /** The node, then its parent and so on. */
    List<ObjectNode> lineage(int node) {
        return IntStream.iterate(node, above -> above >= 0, above -> parents[above])
                .mapToObj(nodes::get)
                .toList();
    }

    /** From its space to the world's. */
    Matrix4dc atRest(int node) {
        return rest[node];
    }

    /** The same for every node, at a time. */
    Matrix4d[] worlds(Tracks tracks, double seconds) {
        Matrix4d[] worlds = new Matrix4d[nodes.size()];
        for (int node : order) {
            Matrix4d local = local(node, tracks, seconds);
            worlds[node] = parents[node] < 0 ? local : worlds[parents[node]].mul(local, local);
        }
        return worlds;
    }

    private Matrix4d local(int node, Tracks tracks, double seconds) {
        ObjectNode json = nodes.get(node);
        if (json.has("matrix") && !tracks.moves(node)) {
            return new Matrix4d().set(Gltf.numbers(json, "matrix", new double[16]));
        }
        double[] move = tracks.valueOf(node, "translation", seconds, Gltf.numbers(json, "translation", 0, 0, 0));
        double[] turn = tracks.valueOf(node, "rotation", seconds, Gltf.numbers(json, "rotation", 0, 0, 0, 1));
        double[] scale = tracks.valueOf(node, "scale", seconds, Gltf.numbers(json, "scale", 1, 1, 1));
        Quaterniond rotation = new Quaterniond(turn[0], turn[1], turn[2], turn[3]).normalize();
        return new Matrix4d()
                .translationRotateScale(
                        new Vector3d(move), rotation.isFinite() ? rotation : new Quaterniond(), new Vector3d(scale));
    }
}
