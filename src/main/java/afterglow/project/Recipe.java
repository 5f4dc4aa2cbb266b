package afterglow.project;

import afterglow.measure.PointLayout;
import afterglow.scenario.Scenario;

/** Everything besides the model that decides a bake's result. */
public record Recipe(Settings settings, Scenario scenario, PointLayout points) {
    public Recipe withSettings(Settings other) {
        return new Recipe(other, scenario, points);
    }

    public Recipe with(Setting setting, double value) {
        return withSettings(settings.with(setting, value));
    }

    public Recipe withScenario(Scenario other) {
        return new Recipe(settings, other, points);
    }

    public Recipe withPoints(PointLayout other) {
        return new Recipe(settings, scenario, other);
    }
}
