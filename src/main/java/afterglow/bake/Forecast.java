package afterglow.bake;

import java.util.Map;

/** The seconds that the stages of a bake would take on the machine that {@link Workload} was measured on, with this one's cores. */
public record Forecast(Map<Stage, Double> seconds) {
    public Forecast {
        seconds = Map.copyOf(seconds);
    }

    public double of(Stage stage) {
        return seconds.getOrDefault(stage, 0.0);
    }
}
