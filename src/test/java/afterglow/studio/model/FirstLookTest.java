package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.Shot;
import afterglow.scenario.DefaultGroups;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstLookTest {
    private static Project projectOf(TraceScene scene, Light... own) {
        return Project.create(
                ModelSource.of(Path.of("flat.obj")),
                scene,
                List.of(own),
                DefaultGroups.suiting(scene),
                Preset.DRAFT.settings());
    }

    private static TraceScene sceneOf(List<Mesh> meshes) {
        return Scenes.traceable(meshes.toArray(Mesh[]::new));
    }

    private static Bounds hall(double metre) {
        return new Bounds(Vec3.ZERO, new Vec3(6, 2.7, 6).times(metre));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1000})
    void theCameraAndTheLampAreInTheLargestRoomWithARoof(double metre) {
        List<Mesh> meshes = new ArrayList<>(Buildings.hallAndCloset());
        meshes.addAll(Buildings.without(Buildings.room("Yard", new Vec3(0, 0, 6.1), new Vec3(14, 2.7, 14)), "+Y"));
        TraceScene scene = sceneOf(Buildings.scaled(meshes, metre));
        Project project = projectOf(scene);

        Shot shot = FirstLook.at(scene, project);

        Vec3 lamp = project.preview().lights().getFirst().position();
        assertThat(lamp.distance(new Vec3(3, 1.95, 3).times(metre))).isLessThan(0.7 * metre);
        assertThat(hall(metre).holds(shot.eye())).isTrue();
        assertThat(shot.eye().y()).isCloseTo(1.65 * metre, withinPercentage(1));
        assertThat(Camera.of(shot).forward().dot(lamp.minus(shot.eye()).normalized()))
                .isGreaterThan(0.95);
    }

    @Test
    void aRooflessInteriorIsEnteredToo() {
        TraceScene scene = sceneOf(Buildings.without(Buildings.hallAndCloset(), "Hall +Y", "Closet +Y"));

        assertThat(hall(1).holds(FirstLook.at(scene, projectOf(scene)).eye())).isTrue();
    }

    @Test
    void theModelsOwnLightsStayAndOnlyADarkRoomGetsALamp() {
        TraceScene scene = sceneOf(Buildings.hallAndCloset());
        Light inHall = Light.point(new Vec3(2, 2, 2), 5);
        Light inCloset = Light.point(new Vec3(7, 2, 1), 5);

        assertThat(projectOf(scene, inHall).preview().lights()).containsExactly(inHall);
        assertThat(projectOf(scene, inCloset).preview().lights()).hasSize(2).endsWith(inCloset);
    }

    @Test
    void theExposureMakesUpForTheLightsStrength() {
        TraceScene scene = sceneOf(Buildings.hallAndCloset());
        Vec3 lamp = new Vec3(3, 2, 3);
        double usual =
                FirstLook.at(scene, projectOf(scene, Light.point(lamp, 10))).exposure();

        assertThat(FirstLook.at(scene, projectOf(scene, Light.point(lamp, 10 * 1024)))
                        .exposure())
                .isEqualTo(usual - 10);
        // 10 cd give the walls about 1 lx, and their albedo of 0.5 doubles that: a radiance of 0.3.
        assertThat(usual).isBetween(-1.0, 1.0);
    }
}
