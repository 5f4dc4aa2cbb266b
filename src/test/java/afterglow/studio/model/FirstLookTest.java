package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.scenario.DefaultGroups;
import afterglow.scene.Mesh;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FirstLookTest {
    private static Vec3 eye(List<Mesh> meshes) {
        TraceScene scene = Scenes.traceable(meshes.toArray(Mesh[]::new));
        Project project = Project.create(
                ModelSource.of(Path.of("flat.obj")),
                scene,
                List.of(),
                DefaultGroups.suiting(scene),
                Preset.DRAFT.settings());
        return FirstLook.at(scene, project).eye();
    }

    @Test
    void theCameraStandsInsideOnlyIfARoofHidesTheLamp() {
        List<Mesh> house = Stream.concat(
                        Buildings.flat().stream(),
                        Buildings.block("House", Vec3.ONE.times(-0.2), new Vec3(8.4, 3.1, 5.4)).stream())
                .toList();

        assertThat(eye(house))
                .matches(eye ->
                        eye.x() > 0 && eye.x() < 8 && eye.y() > 1.2 && eye.y() < 2.2 && eye.z() > 0 && eye.z() < 5);
        assertThat(eye(Buildings.without(house, "Flat +Y", "House +Y")).y()).isGreaterThan(3);
    }
}
