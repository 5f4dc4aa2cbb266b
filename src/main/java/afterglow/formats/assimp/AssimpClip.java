package afterglow.formats.assimp;

import afterglow.formats.Json;
import afterglow.formats.gltf.Accessor;
import afterglow.formats.gltf.Document;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIMeshMorphAnim;
import org.lwjgl.assimp.AIMeshMorphKey;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuatKey;
import org.lwjgl.assimp.AIQuaternion;
import org.lwjgl.assimp.AIVectorKey;

/** Converts one Assimp animation to glTF's. */
final class AssimpClip {
    /** What Assimp's documentation takes where a file names no rate. */
    private static final double DEFAULT_TICKS_PER_SECOND = 25;

    /** A turn around a pivot moves a node along an arc, which takes keys of its own. */
    private static final int KEYS_PER_SECOND = 30;

    private static final int MAX_ADDED_KEYS = 3600;

    private final Document document;
    private final double rate;
    private final ObjectNode json = Json.object();
    private final Map<String, AINodeAnim> channels = new HashMap<>();
    private final Map<String, AIMeshMorphAnim> morphs = new HashMap<>();

    private AssimpClip(AIAnimation animation, Document document) {
        this.document = document;
        rate = animation.mTicksPerSecond() > 0 ? animation.mTicksPerSecond() : DEFAULT_TICKS_PER_SECOND;
        json.put("name", animation.mName().dataString());
        AssimpValues.list(animation.mChannels(), AINodeAnim::create)
                .forEach(channel -> channels.put(channel.mNodeName().dataString(), channel));
        // FBX channels are named after the node, a star and the mesh's number.
        AssimpValues.list(animation.mMorphMeshChannels(), AIMeshMorphAnim::create)
                .forEach(channel -> morphs.put(channel.mName().dataString().replaceFirst("\\*\\d*$", ""), channel));
    }

    /** The document has the nodes in the same order, with their meshes. */
    static void add(AIAnimation animation, List<ArtistNode> nodes, Document document) {
        var clip = new AssimpClip(animation, document);
        for (int index = 0; index < nodes.size(); index++) {
            clip.addMotion(index, nodes.get(index));
            clip.addWeights(index, nodes.get(index));
        }
        if (clip.json.has("channels")) {
            document.append("animations", clip.json);
        }
    }

    private void addMotion(int index, ArtistNode node) {
        float[] own = seconds(node.chain().stream()
                .flatMap(part -> Stream.ofNullable(channels.get(part)))
                .flatMapToDouble(AssimpClip::ticksOf));
        if (own.length == 0) {
            return;
        }
        boolean pivoted = node.steps().keySet().stream().anyMatch(step -> step.endsWith("Pivot"));
        int added = pivoted ? (int) Math.min(MAX_ADDED_KEYS, KEYS_PER_SECOND * own[own.length - 1]) : 0;
        float[] times = seconds(DoubleStream.concat(
                IntStream.range(0, own.length).mapToDouble(i -> own[i] * rate),
                IntStream.range(0, added).mapToDouble(i -> rate * i / KEYS_PER_SECOND)));
        List<Map<String, double[]>> keys = IntStream.range(0, times.length)
                .mapToObj(i -> key(node, times[i] * rate))
                .toList();
        int input = document.bounded(document.add(Accessor.of(times, 1)));
        keys.getFirst()
                .forEach((path, first) -> addChannel(
                        index,
                        path,
                        input,
                        Accessor.of(
                                AssimpValues.floats(
                                        keys.stream().map(key -> key.get(path)).flatMapToDouble(Arrays::stream)),
                                first.length)));
        // glTF animates no node that has a matrix.
        ObjectNode target = document.item("nodes", index);
        if (target.remove("matrix") != null) {
            AssimpValues.translationRotationScale(node.local(_ -> Optional.empty()))
                    .forEach((path, value) -> target.set(path, Json.numbers(value)));
        }
    }

    /** The animated scale is kept apart, since a matrix loses its turn at a scale of 0, and does not say which axes are mirrored. */
    private Map<String, double[]> key(ArtistNode node, double tick) {
        Function<String, Optional<AINodeAnim>> channelOf = part -> Optional.ofNullable(channels.get(part));
        Map<String, double[]> key = AssimpValues.translationRotationScale(
                node.local(channelOf.andThen(own -> own.map(channel -> unscaled(channel, tick)))));
        Vector3d place = node.local(channelOf.andThen(own ->
                        own.map(channel -> unscaled(channel, tick).scale(vectorAt(channel.mScalingKeys(), tick, 1)))))
                .getTranslation(new Vector3d());
        var scale = new Vector3d(key.get("scale"));
        node.chain()
                .forEach(part -> channelOf
                        .apply(part)
                        .ifPresent(channel -> scale.mul(vectorAt(channel.mScalingKeys(), tick, 1))));
        key.put("translation", new double[] {place.x, place.y, place.z});
        key.put("scale", new double[] {scale.x, scale.y, scale.z});
        return key;
    }

    private void addWeights(int index, ArtistNode node) {
        AIMeshMorphAnim channel = morphs.get(node.name());
        JsonNode mesh = document.item("nodes", index).path("mesh");
        if (channel == null
                || channel.mNumKeys() == 0
                || mesh.isMissingNode()
                || !document.item("meshes", mesh).has("weights")) {
            return;
        }
        JsonNode rest = document.item("meshes", mesh).path("weights");
        Map<Float, double[]> keys = new TreeMap<>();
        for (AIMeshMorphKey key : channel.mKeys()) {
            double[] weights =
                    rest.valueStream().mapToDouble(JsonNode::asDouble).toArray();
            for (int i = 0; i < key.mNumValuesAndWeights(); i++) {
                if (Integer.compareUnsigned(key.mValues().get(i), weights.length) < 0) {
                    weights[key.mValues().get(i)] = key.mWeights().get(i);
                }
            }
            keys.put((float) Math.max(0, key.mTime() / rate), weights);
        }
        addChannel(
                index,
                "weights",
                document.bounded(document.add(
                        Accessor.of(AssimpValues.floats(keys.keySet().stream().mapToDouble(time -> time)), 1))),
                Accessor.of(AssimpValues.floats(keys.values().stream().flatMapToDouble(Arrays::stream)), 1));
    }

    private void addChannel(int node, String path, int input, Accessor values) {
        ArrayNode samplers = json.withArrayProperty("samplers");
        json.withArrayProperty("channels")
                .addObject()
                .put("sampler", samplers.size())
                .putObject("target")
                .put("node", node)
                .put("path", path);
        samplers.addObject().put("input", input).put("output", document.add(values));
    }

    /** Rising, as glTF wants them. */
    private float[] seconds(DoubleStream ticks) {
        return AssimpValues.floats(ticks.filter(Double::isFinite)
                .map(tick -> (float) Math.max(0, tick / rate))
                .sorted()
                .distinct());
    }

    private static DoubleStream ticksOf(AINodeAnim channel) {
        return DoubleStream.concat(
                Stream.of(channel.mPositionKeys(), channel.mScalingKeys())
                        .filter(Objects::nonNull)
                        .flatMap(AIVectorKey.Buffer::stream)
                        .mapToDouble(AIVectorKey::mTime),
                Stream.ofNullable(channel.mRotationKeys())
                        .flatMap(AIQuatKey.Buffer::stream)
                        .mapToDouble(AIQuatKey::mTime));
    }

    /** Two keys, and how far a time is from the one to the other. */
    private record Between(int before, int after, double share) {
        static Between of(int count, IntToDoubleFunction timeOf, double tick) {
            int before = 0;
            for (int step = Integer.highestOneBit(count); step > 0; step /= 2) {
                before += before + step < count && timeOf.applyAsDouble(before + step) <= tick ? step : 0;
            }
            int after = Math.min(count - 1, before + 1);
            double span = timeOf.applyAsDouble(after) - timeOf.applyAsDouble(before);
            return new Between(before, after, span > 0 ? Math.max(0, tick - timeOf.applyAsDouble(before)) / span : 0);
        }
    }

    private static Matrix4d unscaled(AINodeAnim channel, double tick) {
        var rotation = new Quaterniond();
        AIQuatKey.Buffer keys = channel.mRotationKeys();
        if (keys != null && keys.limit() > 0) {
            Between at = Between.of(keys.limit(), i -> keys.get(i).mTime(), tick);
            rotation = quaternion(keys.get(soundKey(channel, at.before)).mValue())
                    .slerp(quaternion(keys.get(soundKey(channel, at.after)).mValue()), at.share)
                    .normalize();
        }
        return new Matrix4d()
                .translation(vectorAt(channel.mPositionKeys(), tick, 0))
                .rotate(rotation);
    }

    /** Assimp takes FBX's turns from matrices, so a key with a scale of 0 has none. A neighbour that has one stands in. */
    private static int soundKey(AINodeAnim channel, int key) {
        AIQuatKey.Buffer keys = Objects.requireNonNull(channel.mRotationKeys());
        return IntStream.of(key, key + 1, key - 1)
                .filter(other -> other >= 0 && other < keys.limit())
                .filter(other -> {
                    Vector3d scale =
                            vectorAt(channel.mScalingKeys(), keys.get(other).mTime(), 1);
                    return scale.x * scale.y * scale.z != 0;
                })
                .findFirst()
                .orElse(key);
    }

    private static Vector3d vectorAt(AIVectorKey.@Nullable Buffer keys, double tick, double neutral) {
        if (keys == null || keys.limit() == 0) {
            return new Vector3d(neutral);
        }
        Between at = Between.of(keys.limit(), i -> keys.get(i).mTime(), tick);
        return AssimpValues.vector(keys.get(at.before).mValue())
                .lerp(AssimpValues.vector(keys.get(at.after).mValue()), at.share);
    }

    private static Quaterniond quaternion(AIQuaternion value) {
        return new Quaterniond(value.x(), value.y(), value.z(), value.w());
    }
}
