package afterglow.studio;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.Baker;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.Images;
import afterglow.formats.gltf.GlbWriter;
import afterglow.measure.PointLayout;
import afterglow.project.MeshEdit;
import afterglow.samples.Hairball;
import afterglow.scenario.Region;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import afterglow.studio.model.Page;
import afterglow.studio.model.PointEditor;
import afterglow.studio.tools.LightTool;
import afterglow.studio.tools.ScenarioTool;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.transfer.Part;
import afterglow.viewport.Camera;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class EditingTest extends WindowTest {
    private static final Vec3 BACK_WALL = new Vec3(0.5, 1.5, -1);

    @Test
    void aMeshIsPickedRetexturedAndLeftWithoutALightmap() {
        FileAccess.write(folder.resolve("blue.png"), Images.encodePng(1, 1, new byte[] {0, 0, -1, -1}));
        robot.picks.add(folder.resolve("blue.png"));

        robot.clickOn("#scene-page");
        robot.choose("#left-view", "Material");
        robot.clickOn(robot.onScreen(BACK_WALL))
                .clickOn("#texture")
                .clickOn("#receives-a-lightmap")
                .clickOn("#start-page");

        assertThat(robot.project().model().meshes())
                .containsExactly(Map.entry(
                        "Back wall",
                        MeshEdit.NONE.withTexture(folder.resolve("blue.png")).withReceivesLightmap(false)));
        robot.until(() -> robot.window
                        .frame()
                        .orElseThrow()
                        .panes()
                        .getFirst()
                        .model()
                        .meshes()
                        .get(2)
                        .lightmapUvs()
                == null);
        robot.settle();
        assertThat(robot.colourAt(robot.onScreen(BACK_WALL))).matches(colour -> colour.z() > 0.8 && colour.x() < 0.05);
    }

    @Test
    void pointsAreAddedMovedBoxedPinnedDeletedPaintedAndRelaxed() {
        PointEditor points = workspace.points;
        robot.clickOn("#points-page");
        robot.enter("#points", "100");
        robot.until(() -> points.points().size() == 100);

        robot.clickOn("#add-points").clickOn(robot.onScreen(BACK_WALL));
        assertThat(robot.get(points::points))
                .hasSize(101)
                .last()
                .matches(point -> point.pinned() && point.position().distance(BACK_WALL) < 0.03);

        robot.push(KeyCode.V).drag(robot.onScreen(BACK_WALL)).dropTo(robot.onScreen(new Vec3(1, 1, 0)));
        assertThat(robot.get(points::points).getLast().normal()).isEqualTo(Vec3.X.times(-1));
        robot.push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(robot.get(points::points).getLast().normal()).isEqualTo(Vec3.Z);

        robot.push(KeyCode.B).drag(robot.onScreen(new Vec3(-1, 2, -1))).dropTo(robot.onScreen(new Vec3(1, 1.3, -1)));
        Set<Integer> boxed = robot.get(points::selection);
        assertThat(boxed).contains(100).hasSizeBetween(2, 15);
        robot.clickOn("#pin");
        assertThat(robot.get(points::pinnedCount)).isEqualTo(boxed.size());
        robot.push(KeyCode.DELETE);
        assertThat(robot.get(points::count)).isEqualTo(101 - boxed.size());
        robot.clickOn("#relax");
        assertThat(robot.project().recipe().points().placed()).isEmpty();

        robot.clickOn("#paint-density");
        robot.dragBy(robot.onScreen(BACK_WALL), -80, 0);
        assertThat(robot.project().recipe().points().density()).hasSizeGreaterThan(2);
        robot.push(KeyCode.SHORTCUT, KeyCode.Z).clickOn("#light").clickOn("#hull");
        assertThat(robot.project().recipe().points())
                .isEqualTo(PointLayout.AUTOMATIC.withPlacement(PointLayout.Placement.HULL));
        robot.until(() -> points.directLight().isPresent());
    }

    @Test
    void aScenarioIsShapedWithGizmosAndSteppedThrough() {
        var tool = new ScenarioTool(workspace);
        robot.clickOn("#scenario-page");
        Region.Box before = (Region.Box) robot.get(workspace.scenario::group).region();

        robot.dragBy(robot.handle(tool, "Size X"), -30, 0);
        robot.press(KeyCode.CONTROL);
        robot.dragBy(robot.handle(tool, "Region Y"), 25, -37);
        robot.release(KeyCode.CONTROL);

        Region.Box after = (Region.Box) robot.get(workspace.scenario::group).region();
        assertThat(after.size().x()).isGreaterThan(before.size().x() + 0.2);
        assertThat(after.center().x()).isEqualTo(before.center().x());
        assertThat(after.center().y())
                .isGreaterThan(before.center().y())
                .matches(y -> Math.abs(10 * y - Math.rint(10 * y)) < 1e-9);

        robot.clickOn("#add-group").clickOn("#add-directional");
        robot.enter("#weight", "2,5");
        robot.clickOn("#disc");
        robot.dragBy(robot.handle(tool, "Aim"), 20, 0);
        assertThat(robot.project().recipe().scenario().groups().getLast())
                .matches(group -> group.weight() == 2.5
                        && group.region() instanceof Region.Disc
                        && group.aim().vector().x() > 0.1);
        robot.until(() -> workspace
                .scenario
                .drawn()
                .equals(Baker.trainingLightings(workspace.scene.asset().orElseThrow(), workspace.document.recipe())));
        robot.clickOn("#next-lighting").clickOn("#next-lighting");
        assertThat(robot.get(workspace.preview::shown))
                .isEqualTo(robot.get(workspace.scenario::drawn).get(1));
    }

    @Test
    void equalLightGroupsHaveTheirOwnNumbers() {
        robot.clickOn("#scenario-page");

        robot.interact(() -> workspace.scenario.add(Light.Type.POINT));
        robot.interact(() -> workspace.scenario.add(Light.Type.POINT));

        assertThat(robot.lookup("#light-groups").<String>queryListView().getItems())
                .extracting(title -> title.charAt(0))
                .containsExactly('1', '2', '3');
    }

    @Test
    void theCameraReturnsFromTheScenarioPageUnlessAnotherModelWasOpened() {
        Camera start = robot.get(workspace.viewing::camera);
        robot.clickOn("#scenario-page").clickOn("#scene-page");
        assertThat(robot.get(workspace.viewing::camera)).isEqualTo(start);

        Path model = folder.resolve("floor.glb");
        FileAccess.write(model, GlbWriter.encode(Model.of(List.of(Scenes.floor(Vec3.ONE)))));
        robot.clickOn("#scenario-page").interact(() -> workspace.storage.open(model));
        robot.until(
                () -> workspace.page() == Page.SCENE && workspace.scene.asset().isPresent());

        assertThat(robot.get(workspace.viewing::camera).target())
                .isEqualTo(robot.get(workspace.scene::bounds).center());
    }

    @Test
    void previewLightsWarnWhenTheyLeaveTheScenario() {
        Lighting before = robot.project().preview();
        assertThat(robot.shows("#untrained-notice")).isFalse();

        robot.dragBy(robot.handle(new LightTool(workspace), "Light"), 0, 250);
        assertThat(robot.text("#untrained-notice > .label")).contains("outside the region");
        robot.push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(robot.project().preview()).isEqualTo(before);

        robot.clickOn("#preview-page").clickOn("#add-light").clickOn("#add-point");
        assertThat(robot.text("#untrained-notice > .label")).contains("Light 2 is of a type that");
        robot.clickOn("#orbit-lights");
        robot.until(() -> workspace
                        .preview
                        .shown()
                        .lights()
                        .getFirst()
                        .position()
                        .distance(before.lights().getFirst().position())
                > 0.1);
        robot.clickOn("#orbit-lights");
        assertThat(robot.get(workspace.document::undoName)).contains("Turn lights");
    }

    @Test
    void theCameraFollowsBlendersAndPaintersGesturesAndIsNotUndone() {
        Supplier<Camera> camera = () -> robot.get(workspace.viewing::camera);
        Camera start = camera.get();
        Point2D empty = robot.onScreen(new Vec3(0, -0.3, 1));

        robot.dragBy(empty, 40, 0);
        assertThat(camera.get().yaw()).isLessThan(start.yaw() - 0.2);
        robot.press(KeyCode.SHIFT)
                .drag(empty, MouseButton.MIDDLE)
                .dropBy(0, -40)
                .release(KeyCode.SHIFT);
        assertThat(camera.get().target().y()).isLessThan(start.target().y() - 0.1);
        robot.press(KeyCode.ALT)
                .drag(empty, MouseButton.SECONDARY)
                .dropBy(60, 0)
                .release(KeyCode.ALT);
        assertThat(camera.get().distance()).isLessThan(0.9 * start.distance());
        robot.clickOn(empty).push(KeyCode.F);
        assertThat(camera.get().target()).isEqualTo(start.target());
        robot.scroll(3, VerticalDirection.DOWN);
        assertThat(camera.get().distance()).isGreaterThan(start.distance());
        assertThat(robot.get(workspace.document::undoName)).isEmpty();

        robot.press(KeyCode.SHIFT)
                .drag(empty, MouseButton.SECONDARY)
                .dropBy(60, 0)
                .release(KeyCode.SHIFT);
        assertThat(robot.get(workspace.document::undoName)).contains("Turn lights");
    }

    @Test
    void aMeshIsMadeTranslucentAndLitByASkyBesideClassicalPrt() {
        robot.clickOn("#scene-page")
                .clickOn(robot.onScreen(new Vec3(0.3, 0.3, 0.66)))
                .clickOn("#subsurface")
                .clickOn("#jade");
        robot.clickOn("#preview-page")
                .clickOn("#sky")
                .clickOn("#scenario-page")
                .clickOn("#sky")
                .clickOn("#start-page");
        robot.choose("#right-view", "Classical PRT");
        robot.bake();
        robot.until(() -> workspace.comparison.right().hasError());
        robot.settle();

        assertThat(robot.get(workspace.baking::bake).orElseThrow().transfer().parts())
                .extracting(Part::gamma)
                .containsExactly(1.0, 2.2);
        Point2D block = robot.onScreen(new Vec3(0.3, 0.3, 0.66));
        for (Point2D side : List.of(
                block, block.add(robot.get(() -> robot.window.surface().lens().width()), 0))) {
            assertThat(robot.colourAt(side)).matches(colour -> colour.y() > 0.2 && colour.y() > 1.2 * colour.x());
        }
    }

    @Test
    void aClipIsChosenAndScrubbedAndStrandsAreRecoloured() {
        robot.picks.add(SharedModels.path("fox/Fox.glb"));
        robot.clickOn("#open");
        robot.until(() -> workspace.document.name().equals("Fox") && robot.shows("#animation"));
        robot.choose("#animation", "Run");
        robot.until(() -> robot.shows("#play-clip"));
        robot.enter("#time", "0,5");
        robot.until(() -> robot.window.frame().orElseThrow().lighting().time().seconds() == 0.5);
        robot.interact(() -> workspace.scene.setClips(List.of("Run", "Walk")));
        robot.until(() -> robot.shows("#blend-with"));
        robot.choose("#blend-with", "Walk");
        robot.until(() ->
                robot.window.frame().orElseThrow().lighting().time().plays().size() == 2);
        robot.clickOn("#play-clip");
        robot.until(() -> workspace.preview.playback.time() != 0.5);

        FileAccess.write(folder.resolve("tuft.hair"), HairFile.encode(Hairball.grow(200, 1)));
        robot.interact(() -> workspace.storage.open(folder.resolve("tuft.hair")));
        robot.until(() -> workspace.document.name().equals("tuft")
                && workspace.scene.asset().isPresent());
        robot.clickOn(robot.onScreen(Vec3.ZERO)).clickOn("#melanin");
        assertThat(robot.project().model().edit("Hair").scattering())
                .extracting("pigment")
                .isEqualTo(Scattering.Hair.Pigment.MELANIN);
    }
}
