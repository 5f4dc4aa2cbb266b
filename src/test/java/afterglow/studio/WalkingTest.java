package afterglow.studio;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.studio.tools.ScenarioTool;
import afterglow.testing.Buildings;
import afterglow.viewport.Camera;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import org.jcodec.api.FrameGrab;
import org.jcodec.common.io.NIOUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The workflows of a room, by real mouse and key events. */
class WalkingTest extends WindowTest {
    private static final Bounds HALL = new Bounds(Vec3.ZERO, new Vec3(6, 2.7, 6));

    @Override
    Path opened() {
        return Buildings.writeHallAndCloset(folder);
    }

    private Camera camera() {
        return robot.get(workspace.viewing::camera);
    }

    private Point2D middle() {
        return robot.point("#viewport").query();
    }

    private void face(Vec3 eye, Vec3 look) {
        robot.interact(() -> workspace.viewing.setCamera(Camera.standing(eye, look, workspace.scene.bounds())));
    }

    @Test
    void aRoomOpensLitFromWithinAndIsWalkedWithATorch() {
        Camera start = camera();
        assertThat(HALL.holds(start.eye())).isTrue();
        robot.settle();
        assertThat(robot.colourAt(middle().add(150, 60)).y()).isGreaterThan(0.25);

        robot.clickOn("#torch").moveTo(middle()).press(MouseButton.SECONDARY).moveBy(60, 0);
        assertThat(camera().yaw()).isLessThan(start.yaw() - 0.1);
        assertThat(camera().eye().distance(start.eye())).isLessThan(1e-9);
        robot.press(KeyCode.W);
        robot.until(() -> workspace.viewing.camera().eye().distance(start.eye()) > 0.3);
        robot.release(KeyCode.W).release(MouseButton.SECONDARY);

        assertThat(robot.get(workspace::isMoving)).isFalse();
        assertThat(camera().eye().minus(start.eye()).normalized().dot(camera().forward()))
                .isGreaterThan(0.999);
        Light torch = robot.get(workspace.preview::shown).lights().getFirst();
        assertThat(torch.position().distance(camera().eye())).isLessThan(0.4);

        robot.push(KeyCode.L);
        assertThat(robot.project().preview().lights()).containsExactly(torch);

        face(new Vec3(3, 1.6, 3), new Vec3(6, 1.6, 3));
        robot.push(KeyCode.SHIFT, KeyCode.L).clickOn(middle());
        assertThat(robot.project().preview().lights().getFirst().position().distance(new Vec3(5.4, 1.6, 3)))
                .isLessThan(0.02);
    }

    @Test
    void theRoofIsCutMeshesAreHiddenAndAViewIsKept() {
        face(new Vec3(3, 1.6, 1.5), new Vec3(6, 1.6, 1.5));
        Camera standing = camera();
        robot.clickOn("#named-views")
                .clickOn("Save this view…")
                .write("Wall", 0)
                .push(KeyCode.ENTER);
        robot.until(() -> workspace.viewing.namedViews().containsKey("Wall"));

        robot.interact(robot.stage::requestFocus);
        robot.clickOn(middle().add(150, 90)).push(KeyCode.H);
        assertThat(robot.get(workspace.viewing::cutaway).hidden()).containsExactly("Hall +X");
        robot.push(KeyCode.SLASH);
        assertThat(robot.text("#hidden-notice > .label")).startsWith("17 meshes");
        robot.push(KeyCode.ALT, KeyCode.H).push(KeyCode.X);
        assertThat(robot.get(workspace.viewing::cutaway).hidden()).isEmpty();
        robot.drag("#cut-height-slider .thumb").dropBy(-60, 0);
        assertThat(robot.get(workspace.viewing::cutaway).height()).isLessThan(1.2);

        robot.clickOn("#named-views").clickOn("Wall");
        assertThat(camera().eye().distance(standing.eye())).isLessThan(1e-9);
        assertThat(robot.shows("#cut-notice")).isFalse();
    }

    private Node row(String name) {
        return robot.get(() -> robot.lookup((Node node) -> node instanceof ListCell<?> cell
                        && cell.isVisible()
                        && !cell.isEmpty()
                        && name.equals(cell.getAccessibleText()))
                .query());
    }

    @Test
    void theOutlinerTheAtlasAndTheViewportShareASelection() {
        robot.until(() -> !workspace.outliner.rows().isEmpty());
        robot.clickOn("#search-meshes").write("crate", 0);
        robot.clickOn(row("Crate -X"))
                .press(KeyCode.SHIFT)
                .clickOn(row("Crate -Y"))
                .release(KeyCode.SHIFT);
        robot.enter("#texel-scale", "2");
        assertThat(robot.project().model().meshes()).containsOnlyKeys("Crate -X", "Crate +X", "Crate -Y");

        robot.clickOn(row("Crate +Y")).push(KeyCode.F);
        assertThat(camera().target().distance(new Vec3(0.5, 0.81, 0.5))).isLessThan(0.01);

        robot.push(KeyCode.U);
        robot.until(() -> workspace
                .uvView
                .meshAt(0.2, 0.2)
                .filter(name -> name.startsWith("Hall"))
                .isPresent());
        Point2D onAtlas = robot.get(() -> {
            var picture = robot.lookup("#uv-picture").queryAs(Pane.class);
            double side = Math.min(picture.getWidth(), picture.getHeight()) - 16;
            return picture.localToScreen(picture.getWidth() / 2 - 0.3 * side, picture.getHeight() / 2 - 0.3 * side);
        });
        robot.sleep(200);
        Vec3 painted = robot.colourAt(onAtlas);
        assertThat(painted.max() - Math.min(painted.x(), Math.min(painted.y(), painted.z())))
                .as("the colour of a mesh, where the panel is grey")
                .isGreaterThan(0.04);
        robot.clickOn(onAtlas);
        assertThat(robot.get(workspace.selection::names))
                .singleElement()
                .asString()
                .startsWith("Hall");
    }

    @Test
    void aBoxIsAddedInViewAndDraggedIndoors() {
        face(new Vec3(3, 1.6, 5.5), new Vec3(3, 1.5, 0));
        robot.clickOn("#scenario-page").clickOn("#add-box");
        assertThat(HALL.holds(camera().eye())).isTrue();
        double before = robot.get(workspace.scenario::frame).center().x();

        robot.dragBy(robot.handle(new ScenarioTool(workspace), "Region X"), 60, 0);

        assertThat(robot.project().recipe().scenario().inside().orElseThrow().without())
                .singleElement()
                .matches(box -> box.center().x() > before + 0.2);
    }

    @Test
    @Tag("slow")
    void aDraftBringsBounceLightAndAWalkIsRecorded() throws Exception {
        robot.choose("#left-view", "Indirect");
        robot.clickOn("#quality-page").clickOn("#automatic-draft");
        assertThat(robot.shows("#drafting-notice")).isTrue();
        robot.until(() -> workspace.comparison.left().bake().isPresent());
        robot.settle();
        assertThat(robot.colourAt(middle().add(150, 60)).y()).isGreaterThan(0.2);
        assertThat(robot.text("#left-readout")).startsWith("Draft");

        Path film = folder.resolve("walk.mp4");
        robot.picks.add(film);
        robot.clickOn("#record").clickOn("Record what I do…");
        robot.dragBy(middle().add(0, 150), 80, 0);
        robot.clickOn("#finish-recording");
        robot.until(() -> Files.exists(film));

        try (var channel = NIOUtils.readableChannel(film.toFile())) {
            assertThat(FrameGrab.createFrameGrab(channel)
                            .getVideoTrack()
                            .getMeta()
                            .getTotalFrames())
                    .isGreaterThan(3);
        }
    }
}
