package afterglow.formats.assimp;

import afterglow.formats.DamagedModelException;
import afterglow.formats.Json;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import afterglow.formats.gltf.GlbWriter;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector4d;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVertexWeight;

/** Gathers the bones of one node's meshes into a glTF skin. */
final class AssimpSkin {
    private final Document document;
    private final Map<String, Integer> nodeNumbers;
    private final int ownNode;
    private final Matrix4d fromGeometric;

    /** The inverse bind matrix of each joint's node. */
    private final Map<Integer, Matrix4d> joints = new LinkedHashMap<>();

    AssimpSkin(Document document, Map<String, Integer> nodeNumbers, int ownNode, Matrix4dc geometric) {
        this.document = document;
        this.nodeNumbers = nodeNumbers;
        this.ownNode = ownNode;
        fromGeometric = geometric.invert(new Matrix4d());
    }

    /** With as many influences as any vertex has. A vertex with none follows the mesh's own node. */
    void addInfluences(AIMesh mesh, JoinedVertices vertices, ObjectNode attributes) {
        int count = mesh.mNumVertices();
        List<Map<Integer, Float>> weights =
                Stream.<Map<Integer, Float>>generate(TreeMap::new).limit(count).toList();
        for (AIBone bone : AssimpValues.list(mesh.mBones(), AIBone::create)) {
            int joint = number(
                    nodeNumbers.getOrDefault(bone.mName().dataString(), ownNode),
                    AssimpValues.matrix(bone.mOffsetMatrix()).mul(fromGeometric));
            for (int i = 0; i < bone.mNumWeights(); i++) {
                AIVertexWeight weight = bone.mWeights().get(i);
                DamagedModelException.require(
                        weight.mVertexId() >= 0 && weight.mVertexId() < count,
                        "a bone moves a vertex that does not exist");
                if (weight.mWeight() > 0) {
                    weights.get(weight.mVertexId()).put(joint, weight.mWeight());
                }
            }
        }
        weights.stream().filter(Map::isEmpty).forEach(own -> own.put(number(ownNode, new Matrix4d()), 1f));
        int influences = Skin.SET
                * Math.ceilDiv(weights.stream().mapToInt(Map::size).max().orElse(1), Skin.SET);
        float[] indices = new float[influences * count];
        float[] shares = new float[indices.length];
        for (int vertex = 0; vertex < count; vertex++) {
            double sum = weights.get(vertex).values().stream()
                    .mapToDouble(weight -> weight)
                    .sum();
            int at = influences * vertex;
            // The strongest first, since many engines read only four.
            for (Map.Entry<Integer, Float> weight : weights.get(vertex).entrySet().stream()
                    .sorted(Map.Entry.<Integer, Float>comparingByValue().reversed())
                    .toList()) {
                indices[at] = weight.getKey();
                shares[at++] = (float) (weight.getValue() / sum);
            }
        }
        GlbWriter.addInfluences(
                document,
                attributes,
                influences,
                vertices.gather(indices, influences),
                vertices.gather(shares, influences));
    }

    private int number(int node, Matrix4d inverseBind) {
        joints.putIfAbsent(node, inverseBind);
        return List.copyOf(joints.keySet()).indexOf(node);
    }

    /** Returns its number in the document. */
    int finish() {
        ObjectNode skin = Json.object();
        joints.keySet().forEach(skin.putArray("joints")::add);
        float[] matrices = AssimpValues.floats(joints.values().stream()
                .flatMapToDouble(matrix ->
                        Arrays.stream(matrix.setRow(3, new Vector4d(0, 0, 0, 1)).get(new double[16]))));
        return document.append("skins", skin.put("inverseBindMatrices", document.add(Accessor.of(matrices, 16))));
    }
}
