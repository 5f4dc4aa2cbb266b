package afterglow.scene;

import java.util.ArrayList;
import java.util.List;

/**
 * The lights that shine at one time.
 *
 * @param time seconds into the model's clip, if it has one
 */
public record Lighting(List<Light> lights, double time) {
    /** The time of the pose in which the model was made, rather than one of its clip. */
    public static final double REST = -1;

    public Lighting {
        lights = List.copyOf(lights);
    }

    public Lighting(List<Light> lights) {
        this(lights, 0);
    }

    public static Lighting of(Light... lights) {
        return new Lighting(List.of(lights));
    }

    public Lighting at(double seconds) {
        return new Lighting(lights, seconds);
    }

    public boolean isAtTimeOf(Lighting other) {
        return time == other.time;
    }

    /** The runs of consecutive lightings that find a model in the same pose. */
    public static List<List<Lighting>> byPose(List<Lighting> lightings, Model model) {
        List<List<Lighting>> runs = new ArrayList<>();
        for (Lighting lighting : lightings) {
            if (runs.isEmpty()
                    || (model.clip() != null && !lighting.isAtTimeOf(runs.getLast().getFirst()))) {
                runs.add(new ArrayList<>());
            }
            runs.getLast().add(lighting);
        }
        return runs;
    }

    /** What a renderer without sampled lights shows, and what the direct vector measures. */
    public List<Light> punctual() {
        return lights.stream().flatMap(light -> light.punctual().stream()).toList();
    }
}
