package afterglow.studio;

import afterglow.samples.Sample;
import afterglow.scene.Vec3;
import afterglow.studio.model.LiveReference;
import afterglow.studio.model.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;

/** Takes the screenshots of the docs. With a folder, a model and a window size, takes every page of that model instead. */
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
        boolean guide = arguments.length == 0;
        Path home = Files.createTempDirectory("afterglow");
        try (var robot = guide
                ? new StudioRobot(home, null, 1366, 768)
                : new StudioRobot(
                        home, Path.of(arguments[1]), Integer.parseInt(arguments[2]), Integer.parseInt(arguments[3]))) {
            new GuidePictures(robot, Path.of(guide ? "docs/images" : arguments[0])).tour(guide);
        }
        if (guide) {
            materials(home);
        }
        System.exit(0);
    }

    static void materials(Path home) {
        try (var robot = new StudioRobot(home, Sample.MAGE.install(home), 1366, 768)) {
            robot.clickOn("#one-view").clickOn("#scene-page");
            robot.bake();
            robot.enter("#left-basis", "64");
            robot.clickOn("#monitor").interact(() -> robot.workspace.selection.select("Skin"));
            robot.moveTo("#status").sleep(3000);
            robot.screenshot(Path.of("docs/images/materials.png"));
        }
    }

    private void tour(boolean guide) {
        robot.clickOn("#quality-page");
        if (!guide) {
            robot.clickOn("#draft");
        }
        robot.bake();
        robot.until(() -> workspace.analysis.quality().isPresent());
        robot.clickOn("#monitor").clickOn("#start-page");
        take("studio");
        robot.clickOn("#scene-page")
                .clickOn(robot.onScreen(
                        guide
                                ? new Vec3(0.2, 0.45, -1.3)
                                : robot.get(workspace.scene::bounds).center()));
        take("scene");
        robot.clickOn("#points-page");
        take("points");
        robot.clickOn("#show-under-measured-places");
        robot.until(() -> workspace.comparison.right().heat().isPresent());
        take("optimise");
        robot.clickOn("#show-under-measured-places");
        robot.clickOn("#scenario-page").clickOn("#one-view").clickOn("#next-lighting");
        take("scenario");
        robot.clickOn("#back-to-my-lights")
                .clickOn("#preview-page")
                .clickOn("#wipe")
                .clickOn("#monitor")
                .clickOn("#charts-tab");
        robot.choose("#right-view", "Error");
        take("compare");
        robot.clickOn("#quality-page").clickOn("#size-tab").clickOn("#measure-sizes");
        robot.until(() -> workspace.advice.curve().isPresent());
        take("tune");
        robot.clickOn("#basis-tab").clickOn("#export");
        robot.clickOn("#export-folder")
                .push(KeyCode.SHORTCUT, KeyCode.A)
                .write("game/assets/" + workspace.document.name(), 0);
        take("export");
        if (!guide) {
            robot.clickOn("Cancel")
                    .clickOn("#worst-lightings-tab")
                    .clickOn("#worst-1")
                    .clickOn("#points-page")
                    .clickOn("#light")
                    .clickOn("#display");
            take("worst");
            robot.push(KeyCode.ESCAPE)
                    .clickOn("#log-tab")
                    .clickOn("#scenario-page")
                    .clickOn("#more > .title")
                    .clickOn("View");
            take("log");
        }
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
