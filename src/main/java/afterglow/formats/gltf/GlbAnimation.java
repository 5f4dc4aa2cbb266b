package afterglow.formats.gltf;

import afterglow.formats.Json;
import afterglow.scene.Clip;
import afterglow.scene.Mesh;
import afterglow.scene.Skin;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Matrix4x3f;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/** Writes a {@link Clip} as a glTF skin whose joints all hang from one root, and an animation of those. */
final class GlbAnimation {
    private final Document glb;
    private final Clip clip;
    private final ObjectNode animation;
    private final int times;

    private GlbAnimation(Document glb, Clip clip) {
        this.glb = glb;
        this.clip = clip;
        animation = Json.object().put("name", clip.name());
        float[] seconds = new float[clip.poses().length];
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = (float) (Math.max(1e-3, clip.duration()) * i / (seconds.length - 1));
        }
        times = glb.bounded(glb.add(Accessor.of(seconds, 1)));
    }

    /** Mesh i must be node i. Returns the skeleton's root. */
    static int write(Document glb, Clip clip, List<Mesh> meshes) {
        var writer = new GlbAnimation(glb, clip);
        ObjectNode skin = Json.object();
        for (int joint = 0; joint < clip.jointCount(); joint++) {
            skin.withArrayProperty("joints").add(writer.addJoint(joint));
        }
        for (int node = 0; node < meshes.size(); node++) {
            Skin own = meshes.get(node).skin();
            if (own != null) {
                ((ObjectNode) glb.json.get("nodes").get(node)).put("skin", 0);
                writer.addWeights(node, own);
            }
        }
        // The specification lets these identities be left out, but Assimp crashes without them.
        float[] identities = new float[16 * clip.jointCount()];
        IntStream.range(0, clip.jointCount()).forEach(joint -> new Matrix4f().get(identities, 16 * joint));
        glb.append("skins", skin.put("inverseBindMatrices", glb.add(Accessor.of(identities, 16))));
        glb.append("animations", writer.animation);
        return glb.append("nodes", Json.object().put("name", "Skeleton").set("children", skin.get("joints")));
    }

    private int addJoint(int joint) {
        int node = glb.append("nodes", Json.object().put("name", "Joint " + joint));
        int count = clip.poses().length;
        FloatBuffer translations = FloatBuffer.allocate(3 * count);
        FloatBuffer rotations = FloatBuffer.allocate(4 * count);
        FloatBuffer scales = FloatBuffer.allocate(3 * count);
        for (float[] pose : clip.poses()) {
            Matrix4x3f matrix = new Matrix4x3f().set(pose, Clip.MATRIX_SIZE * joint);
            Vector3f scale = matrix.getScale(new Vector3f());
            scale.x *= matrix.determinant() < 0 ? -1 : 1;
            Quaternionf rotation = matrix.scale(Math.signum(scale.x), 1, 1)
                    .getUnnormalizedRotation(new Quaternionf())
                    .normalize();
            translations.put(pose, Clip.MATRIX_SIZE * joint + 9, 3);
            rotations.put(
                    rotation.isFinite()
                            ? new float[] {rotation.x, rotation.y, rotation.z, rotation.w}
                            : new float[] {0, 0, 0, 1});
            scales.put(scale.x).put(scale.y).put(scale.z);
        }
        addChannel(node, "translation", glb.add(Accessor.of(translations.array(), 3)));
        addChannel(node, "rotation", glb.add(Accessor.of(rotations.array(), 4)));
        addChannel(node, "scale", glb.add(Accessor.of(scales.array(), 3)));
        return node;
    }

    private void addWeights(int node, Skin skin) {
        int targets = skin.morphs().size() / 2;
        FloatBuffer weights = FloatBuffer.allocate(targets * clip.poses().length);
        for (float[] pose : clip.poses()) {
            weights.put(pose, clip.firstWeight() + skin.firstMorph(), targets);
        }
        if (targets > 0) {
            addChannel(node, "weights", glb.add(Accessor.of(weights.array(), 1)));
        }
    }

    private void addChannel(int node, String path, int values) {
        ArrayNode samplers = animation.withArrayProperty("samplers");
        animation
                .withArrayProperty("channels")
                .addObject()
                .put("sampler", samplers.size())
                .putObject("target")
                .put("node", node)
                .put("path", path);
        samplers.addObject().put("input", times).put("output", values);
    }
}
