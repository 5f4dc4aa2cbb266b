package afterglow.studio;

import afterglow.bake.Stage;
import afterglow.base.Words;
import afterglow.samples.Sample;
import afterglow.studio.model.LiveReference;
import afterglow.studio.model.Workspace;
import afterglow.testing.CommandRun;
import afterglow.viewport.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;

/**
 * Takes the screenshots of the docs. With a folder, a model, a window size and a preset, it goes from opening that model to
 * its export instead, and takes every step.
 */
public final class GuidePictures {
    private final StudioRobot robot;
    private final Workspace workspace;
    private final Path folder;

    private GuidePictures(StudioRobot robot, Path folder) {
        this.robot = robot;
        this.folder = folder;
        workspace = robot.workspace;
    }

    public static void main(String[] arguments) throws IOException {
        Path home = Files.createTempDirectory("afterglow");
        if (arguments.length == 0) {
            takeGuide(home, Path.of("docs/images"));
        } else {
            int width = Integer.parseInt(arguments[2]);
            int height = Integer.parseInt(arguments[3]);
            try (var robot = new StudioRobot(home, Path.of(arguments[1]), width, height, true)) {
                new GuidePictures(robot, Path.of(arguments[0])).tour(arguments[4]);
            }
        }
        System.exit(0);
    }

    private static void takeGuide(Path home, Path folder) {
        try (var robot = new StudioRobot(home, Sample.COURTYARD_HOUSE.install(home), 1366, 768)) {
            var pictures = new GuidePictures(robot, folder);
            pictures.bake();
            pictures.takeRooms();
        }
        try (var robot = new StudioRobot(home, Sample.READING_ROOM.install(home), 1366, 768)) {
            var pictures = new GuidePictures(robot, folder);
            pictures.bake();
            pictures.takePoints();
            pictures.takeCharts();
            pictures.takeSizes();
            pictures.takeExport("game/assets/" + robot.get(robot.workspace.document::name));
        }
        takeMaterials(home, folder);
    }

    static void takeMaterials(Path home, Path folder) {
        // The bake takes longer than the robot waits.
        Path mage = Sample.MAGE.install(home);
        CommandRun.succeed("bake", mage);
        try (var robot = new StudioRobot(home, mage, 1366, 768)) {
            robot.clickOn("#one-view").clickOn("#scene-page");
            robot.until(() -> robot.workspace.comparison.left().bake().isPresent());
            robot.interact(() -> robot.workspace.selection.select("Skin"));
            new GuidePictures(robot, folder).take("materials");
        }
    }

    private void tour(String preset) {
        robot.until(() -> workspace.scene.asset().isPresent() && !workspace.storage.isOpening());
        take("opened");
        robot.until(() -> workspace.comparison.left().bake().isPresent());
        robot.clickOn("#torch");
        take("torch");
        robot.clickOn("#torch").clickOn("#quality-page").clickOn("#" + preset).clickOn("#bake");
        robot.until(() -> workspace
                .baking
                .status()
                .filter(status -> status.stage() == Stage.TRACE)
                .isPresent());
        robot.screenshot(folder.resolve("baking.png"));
        robot.until(
                () -> !workspace.baking.isBusy() && workspace.analysis.quality().isPresent());
        robot.clickOn("#monitor");
        takeRooms();
        for (View view : List.of(View.DENSITY, View.REGIONS, View.FINAL)) {
            robot.choose("#left-view", view.label());
            take(Words.key(view));
        }
        takePoints();
        record();
        takeCharts();
        takeExport(folder.resolve("package").toAbsolutePath().toString());
        robot.clickOn("#confirm-export");
        robot.until(() -> Files.exists(folder.resolve("package/viewer.html")));
        take("exported");
    }

    private void bake() {
        robot.bake();
        robot.until(() -> workspace.analysis.quality().isPresent());
        robot.clickOn("#monitor");
    }

    private void takeRooms() {
        robot.clickOn("#one-view").clickOn("#scene-page");
        take("studio");
        robot.clickOn(robot.point("#viewport").query().add(-120, 200))
                .push(KeyCode.X)
                .push(KeyCode.U);
        robot.until(() -> workspace.comparison.atlasUse().isPresent());
        robot.sleep(1500);
        take("scene");
        robot.push(KeyCode.U).clickOn("#scenario-page").clickOn("#add-box");
        robot.sleep(3000);
        take("scenario");
        robot.push(KeyCode.SHORTCUT, KeyCode.Z).push(KeyCode.X).push(KeyCode.HOME);
        takeProbes();
        robot.clickOn("#scene-page");
    }

    private void takeProbes() {
        robot.clickOn("#side-by-side").clickOn("#probes-page");
        robot.until(() -> workspace.movingObject.error().isPresent());
        take("probes");
        robot.clickOn("#one-view");
    }

    private void takePoints() {
        robot.clickOn("#points-page");
        robot.until(() -> workspace.pointEffect.missed().endsWith("%"));
        take("points");
        robot.clickOn("#show-under-measured-places");
        robot.until(() -> workspace.comparison.right().heat().isPresent());
        take("optimise");
        robot.clickOn("#show-under-measured-places").clickOn("#preview-page");
    }

    private void record() {
        Path film = folder.resolve("film.mp4");
        robot.picks.add(film);
        robot.clickOn("#one-view").clickOn("#record").clickOn("Record what I do…");
        robot.dragBy(robot.point("#viewport").query().add(0, 150), 120, 0);
        robot.screenshot(folder.resolve("recording.png"));
        robot.clickOn("#finish-recording");
        robot.until(() -> Files.exists(film));
    }

    private void takeCharts() {
        robot.clickOn("#wipe").clickOn("#monitor").clickOn("#charts-tab");
        robot.choose("#right-view", "Error");
        take("compare");
    }

    private void takeSizes() {
        robot.clickOn("#quality-page").clickOn("#size-tab").clickOn("#measure-sizes");
        robot.until(() -> workspace.advice.curve().isPresent());
        take("tune");
    }

    private void takeExport(String exportFolder) {
        robot.clickOn("#basis-tab").clickOn("#export");
        robot.clickOn("#export-folder").push(KeyCode.SHORTCUT, KeyCode.A).write(exportFolder, 0);
        take("export");
    }

    private void take(String name) {
        robot.moveTo("#status");
        robot.until(() -> workspace.comparison.sides().stream()
                .allMatch(side ->
                        !side.view().usesReference() || side.reference().samples() == LiveReference.TARGET_SAMPLES));
        robot.sleep(500);
        robot.settle();
        robot.screenshot(folder.resolve(name + ".png"));
    }
}
