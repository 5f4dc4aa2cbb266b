package afterglow.formats;

import afterglow.scene.Clip;
import afterglow.scene.Skin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4x3d;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.system.MemoryUtil;

/** Turns Assimp's bones, morph targets and animated nodes into {@link Skin}s, and one animation into a {@link Clip}. */
final class AssimpRig {
    private static final int POSES_PER_SECOND = 30;
    private static final int MAX_POSES = 3601;

    private final List<Joint> joints = new ArrayList<>();
    private final List<Morph> morphs = new ArrayList<>();

    /** {@code offset} takes a vertex of the rest pose, in world space, into the node's space. */
    private record Joint(long node, Matrix4d offset) {}

    private record Morph(String node, int target, double restWeight) {}

    static Matrix4d matrix(AIMatrix4x4 source) {
        return new Matrix4d()
                .set(MemoryUtil.memFloatBuffer(source.address(), 16))
                .transpose();
    }

    Skin skin(AINode node, AIMesh mesh, Matrix4d toWorld, AINode root) {
        float[] indices = new float[Skin.INFLUENCES * mesh.mNumVertices()];
        float[] weights = new float[indices.length];
        Matrix4d fromWorld = toWorld.invert(new Matrix4d());
        int own = joints.size();
        joints.add(new Joint(node.address(), fromWorld));
        for (int b = 0; b < mesh.mNumBones(); b++) {
            AIBone bone = AIBone.create(Objects.requireNonNull(mesh.mBones()).get(b));
            for (int w = 0; w < bone.mNumWeights(); w++) {
                keepIfStrong(bone.mWeights().get(w), joints.size(), indices, weights);
            }
            joints.add(new Joint(
                    find(root, bone.mName().dataString()).orElse(node).address(),
                    matrix(bone.mOffsetMatrix()).mul(fromWorld)));
        }
        for (int at = 0; at < weights.length; at += Skin.INFLUENCES) {
            float sum = weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3];
            for (int i = at; i < at + Skin.INFLUENCES; i++) {
                weights[i] = sum > 0 ? weights[i] / sum : i == at ? 1 : 0;
            }
            indices[at] = sum > 0 ? indices[at] : own;
        }
        int firstMorph = morphs.size();
        return new Skin(indices, weights, morphOffsets(node, mesh, toWorld), firstMorph);
    }

    private static void keepIfStrong(AIVertexWeight influence, int joint, float[] indices, float[] weights) {
        int first = Skin.INFLUENCES * influence.mVertexId();
        if (first < 0 || first >= weights.length) {
            throw new DamagedModelException("a bone moves a vertex that does not exist");
        }
        int weakest = first;
        for (int i = first + 1; i < first + Skin.INFLUENCES; i++) {
            weakest = weights[i] < weights[weakest] ? i : weakest;
        }
        if (influence.mWeight() > weights[weakest]) {
            weights[weakest] = influence.mWeight();
            indices[weakest] = joint;
        }
    }

    private List<float[]> morphOffsets(AINode node, AIMesh mesh, Matrix4d toWorld) {
        List<float[]> offsets = new ArrayList<>();
        for (int target = 0; target < mesh.mNumAnimMeshes(); target++) {
            AIAnimMesh shape =
                    AIAnimMesh.create(Objects.requireNonNull(mesh.mAnimMeshes()).get(target));
            boolean fits = shape.mNumVertices() == mesh.mNumVertices();
            offsets.add(AssimpMeshes.offsets(
                    fits ? shape.mVertices() : null,
                    mesh.mVertices(),
                    mesh.mNumVertices(),
                    toWorld.get3x3(new Matrix3d())));
            offsets.add(AssimpMeshes.offsets(
                    fits ? shape.mNormals() : null,
                    mesh.mNormals(),
                    mesh.mNumVertices(),
                    toWorld.normalize3x3(new Matrix3d())));
            morphs.add(new Morph(node.mName().dataString(), target, shape.mWeight()));
        }
        return offsets;
    }

    private static Optional<AINode> find(AINode node, String name) {
        return node.mName().dataString().equals(name)
                ? Optional.of(node)
                : children(node).flatMap(child -> find(child, name).stream()).findFirst();
    }

    static Stream<AINode> children(AINode node) {
        return IntStream.range(0, node.mNumChildren())
                .mapToObj(i ->
                        AINode.create(Objects.requireNonNull(node.mChildren()).get(i)));
    }

    Clip clip(String name, AIAnimation animation, AINode root, Matrix4d upright) {
        var tracks = new AssimpTracks(animation);
        float[][] poses = new float[Math.clamp(Math.round(POSES_PER_SECOND * tracks.seconds()) + 1, 2, MAX_POSES)]
                [Clip.MATRIX_SIZE * joints.size() + morphs.size()];
        for (int frame = 0; frame < poses.length; frame++) {
            double tick = animation.mDuration() * frame / (poses.length - 1);
            Map<Long, Matrix4d> worlds = new HashMap<>();
            place(root, upright, tracks, tick, worlds);
            for (int j = 0; j < joints.size(); j++) {
                double[] columns = new Matrix4x3d()
                        .set(Objects.requireNonNull(worlds.get(joints.get(j).node))
                                .mul(joints.get(j).offset, new Matrix4d()))
                        .get(new double[Clip.MATRIX_SIZE]);
                for (int i = 0; i < columns.length; i++) {
                    poses[frame][Clip.MATRIX_SIZE * j + i] = Double.isFinite(columns[i]) ? (float) columns[i] : 0;
                }
            }
            for (int m = 0; m < morphs.size(); m++) {
                poses[frame][Clip.MATRIX_SIZE * joints.size() + m] =
                        (float) tracks.weight(morphs.get(m).node, morphs.get(m).target, tick)
                                .orElse(morphs.get(m).restWeight);
            }
        }
        return new Clip(name, tracks.seconds(), joints.size(), poses);
    }

    private static void place(
            AINode node, Matrix4d parent, AssimpTracks tracks, double tick, Map<Long, Matrix4d> worlds) {
        Matrix4d world = parent.mul(
                tracks.transform(node.mName().dataString(), matrix(node.mTransformation()), tick), new Matrix4d());
        worlds.put(node.address(), world);
        children(node).forEach(child -> place(child, world, tracks, tick, worlds));
    }
}
