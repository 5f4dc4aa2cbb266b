package afterglow.formats.gltf;

import static afterglow.formats.DamagedModelException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Quaterniond;

/** The channels of one glTF animation, with the three interpolations of the specification's appendix C. */
final class Tracks {
    static final Tracks NONE = new Tracks();

    private record Target(int node, String path) {}

    private record Keys(float[] times, float[] values, String interpolation) {}

    private final Map<Target, Keys> channels = new HashMap<>();
    private double seconds;

    private Tracks() {}

    Tracks(Document document, JsonNode animation) {
        for (ObjectNode channel : Gltf.objects(animation, "channels")) {
            JsonNode sampler = Gltf.item(animation, "samplers", channel.path("sampler"));
            float[] times = Accessor.read(document, sampler.path("input")).floats();
            require(times.length > 0 && Float.isFinite(times[times.length - 1]), "a clip has no times");
            seconds = Math.max(seconds, times[times.length - 1]);
            JsonNode target = channel.path("target");
            if (target.has("node")) {
                channels.put(
                        new Target(
                                Gltf.size(target, "node"), target.path("path").asText()),
                        new Keys(
                                times,
                                Accessor.read(document, sampler.path("output")).floats(),
                                sampler.path("interpolation").asText()));
            }
        }
    }

    double seconds() {
        return seconds;
    }

    boolean moves(int node) {
        return Stream.of("translation", "rotation", "scale")
                .anyMatch(path -> channels.containsKey(new Target(node, path)));
    }

    /** A property at a time. It has its rest value if no channel targets it. */
    double[] valueOf(int node, String path, double time, double[] rest) {
        Keys keys = channels.get(new Target(node, path));
        if (keys == null || rest.length == 0) {
            return rest;
        }
        int size = rest.length;
        boolean cubic = keys.interpolation.equals("CUBICSPLINE");
        int step = cubic ? 3 * size : size;
        require(keys.values.length == (long) step * keys.times.length, "a clip has more or fewer values than times");
        int found = Arrays.binarySearch(keys.times, (float) time);
        int before = Math.max(0, found < 0 ? -found - 2 : found);
        int after = Math.min(keys.times.length - 1, before + 1);
        double span = keys.times[after] - keys.times[before];
        double t = span > 0 && !keys.interpolation.equals("STEP")
                ? Math.clamp((time - keys.times[before]) / span, 0, 1)
                : 0;
        float[] values = keys.values;
        int from = step * before + (cubic ? size : 0);
        int to = step * after + (cubic ? size : 0);
        if (path.equals("rotation") && !cubic) {
            Quaterniond turn = quaternion(values, from).slerp(quaternion(values, to), t);
            return new double[] {turn.x, turn.y, turn.z, turn.w};
        }
        double eased = cubic ? t * t * (3 - 2 * t) : t;
        double[] value = new double[size];
        Arrays.setAll(
                value,
                i -> (1 - eased) * values[from + i]
                        + eased * values[to + i]
                        + (cubic
                                ? span * t * (1 - t) * ((1 - t) * values[from + size + i] - t * values[to - size + i])
                                : 0));
        return value;
    }

    private static Quaterniond quaternion(float[] values, int at) {
        return new Quaterniond(values[at], values[at + 1], values[at + 2], values[at + 3]).normalize();
    }
}
