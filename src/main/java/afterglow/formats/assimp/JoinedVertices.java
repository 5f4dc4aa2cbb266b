package afterglow.formats.assimp;

import afterglow.base.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVertexWeight;

/**
 * A mesh's vertices without repeats. Assimp's own step looks at neither bones nor morph targets, and would sew closed lips together.
 *
 * @param kept Assimp's number for each of those that stay
 * @param numbers the new number for each of Assimp's
 */
record JoinedVertices(int[] kept, int[] numbers) {
    /** A vertex's group so far, and one more of its values. */
    private record Key(int group, float x, float y, float z, float w) {}

    /** Whether Assimp cannot be trusted with it. */
    static boolean areNeeded(AIScene scene) {
        return AssimpValues.list(scene.mMeshes(), AIMesh::create).stream()
                .anyMatch(mesh -> mesh.mNumBones() > 0 || mesh.mNumAnimMeshes() > 0);
    }

    static JoinedVertices unchanged(AIMesh mesh) {
        int[] all = IntStream.range(0, mesh.mNumVertices()).toArray();
        return new JoinedVertices(all, all);
    }

    /** All start in one group, which every attribute splits further. */
    static JoinedVertices of(AIMesh mesh) {
        var groups = new Groups(mesh.mNumVertices());
        groups.split(mesh.mVertices());
        groups.split(mesh.mNormals());
        groups.split(mesh.mTangents());
        groups.split(mesh.mBitangents());
        IntStream.range(0, mesh.mTextureCoords().limit()).forEach(set -> groups.split(mesh.mTextureCoords(set)));
        IntStream.range(0, mesh.mColors().limit()).forEach(set -> groups.split(mesh.mColors(set)));
        for (AIAnimMesh shape : AssimpValues.list(mesh.mAnimMeshes(), AIAnimMesh::create)) {
            groups.split(shape.mVertices());
            groups.split(shape.mNormals());
        }
        AssimpValues.list(mesh.mBones(), AIBone::create).forEach(groups::split);
        var kept = new IntList();
        Map<Integer, Integer> seen = new HashMap<>();
        int[] numbers = new int[mesh.mNumVertices()];
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = seen.computeIfAbsent(groups.ofVertex[vertex], _ -> kept.size());
            if (numbers[vertex] == kept.size()) {
                kept.add(vertex);
            }
        }
        return new JoinedVertices(kept.toArray(), numbers);
    }

    /** The values of those that stay. */
    float[] gather(float[] values, int components) {
        float[] result = new float[components * kept.length];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(values, components * kept[i], result, components * i, components);
        }
        return result;
    }

    private static final class Groups {
        private final int[] ofVertex;
        private int count = 1;

        Groups(int vertices) {
            ofVertex = new int[vertices];
        }

        void split(AIVector3D.@Nullable Buffer values) {
            Map<Key, Integer> fresh = new HashMap<>();
            for (int i = 0; values != null && i < values.limit(); i++) {
                move(
                        i,
                        fresh,
                        values.get(i).x(),
                        values.get(i).y(),
                        values.get(i).z(),
                        0);
            }
        }

        void split(AIColor4D.@Nullable Buffer values) {
            Map<Key, Integer> fresh = new HashMap<>();
            for (int i = 0; values != null && i < values.limit(); i++) {
                move(
                        i,
                        fresh,
                        values.get(i).r(),
                        values.get(i).g(),
                        values.get(i).b(),
                        values.get(i).a());
            }
        }

        void split(AIBone bone) {
            Map<Key, Integer> fresh = new HashMap<>();
            for (int i = 0; i < bone.mNumWeights(); i++) {
                AIVertexWeight weight = bone.mWeights().get(i);
                if (weight.mWeight() > 0) {
                    move(weight.mVertexId(), fresh, weight.mWeight(), 0, 0, 0);
                }
            }
        }

        /** Adding 0 turns -0 into 0. */
        private void move(int vertex, Map<Key, Integer> fresh, float x, float y, float z, float w) {
            if (vertex >= 0 && vertex < ofVertex.length) {
                ofVertex[vertex] =
                        fresh.computeIfAbsent(new Key(ofVertex[vertex], x + 0f, y + 0f, z + 0f, w + 0f), _ -> count++);
            }
        }
    }
}
