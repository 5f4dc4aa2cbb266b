package afterglow.scene;

import java.util.List;

/** The lights that shine at one time. */
public record Lighting(List<Light> lights) {
    public Lighting {
        lights = List.copyOf(lights);
    }

    public static Lighting of(Light... lights) {
        return new Lighting(List.of(lights));
    }

    /** What a renderer without sampled lights shows, and what the direct vector measures. */
    public List<Light> punctual() {
        return lights.stream().flatMap(light -> light.punctual().stream()).toList();
    }
}
