package afterglow.benchmark;

import afterglow.bake.Stage;
import afterglow.base.Words;
import afterglow.project.Setting;
import afterglow.studio.StudioRobot;
import afterglow.studio.model.Baking;
import afterglow.studio.model.Flight;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import afterglow.studio.view.ViewportSurface;
import afterglow.viewport.Camera;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.application.Platform;

/** Works on one model in the real window, and reports how long each step takes to show. */
final class StudioSession {
    private static final int EDITS = 5;
    private static final int FLIGHT_SECONDS = 6;

    private final StudioRobot robot;
    private final Workspace workspace;
    private final ViewportSurface surface;
    private final BiConsumer<String, String> report;
    /** In milliseconds, since it was last reported. */
    private double longestWait;

    StudioSession(StudioRobot robot, BiConsumer<String, String> report) {
        this.robot = robot;
        this.report = report;
        workspace = robot.workspace;
        surface = robot.window.surface();
    }

    /** As an artist does who has looked at the sample for a moment. */
    void open(Path model) {
        robot.until(() -> !workspace.isMoving());
        longestWait = 0;
        double inside = time(
                () -> workspace.storage.open(model),
                () -> !workspace.storage.isOpening()
                        && workspace.scene.asset().isPresent()
                        && surface.showsPresentLight());
        double lit =
                time(() -> {}, () -> workspace.comparison.left().bake().isPresent() && surface.showsPresentLight());
        report.accept("Opened to first picture", Words.format("%.1f s", inside));
        report.accept("Opened to the draft's light", Words.format("%.1f s", inside + lit));
    }

    void run(Path model) {
        Baking baking = workspace.baking;
        open(model);
        reportWait("Longest wait for the FX thread during import and draft");
        time(
                baking::start,
                () -> !baking.isBusy()
                        && baking.bake().isPresent()
                        && workspace.comparison.left().bake().equals(baking.bake()));
        reportWait("The same during the bake");

        robot.until(() -> workspace.analysis.quality().isPresent());
        fly("camera", false);
        fly("camera and torch", true);

        timeEach("Lambda edit to new picture", i -> workspace.document.set(Setting.LAMBDA, 0.02 + 0.01 * i));
        robot.interact(() -> workspace.setPage(Page.POINTS));
        robot.until(() -> workspace.pointEffect.missed().endsWith("%"));
        timeEach("Point edit to new picture", i -> {
            workspace.points.select(Set.of(i));
            workspace.points.deleteSelected();
        });

        robot.interact(() -> {
            workspace.setPage(Page.START);
            workspace.document.set(Setting.SEED, 2);
        });
        double slowest = 0;
        for (Stage stage : EnumSet.range(Stage.DIRECT, Stage.FIT)) {
            robot.interact(baking::start);
            robot.until(() -> baking.status().orElseThrow().stage() == stage);
            slowest = Math.max(slowest, time(baking::cancel, () -> !baking.isBusy()));
        }
        report.accept("Cancel to stopped threads, slowest stage", Words.format("%.2f s", slowest));
    }

    /** Flies a circle, with a turn of the mouse at every poll. If input queued up, the picture would lag at the end. */
    private void fly(String what, boolean torch) {
        Camera start = robot.get(workspace.viewing::camera);
        robot.interact(() -> workspace.preview.setCarrying(torch));
        robot.settle();
        long pictures = robot.get(surface::picturesShown);
        long began = System.nanoTime();
        longestWait = 0;
        time(() -> workspace.flight.hold(Flight.Move.FORWARD, workspace.viewing.isIndoors()), () -> {
            double share = (System.nanoTime() - began) / 1e9 / FLIGHT_SECONDS;
            Camera camera = workspace.viewing.camera();
            double yaw = start.yaw() + 4 * Math.PI * share;
            workspace.viewing.setCamera(
                    workspace.viewing.isIndoors() ? camera.looking(yaw, 0) : camera.facing(yaw, camera.pitch()));
            return share >= 1;
        });
        double rate = (robot.get(surface::picturesShown) - pictures) / (double) FLIGHT_SECONDS;
        double lag = time(workspace.flight::stop, surface::showsPresentCamera);
        report.accept(
                "Moving " + what + ": pictures a second, longest wait for input, last move to picture",
                Words.format("%.0f, %.0f ms, %.2f s", rate, longestWait, lag));
        robot.interact(() -> {
            workspace.preview.setCarrying(false);
            workspace.viewing.setCamera(start);
        });
    }

    private void reportWait(String what) {
        report.accept(what, Words.format("%.0f ms", longestWait));
        longestWait = 0;
    }

    private void timeEach(String what, IntConsumer edit) {
        double[] seconds = IntStream.range(0, EDITS)
                .mapToDouble(i -> {
                    robot.sleep(2000);
                    return time(
                            () -> edit.accept(i),
                            () -> workspace.baking.changes().isEmpty()
                                    && workspace.comparison.left().bake().equals(workspace.baking.bake())
                                    && surface.showsPresentLight());
                })
                .toArray();
        report.accept(
                what + ", median and slowest of " + EDITS,
                Words.format(
                        "%.1f s, %.1f s",
                        Shell.median(Arrays.stream(seconds)),
                        Arrays.stream(seconds).max().orElseThrow()));
    }

    /** In seconds. The condition is asked on the FX thread, which also tells how long that thread keeps input waiting. */
    private double time(Runnable action, BooleanSupplier done) {
        long start = System.nanoTime();
        Platform.runLater(action);
        while (true) {
            long asked = System.nanoTime();
            boolean finished = robot.get(done::getAsBoolean);
            longestWait = Math.max(longestWait, (System.nanoTime() - asked) / 1e6);
            if (finished) {
                return (System.nanoTime() - start) / 1e9;
            }
            LockSupport.parkNanos(8_000_000);
        }
    }
}
