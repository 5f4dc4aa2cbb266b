package afterglow.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIMeshMorphAnim;
import org.lwjgl.assimp.AIMeshMorphKey;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuaternion;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVectorKey;

/** The keys of one Assimp animation, interpolated linearly. */
final class AssimpTracks {
    /** What Assimp's documentation takes where a file names no rate. */
    private static final double DEFAULT_TICKS_PER_SECOND = 25;

    private final double seconds;
    private final Map<String, AINodeAnim> nodes = new HashMap<>();
    private final Map<String, AIMeshMorphAnim> morphs = new HashMap<>();

    /** Two keys, and how far a time is from the one to the other. */
    private record Between(int before, int after, double share) {
        static Between of(int count, IntToDoubleFunction timeOf, double tick) {
            int before = 0;
            while (before + 1 < count && timeOf.applyAsDouble(before + 1) <= tick) {
                before++;
            }
            int after = Math.min(count - 1, before + 1);
            double span = timeOf.applyAsDouble(after) - timeOf.applyAsDouble(before);
            return new Between(before, after, span > 0 ? Math.max(0, tick - timeOf.applyAsDouble(before)) / span : 0);
        }
    }

    AssimpTracks(AIAnimation animation) {
        seconds = Math.max(0, animation.mDuration())
                / (animation.mTicksPerSecond() > 0 ? animation.mTicksPerSecond() : DEFAULT_TICKS_PER_SECOND);
        for (int i = 0; i < animation.mNumChannels(); i++) {
            AINodeAnim channel = AINodeAnim.create(
                    Objects.requireNonNull(animation.mChannels()).get(i));
            nodes.put(channel.mNodeName().dataString(), channel);
        }
        for (int i = 0; i < animation.mNumMorphMeshChannels(); i++) {
            AIMeshMorphAnim channel = AIMeshMorphAnim.create(
                    Objects.requireNonNull(animation.mMorphMeshChannels()).get(i));
            // FBX channels are named after the node, a star and the mesh's number.
            morphs.put(channel.mName().dataString().replaceFirst("\\*\\d*$", ""), channel);
        }
    }

    double seconds() {
        return seconds;
    }

    Matrix4d transform(String node, Matrix4d rest, double tick) {
        AINodeAnim channel = nodes.get(node);
        if (channel == null) {
            return rest;
        }
        Quaterniond rotation = rest.getUnnormalizedRotation(new Quaterniond());
        var keys = channel.mRotationKeys();
        if (keys != null && keys.limit() > 0) {
            Between at = Between.of(keys.limit(), i -> keys.get(i).mTime(), tick);
            rotation = quaternion(keys.get(at.before).mValue())
                    .slerp(quaternion(keys.get(at.after).mValue()), at.share)
                    .normalize();
        }
        return new Matrix4d()
                .translationRotateScale(
                        vectorAt(channel.mPositionKeys(), tick, rest.getTranslation(new Vector3d())),
                        rotation,
                        vectorAt(channel.mScalingKeys(), tick, rest.getScale(new Vector3d())));
    }

    OptionalDouble weight(String node, int target, double tick) {
        AIMeshMorphAnim channel = morphs.get(node);
        if (channel == null || channel.mNumKeys() == 0) {
            return OptionalDouble.empty();
        }
        Between at = Between.of(channel.mNumKeys(), i -> channel.mKeys().get(i).mTime(), tick);
        return OptionalDouble.of((1 - at.share) * weight(channel.mKeys().get(at.before), target)
                + at.share * weight(channel.mKeys().get(at.after), target));
    }

    private static double weight(AIMeshMorphKey key, int target) {
        return IntStream.range(0, key.mNumValuesAndWeights())
                .filter(i -> key.mValues().get(i) == target)
                .mapToDouble(key.mWeights()::get)
                .sum();
    }

    private static Vector3d vectorAt(AIVectorKey.@Nullable Buffer keys, double tick, Vector3d rest) {
        if (keys == null || keys.limit() == 0) {
            return rest;
        }
        Between at = Between.of(keys.limit(), i -> keys.get(i).mTime(), tick);
        return vector(keys.get(at.before).mValue())
                .lerp(vector(keys.get(at.after).mValue()), at.share);
    }

    private static Vector3d vector(AIVector3D value) {
        return new Vector3d(value.x(), value.y(), value.z());
    }

    private static Quaterniond quaternion(AIQuaternion value) {
        return new Quaterniond(value.x(), value.y(), value.z(), value.w());
    }
}
