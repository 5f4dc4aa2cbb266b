package afterglow.scene;

import java.util.ArrayList;
import java.util.List;

/**
 * The lights that shine at one time.
 *
 * @param time where the model is in its animation, if it has one
 */
public record Lighting(List<Light> lights, Moment time) {
    public Lighting {
        lights = List.copyOf(lights);
    }

    public Lighting(List<Light> lights) {
        this(lights, Moment.START);
    }

    public static Lighting of(Light... lights) {
        return new Lighting(List.of(lights));
    }

    /** So far into the model's first clip. */
    public Lighting at(double seconds) {
        return at(Moment.of(seconds));
    }

    public Lighting at(Moment other) {
        return new Lighting(lights, other);
    }

    public boolean isAtTimeOf(Lighting other) {
        return time.equals(other.time);
    }

    /** The runs of consecutive lightings that find a model in the same pose. */
    public static List<List<Lighting>> byPose(List<Lighting> lightings, Model model) {
        List<List<Lighting>> runs = new ArrayList<>();
        for (Lighting lighting : lightings) {
            if (runs.isEmpty()
                    || (model.clip() != null
                            && !lighting.isAtTimeOf(runs.getLast().getFirst()))) {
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
