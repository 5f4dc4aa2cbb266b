package afterglow.studio;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.project.Preset;
import afterglow.project.Setting;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scene.Vec3;
import afterglow.studio.model.Workspace;
import afterglow.testing.Objs;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InteriorPagesTest {
    @Test
    void aLevelIsLitFromInsideAndSizedInMetres(@TempDir Path folder) {
        Path hall = Objs.write(
                folder.resolve("hall.obj"), Objs.box("Hall", new Vec3(0, 0, -9000), new Vec3(12_000, 300, 3000), true));
        try (var robot = new StudioRobot(folder, hall, 1366, 768)) {
            Workspace workspace = robot.workspace;
            assertThat(robot.project().recipe().scenario().inside()).contains(new Region.Inside(100, null));

            robot.clickOn("#scenario-page");
            robot.enter("#one-metre", "1000");
            robot.until(() -> workspace.scenario.problem().orElse("").contains("no free space"));
            robot.enter("#one-metre", "100");
            robot.clickOn("#whole-model");
            assertThat(robot.project().recipe().scenario().groups())
                    .extracting(LightGroup::region)
                    .containsExactly(
                            new Region.Inside(
                                    100, new Region.Box(new Vec3(6000, 150, -3000), new Vec3(12_000, 300, 12_000))),
                            new Region.Inside(100, null));

            robot.clickOn("#quality-page").clickOn("#draft");
            robot.until(() -> workspace.sizing.growth().isPresent()
                    && workspace.sizing.preset().equals(Optional.of(Preset.DRAFT)));
            assertThat(robot.project().recipe().settings().whole(Setting.RESOLUTION))
                    .isGreaterThan(256);

            robot.enter("#density", "1");
            robot.until(() -> workspace.sizing.texelsPerMetre() >= 1 && workspace.sizing.texelsPerMetre() < 1.2);

            robot.clickOn("#scene-page").interact(() -> workspace.selection.select("Hall"));
            robot.enter("#texel-scale", "0.5");
            assertThat(robot.project().model().edit("Hall").texelScale()).isEqualTo(0.5);
        }
    }
}
