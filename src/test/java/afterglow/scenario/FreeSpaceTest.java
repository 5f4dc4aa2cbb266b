package afterglow.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.InputException;
import afterglow.scene.BackFaces;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FreeSpaceTest {
    private static final Region.Inside INSIDE = new Region.Inside(1, null);
    private static final TraceScene FLAT = scene(Buildings.flat());

    private static TraceScene scene(List<Mesh> meshes) {
        return Scenes.traceable(meshes.toArray(Mesh[]::new));
    }

    private static Scenario torches(Region region) {
        return new Scenario(List.of(LightGroup.of("Torches", Light.Type.SPOT, region, Aim.LEVEL)));
    }

    private static List<Light> draw(TraceScene scene, Region region, int count) {
        return torches(region).draw(scene, count, 1, Scenario.Purpose.TRAINING).stream()
                .map(lighting -> lighting.lights().getFirst())
                .toList();
    }

    private static double share(List<Light> lights, Predicate<Vec3> where) {
        return (double) lights.stream().map(Light::position).filter(where).count() / lights.size();
    }

    @Test
    void torchesAreHeldClearOfWallsAndRoughlyLevelAlsoOverFurniture() {
        List<Light> lights = draw(FLAT, INSIDE, 1000);

        assertThat(lights).allSatisfy(light -> {
            assertThat(light.position().y()).isBetween(1.2, 2.21);
            assertThat(light.position().x()).isBetween(0.48, 7.52);
            assertThat(light.position().z()).isBetween(0.48, 4.52);
            assertThat(Math.toDegrees(Math.asin(light.direction().y()))).isBetween(-30.0, 15.0);
        });
        assertThat(share(lights, at -> Math.abs(at.x() - 4) < 0.58 && at.z() < 4))
                .isZero();
        assertThat(share(lights, at -> at.x() < 2 && at.z() < 2 && at.y() < 1.7))
                .isGreaterThan(0.03);
        assertThat(lights.stream()
                        .map(Light::direction)
                        .reduce(Vec3.ZERO, Vec3::plus)
                        .times(new Vec3(1, 0, 1))
                        .length())
                .isLessThan(100);
    }

    @Test
    void storeysGetLightsInProportionToTheirFreeSpace() {
        List<Mesh> house = Stream.of(
                        Buildings.room("Hall", Vec3.ZERO, new Vec3(7, 6, 5)),
                        Buildings.room("Attic", new Vec3(0, 6.2, 0), new Vec3(3, 3, 5)))
                .flatMap(List::stream)
                .toList();

        // 2 x 4 m upstairs and 6 x 4 m below; three standard deviations.
        assertThat(share(draw(scene(house), INSIDE, 2000), at -> at.y() > 6)).isCloseTo(0.25, within(0.03));
    }

    @Test
    void noLightStandsOnTheRoofOrWithinADoubleSidedSolid() {
        List<Mesh> hall = Stream.of(
                        Buildings.room("Hall", Vec3.ZERO, new Vec3(10, 4, 5)),
                        Buildings.block("Pillar", new Vec3(0.5, 0.01, 0.5), new Vec3(3.5, 3.5, 4)),
                        Buildings.block("Beam", new Vec3(0, 3.1, 2.2), new Vec3(10, 0.3, 0.6)))
                .flatMap(List::stream)
                .map(mesh -> BackFaces.add(mesh, _ -> true))
                .toList();

        assertThat(share(draw(scene(hall), INSIDE, 300), at -> at.y() > 2.21 || at.x() < 4))
                .isZero();
    }

    @Test
    void aBoxLimitsTheRegion() {
        var secondRoom = new Region.Box(new Vec3(6, 1, 2.5), new Vec3(3, 4, 5));

        assertThat(share(draw(FLAT, new Region.Inside(1, secondRoom), 200), at -> at.x() >= 4.5))
                .isOne();
    }

    @Test
    void theMetreScalesPlacesAndKeepsBrightness() {
        Light metres = draw(FLAT, INSIDE, 1).getFirst();
        Light millimetres = draw(scene(Buildings.scaled(Buildings.flat(), 1000)), new Region.Inside(1000, null), 1)
                .getFirst();

        assertThat(millimetres.position().distance(metres.position().times(1000)))
                .isLessThan(1);
        assertThat(millimetres.intensity() / metres.intensity()).isCloseTo(1e6, within(1.0));
    }

    @Test
    void moreLightingsKeepTheEarlierOnes() {
        assertThat(draw(FLAT, INSIDE, 20)).startsWith(draw(FLAT, INSIDE, 10).toArray(Light[]::new));
    }

    @Test
    void aRegionWithNoFreeSpaceIsRefused() {
        assertThatThrownBy(() -> draw(FLAT, new Region.Inside(100, null), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("no free space", "metre of 100");
    }

    @Test
    void onlyLightsThatAPlayerCouldHoldCountAsTrained() {
        Scenario scenario = torches(INSIDE);
        List<Light> own = draw(FLAT, INSIDE, 100);
        Light torch = own.getFirst();

        assertThat(own).allMatch(light -> scenario.whyUntrained(light, FLAT).isEmpty());
        assertThat(scenario.whyUntrained(torch.withPose(new Vec3(7.8, 1, 2), Vec3.Z), FLAT))
                .isEmpty();
        for (Vec3 position : List.of(new Vec3(6, 0.2, 2), new Vec3(8.05, 1.5, 2), new Vec3(4, 1.5, 2))) {
            assertThat(scenario.whyUntrained(torch.withPose(position, Vec3.Z), FLAT)
                            .orElseThrow())
                    .contains("outside the region");
        }
        assertThat(scenario.whyUntrained(torch.withPose(torch.position(), Vec3.Y), FLAT)
                        .orElseThrow())
                .contains("points another way");
    }
}
