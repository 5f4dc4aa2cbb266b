package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.asset.Asset;
import afterglow.bake.Baker;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Shot;
import afterglow.scenario.Region;
import afterglow.scene.Bounds;
import afterglow.scene.Cutaway;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.studio.tools.Lens;
import afterglow.studio.tools.PointTool;
import afterglow.studio.tools.Pointer;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.viewport.Camera;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The view models in a hall with a sealed closet beside it. */
class IndoorsTest {
    private static final Bounds HALL = new Bounds(Vec3.ZERO, new Vec3(6, 2.7, 6));
    private static final Vec3 EYE = new Vec3(3, 1.6, 5);

    @TempDir
    Path folder;

    private Bench bench;
    private Workspace workspace;
    private Viewing viewing;
    private PreviewLights preview;

    @BeforeEach
    void open() {
        bench = new Bench(folder).open(Buildings.writeHallAndCloset(folder));
        workspace = bench.workspace;
        viewing = workspace.viewing;
        preview = workspace.preview;
        viewing.setCamera(Camera.standing(EYE, EYE.minus(Vec3.Z), workspace.scene.bounds()));
    }

    @AfterEach
    void close() {
        bench.close();
    }

    private Vec3 flyFor(double seconds, Flight.Move move) {
        Vec3 from = viewing.camera().eye();
        workspace.flight.hold(move, true);
        for (int step = 0; step < 20; step++) {
            workspace.advance(seconds / 20);
        }
        workspace.flight.hold(move, false);
        return viewing.camera().eye().minus(from);
    }

    @Test
    void aFlightGoesAtAWalkingPaceThatTheWheelChangesAndEditsNothing() {
        assertThat(flyFor(1, Flight.Move.FORWARD).distance(Vec3.Z.times(-2.5))).isLessThan(1e-9);
        workspace.flight.changeSpeed(-200 * Math.log(2));
        assertThat(flyFor(0.4, Flight.Move.UP).distance(Vec3.Y.times(0.5))).isLessThan(1e-9);

        assertThat(workspace.isMoving()).isFalse();
        assertThat(workspace.document.undoName()).isEmpty();
    }

    @Test
    void aTorchFollowsTheCameraAndIsAnEditOnlyOnceItIsLeftSomewhere() {
        Lighting before = preview.shown();
        preview.setCarrying(true);
        flyFor(0.5, Flight.Move.LEFT);

        Light torch = preview.shown().lights().getFirst();
        assertThat(preview.shown().lights()).hasSize(1);
        assertThat(torch.type()).isEqualTo(Light.Type.SPOT);
        assertThat(torch.position().distance(viewing.camera().eye())).isBetween(0.1, 0.4);
        assertThat(torch.direction().dot(viewing.camera().forward())).isGreaterThan(0.99);
        assertThat(workspace.document.project().preview()).isEqualTo(before);

        preview.putAtCamera();
        flyFor(0.5, Flight.Move.RIGHT);
        assertThat(preview.shown().lights()).containsExactly(torch);
        workspace.document.undo();
        assertThat(preview.shown()).isEqualTo(before);
    }

    @Test
    void aLightOnAWallOrAFloorStandsWhereTheBakeIsTrained() {
        for (Vec3 towards : List.of(Vec3.X, new Vec3(0, -1, -1))) {
            SurfacePoint clicked =
                    viewing.pick(EYE, towards.normalized()).orElseThrow().point();
            preview.putOn(clicked);

            Light light = preview.selected().orElseThrow();
            assertThat(light.position().minus(clicked.position()).normalized().dot(clicked.normal()))
                    .isGreaterThan(0.999);
            assertThat(workspace
                            .document
                            .recipe()
                            .scenario()
                            .whyUntrained(
                                    light, workspace.scene.asset().orElseThrow().scene()))
                    .isEmpty();
        }
    }

    @Test
    void anOrbitingLampStaysInItsRoom() {
        preview.edit("Move", light -> light.withPose(new Vec3(5.3, 1.9, 0.8), light.direction()));

        List<Vec3> path = preview.loop(24).stream()
                .map(lighting -> lighting.lights().getFirst().position())
                .toList();

        assertThat(path).allMatch(HALL.scaled(0.9)::holds);
        assertThat(path.getFirst().distance(path.get(12))).isGreaterThan(1);
    }

    @Test
    void theCutOpensTheRoomsToTheEyeAndToPickingAndIsNoEdit() {
        Camera standing = viewing.camera();
        Vec3 above = new Vec3(3, 2.6, 3);
        Vec3 up = Vec3.Y;
        assertThat(viewing.pick(above, up)).isPresent();

        viewing.setCut(true);
        assertThat(viewing.cutaway().height()).isCloseTo(1.9, within(0.01));
        assertThat(viewing.isIndoors()).isFalse();
        assertThat(viewing.pick(above, up)).isEmpty();
        assertThat(viewing.hasWorkLight(Page.SCENE)).isTrue();

        viewing.setCut(false);
        assertThat(viewing.camera()).isEqualTo(standing);
        assertThat(workspace.document.isModified()).isFalse();
    }

    @Test
    void aClickGoesThroughAHiddenMeshAndIsolatingTwiceShowsAll() {
        Vec3 eye = new Vec3(3, 1.6, 1);
        workspace.selection.clickAlong(eye, Vec3.X, Moment.START, viewing.cutaway(), false);
        viewing.setHidden(workspace.selection.names(), true);
        workspace.selection.clickAlong(eye, Vec3.X, Moment.START, viewing.cutaway(), true);
        assertThat(workspace.selection.names()).containsExactlyInAnyOrder("Hall +X", "Closet +X");

        viewing.isolate(workspace.selection.names());
        assertThat(viewing.cutaway().hidden()).hasSize(16).doesNotContain("Hall +X");
        viewing.isolate(workspace.selection.names());
        assertThat(viewing.cutaway()).isEqualTo(Cutaway.NONE);
    }

    @Test
    void theCameraAndNamedViewsComeBackWithTheProject() {
        viewing.saveView("Door");
        viewing.setCut(true);
        viewing.setLook(viewing.look().withExposure(3));
        Shot last = viewing.shot();
        Path file = folder.resolve("house.afterglow");
        workspace.save(file, () -> {});
        bench.until(() -> workspace.document.file().isPresent());
        assertThat(workspace.document.isModified()).isFalse();

        try (Bench again = new Bench(folder).open(file)) {
            Viewing reopened = again.workspace.viewing;
            assertThat(reopened.camera().eye().distance(last.eye())).isLessThan(1e-9);
            assertThat(reopened.cutaway().height()).isEqualTo(last.cutHeight());
            assertThat(reopened.look().exposure()).isEqualTo(3);

            reopened.show(reopened.namedViews().get("Door"));
            assertThat(reopened.camera().eye().distance(EYE)).isLessThan(1e-9);
            assertThat(reopened.cutaway().isCut()).isFalse();
        }
    }

    @Test
    void aBoxKeepsEveryKindOfLightOutAndIsSaved() {
        workspace.setPage(Page.SCENARIO);
        ScenarioEditor editor = workspace.scenario;
        editor.addTrim();
        assertThat(HALL.holds(editor.frame().center())).isTrue();
        var closet = new Region.Box(new Vec3(7.5, 1.35, 1.5), Vec3.ONE.times(3));
        editor.setFrame(closet);

        Asset asset = workspace.scene.asset().orElseThrow();
        Recipe recipe = workspace.document.recipe().with(Setting.LIGHTS, 128);
        assertThat(Baker.trainingLightings(asset, recipe))
                .allMatch(lighting -> HALL.holds(lighting.lights().getFirst().position()));
        bench.until(() -> editor.floorPlan().isPresent());
        assertThat(editor.floorPlan().orElseThrow().spots())
                .anyMatch(spot -> closet.distanceTo(spot.place()) == 0)
                .allMatch(
                        spot -> spot.place().x() > 0.45 && Math.abs(spot.place().x() - 6) > 0.45);

        Path file = folder.resolve("house.afterglow");
        ProjectFile.write(file, workspace.document.project());
        assertThat(ProjectFile.read(file)).isEqualTo(workspace.document.project());

        editor.removeTrim();
        assertThat(Baker.trainingLightings(asset, workspace.document.recipe().with(Setting.LIGHTS, 128)))
                .anyMatch(lighting -> !HALL.holds(lighting.lights().getFirst().position()));
    }

    @Test
    void aPointBehindAThinWallCannotBeSelected() {
        workspace.document.editRecipe("Few", recipe -> recipe.withSettings(Scenes.TINY_PRODUCTION));
        bench.showPoints();
        var behind = new SurfacePoint(new Vec3(6.2, 0, 2), Vec3.Y, Vec3.ONE);
        workspace.points.add(behind);
        workspace.points.add(new SurfacePoint(new Vec3(5.8, 0, 2), Vec3.Y, Vec3.ONE));
        int last = workspace.points.count() - 1;
        viewing.setCamera(Camera.standing(new Vec3(2, 1.6, 2), behind.position(), workspace.scene.bounds()));
        workspace.points.setTool(PointEditor.Tool.BOX);

        var lens = new Lens(viewing.camera(), 800, 600, viewing.cutaway());
        new PointTool(workspace)
                .press(new Pointer(lens, 0, 0, false, false))
                .orElseThrow()
                .end(new Pointer(lens, 800, 600, false, false));

        assertThat(workspace.points.selection())
                .contains(last)
                .allMatch(
                        index -> workspace.points.points().get(index).position().x() < 6.01);
    }
}
