package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import afterglow.formats.InputLimits;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Skeleton;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4x3d;

/** Gives meshes their {@link Skin}s, and samples the joints and morph weights that those use. */
final class Rig {
    private static final int POSES_PER_SECOND = 30;
    private static final int MAX_POSES = 3601;

    private final Document document;
    private final NodeTree tree;
    private final Map<Joint, Integer> joints = new LinkedHashMap<>();
    private final List<Morph> morphs = new ArrayList<>();

    /** {@code offset} takes a vertex of a mesh, in world space, into the node's space. */
    private record Joint(int node, Matrix4dc offset) {}

    private record Morph(int node, double[] restWeights) {}

    Rig(Document document, NodeTree tree) {
        this.document = document;
        this.tree = tree;
    }

    static boolean isSkinned(JsonNode node, JsonNode primitive) {
        return node.has("skin")
                && primitive.path("attributes").has("JOINTS_0")
                && primitive.path("attributes").has("WEIGHTS_0");
    }

    /**
     * Where a node's vertices are put. Joints alone place a skinned mesh, so it stands as its first joint holds it: in its bind
     * pose, from which every other pose is exact. A node that is scaled to nothing may yet grow in a clip.
     */
    Matrix4dc placement(int node, JsonNode primitive, boolean animated) {
        Matrix4dc place = tree.atRest(node);
        if (isSkinned(tree.get(node), primitive)) {
            Joint first = bones(node).getFirst();
            place = tree.atRest(first.node).mul(first.offset, new Matrix4d());
        }
        return place.determinant() == 0 && (animated || isSkinned(tree.get(node), primitive)) ? new Matrix4d() : place;
    }

    /** With their inverse bind matrices. */
    private List<Joint> bones(int node) {
        ObjectNode skin = document.item("skins", tree.get(node).path("skin"));
        JsonNode list = skin.path("joints");
        require(list.isArray() && !list.isEmpty(), "a skin has no joints");
        float[] matrices = skin.has("inverseBindMatrices")
                ? Accessor.read(document, skin.path("inverseBindMatrices")).floats()
                : null;
        require(matrices == null || matrices.length >= 16 * list.size(), "a skin has fewer matrices than joints");
        List<Joint> bones = new ArrayList<>();
        for (JsonNode joint : list) {
            document.item("nodes", joint);
            bones.add(new Joint(
                    joint.asInt(),
                    matrices == null ? new Matrix4d() : new Matrix4d().set(matrices, 16 * bones.size())));
        }
        return bones;
    }

    /** The weights of a node's morph targets where no clip says otherwise. */
    double[] restWeights(int node, JsonNode primitive) {
        ObjectNode json = tree.get(node);
        JsonNode weights = (json.has("weights") ? json : document.item("meshes", json.path("mesh"))).path("weights");
        return IntStream.range(0, primitive.path("targets").size())
                .mapToDouble(target -> weights.path(target).asDouble())
                .toArray();
    }

    /** {@code offsets} are those of {@link Skin#morphs}. */
    Skin skin(int node, JsonNode primitive, int vertices, Matrix4dc placement, List<float[]> offsets) {
        JsonNode attributes = primitive.path("attributes");
        int sets = 0;
        while (isSkinned(tree.get(node), primitive)
                && attributes.has("JOINTS_" + sets)
                && attributes.has("WEIGHTS_" + sets)) {
            sets++;
        }
        Matrix4d fromWorld = placement.invert(new Matrix4d());
        int[] numbers = (sets == 0 ? List.of(new Joint(node, new Matrix4d())) : bones(node))
                .stream()
                        .mapToInt(bone -> joints.computeIfAbsent(
                                new Joint(bone.node, bone.offset.mul(fromWorld, new Matrix4d())), _ -> joints.size()))
                        .toArray();
        int influences = Skin.SET * Math.max(1, sets);
        InputLimits.requireBytes((long) Float.BYTES * influences * vertices);
        float[] indices = new float[influences * vertices];
        float[] weights = new float[indices.length];
        for (int set = 0; set < sets; set++) {
            float[] bones = Accessor.floats(document, attributes.path("JOINTS_" + set), vertices, Skin.SET);
            float[] shares = Accessor.floats(document, attributes.path("WEIGHTS_" + set), vertices, Skin.SET);
            for (int i = 0; i < bones.length; i++) {
                if (shares[i] > 0) {
                    require(bones[i] >= 0 && bones[i] < numbers.length, "a vertex follows a joint that does not exist");
                    int at = i / Skin.SET * influences + set * Skin.SET + i % Skin.SET;
                    indices[at] = numbers[(int) bones[i]];
                    weights[at] = shares[i];
                }
            }
        }
        for (int at = 0; at < weights.length; at += influences) {
            normalise(indices, weights, at, influences, numbers[0]);
        }
        int firstMorph =
                morphs.stream().mapToInt(morph -> morph.restWeights.length).sum();
        if (!offsets.isEmpty()) {
            morphs.add(new Morph(node, restWeights(node, primitive)));
        }
        return new Skin(influences, indices, weights, offsets, firstMorph);
    }

    private static void normalise(float[] indices, float[] weights, int at, int influences, int fallback) {
        float sum = 0;
        for (int i = at; i < at + influences; i++) {
            sum += weights[i];
        }
        for (int i = at; i < at + influences; i++) {
            weights[i] = sum > 0 ? weights[i] / sum : i == at ? 1 : 0;
        }
        indices[at] = sum > 0 ? indices[at] : fallback;
    }

    /** A mesh with its joints where the file leaves them. */
    Mesh atRest(Mesh skinned) {
        return skinned.posed(pose(Tracks.NONE, 0, tree::atRest), Clip.MATRIX_SIZE * joints.size());
    }

    Clip clip(String name, JsonNode animation) {
        var tracks = new Tracks(document, animation);
        float[][] poses = new float[Math.clamp(Math.round(POSES_PER_SECOND * tracks.seconds()) + 1, 2, MAX_POSES)][];
        InputLimits.requireBytes((long) Float.BYTES * Clip.MATRIX_SIZE * joints.size() * poses.length);
        Arrays.setAll(poses, frame -> {
            double seconds = tracks.seconds() * frame / (poses.length - 1);
            Matrix4d[] worlds = tree.worlds(tracks, seconds);
            return pose(tracks, seconds, node -> worlds[node]);
        });
        return new Clip(name, tracks.seconds(), joints.size(), poses);
    }

    /** A joint hangs from the nearest node above it that is a joint too. */
    Skeleton skeleton() {
        Map<Integer, Integer> ofNode = new HashMap<>();
        joints.forEach((joint, number) -> ofNode.putIfAbsent(joint.node, number));
        Skeleton skeleton = Skeleton.flat(joints.size());
        joints.forEach((joint, number) -> {
            int above = tree.parentOf(joint.node);
            while (above >= 0 && !ofNode.containsKey(above)) {
                above = tree.parentOf(above);
            }
            skeleton.parents()[number] = ofNode.getOrDefault(above, -1);
            Matrix4x3d frame = new Matrix4x3d().set(joint.offset).invert();
            if (frame.isFinite()) {
                frame.get(skeleton.frames(), Clip.MATRIX_SIZE * number);
            }
        });
        return skeleton;
    }

    /** A mesh already has its rest weights, so a pose holds the difference from those. */
    private float[] pose(Tracks tracks, double seconds, IntFunction<Matrix4dc> worlds) {
        double[] values = DoubleStream.concat(
                        joints.keySet().stream()
                                .flatMapToDouble(joint -> Arrays.stream(new Matrix4x3d()
                                        .set(worlds.apply(joint.node).mul(joint.offset, new Matrix4d()))
                                        .get(new double[Clip.MATRIX_SIZE]))),
                        morphs.stream().flatMapToDouble(morph -> {
                            double[] weights = tracks.valueOf(morph.node, "weights", seconds, morph.restWeights);
                            return IntStream.range(0, weights.length)
                                    .mapToDouble(i -> weights[i] - morph.restWeights[i]);
                        }))
                .toArray();
        float[] pose = new float[values.length];
        for (int i = 0; i < pose.length; i++) {
            pose[i] = (float) values[i];
            require(Float.isFinite(pose[i]), "a joint or a clip has a value that is not a number");
        }
        return pose;
    }
}
