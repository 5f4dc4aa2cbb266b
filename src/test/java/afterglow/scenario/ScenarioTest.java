package afterglow.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.base.Rng;
import afterglow.scenario.Scenario.Purpose;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.trace.TraceScene;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioTest {
    private static final TraceScene BOX = Scenes.load(Scenes.cornell().model()).scene();
    private static final Bounds BOUNDS = BOX.model().bounds();

    private static List<Light> draw(int count, LightGroup... groups) {
        return new Scenario(List.of(groups))
                .draw(BOX, count, 1, Purpose.TRAINING).stream()
                        .flatMap(lighting -> lighting.lights().stream())
                        .toList();
    }

    @Test
    void theDefaultSpotsFillTheUpperHemisphereAndHitTheModel() {
        List<Light> lights = draw(2000, DefaultGroups.of(Light.Type.SPOT, BOX));

        assertThat(lights).hasSize(2000).allSatisfy(light -> {
            assertThat(light.position().distance(BOUNDS.center()) / BOUNDS.radius())
                    .isBetween(1.2, 2.0);
            assertThat(light.position().y())
                    .isGreaterThanOrEqualTo(BOUNDS.center().y());
            assertThat(Math.toDegrees(light.outerConeAngle())).isBetween(20.0, 35.0);
            assertThat(light.innerConeAngle()).isCloseTo(0.6 * light.outerConeAngle(), within(1e-12));
            assertThat(BOX.pick(light.position(), light.direction())).isPresent();
        });
        // Uniform over a hemisphere, the height of the direction is uniform.
        assertThat(lights.stream()
                        .mapToDouble(light -> light.position()
                                .minus(BOUNDS.center())
                                .normalized()
                                .y())
                        .average()
                        .orElseThrow())
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void pointLightsGoInsideARoomAndAroundAnObject() {
        assertThat(DefaultGroups.of(Light.Type.POINT, BOX).region().shape()).isEqualTo(Region.Shape.BOX);
        assertThat(DefaultGroups.of(Light.Type.POINT, Scenes.traceable(Shapes.soup(20, 0.3, new Rng(1))))
                        .region()
                        .shape())
                .isEqualTo(Region.Shape.SHELL);
    }

    @Test
    void seedsRepeatAndPurposesNeverShareLightings() {
        var scenario = new Scenario(List.of(DefaultGroups.of(Light.Type.DIRECTIONAL, BOX)));
        List<Lighting> training = scenario.draw(BOX, 50, 1, Purpose.TRAINING);

        assertThat(scenario.draw(BOX, 20, 1, Purpose.TRAINING)).isEqualTo(training.subList(0, 20));
        assertThat(scenario.draw(BOX, 50, 2, Purpose.TRAINING)).doesNotContainAnyElementsOf(training);
        assertThat(scenario.draw(BOX, 50, 1, Purpose.EVALUATION)).doesNotContainAnyElementsOf(training);
        assertThat(scenario.draw(BOX, 50, 1, Purpose.FILES)).doesNotContainAnyElementsOf(training);
    }

    @Test
    void groupsAreDrawnByWeightWithTheirColourAndNumber() {
        LightGroup reds = DefaultGroups.of(Light.Type.POINT, BOX)
                .withWeight(3)
                .withColor(Vec3.X, 0)
                .withLightsPerLighting(2);

        List<Light> lights = draw(2000, reds, DefaultGroups.of(Light.Type.SPOT, BOX));

        assertThat((double) lights.stream()
                        .filter(light -> light.color().equals(Vec3.X))
                        .count())
                .isCloseTo(3000, withinPercentage(4));
    }

    @ParameterizedTest
    @EnumSource(names = {"SHELL", "BOX", "DISC"})
    void aScenarioCoversItsOwnLightsAndNoOthers(Region.Shape shape) {
        for (Light.Type type : EnumSet.complementOf(EnumSet.of(Light.Type.ENVIRONMENT))) {
            LightGroup group = DefaultGroups.of(type, BOX)
                    .withRegion(DefaultGroups.region(shape, BOX).frame(BOUNDS).movedTo(new Vec3(0, 3, 0)));
            var scenario = new Scenario(List.of(group));
            Light fromBelow = draw(1, group).getFirst().withPose(new Vec3(0, -9, 0), Vec3.Y);

            assertThat(draw(30, group))
                    .allMatch(light -> scenario.whyUntrained(light, BOX).isEmpty());
            assertThat(scenario.whyUntrained(fromBelow, BOX)).isPresent();
        }
    }
}
