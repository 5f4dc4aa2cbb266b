package afterglow.benchmark;

import static afterglow.benchmark.Shell.FOLDER;

import afterglow.bake.Stage;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Words;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.samples.Sample;
import afterglow.studio.StudioRobot;
import afterglow.studio.model.Baking;
import afterglow.studio.model.LiveReference;
import afterglow.studio.model.Workspace;
import afterglow.testing.Scenes;
import afterglow.viewport.Viewport;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.application.Platform;

/** How responsive the studio is, on Linux. */
final class StudioBenchmark {
    private static final int ROUNDS = 20;
    private static final int WARM_UP_ROUNDS = 5;

    private StudioBenchmark() {}

    static void measure(Results.Table table) throws Exception {
        table.row("Studio", "Measured");
        startAndIdle(table);
        Path viking = Shell.vikingProject();
        Project project = ProjectFile.read(viking);
        ProjectFile.write(viking, project.withRecipe(project.recipe().withSettings(Preset.PAPER.settings())));
        duringABake(viking, table);
    }

    /** The real command in its own process. The first start makes the class archive and is not counted. */
    private static void startAndIdle(Results.Table table) throws IOException, InterruptedException {
        double[] seconds = new double[4];
        for (int run = 0; run < seconds.length; run++) {
            long start = System.nanoTime();
            Process studio = Shell.builder(List.of(Shell.AFTERGLOW)).start();
            while (new ProcessBuilder("xdotool", "search", "--onlyvisible", "--name", "Afterglow$")
                            .start()
                            .waitFor()
                    != 0) {
                Thread.sleep(50);
            }
            seconds[run] = (System.nanoTime() - start) / 1e9;
            Thread.sleep(Duration.ofSeconds(run == 1 ? 75 : 5));
            if (run == 1) {
                Duration before = studio.info().totalCpuDuration().orElseThrow();
                Thread.sleep(Duration.ofSeconds(20));
                table.row(
                        "Idle, share of a core over 20 s",
                        Words.percent(studio.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before)
                                        .toMillis()
                                / 20e3));
            }
            studio.destroy();
            studio.waitFor();
        }
        table.row(
                "Command to window, median of 3 warm starts",
                Words.format("%.1f s", Shell.median(Arrays.stream(seconds).skip(1))));
    }

    private static void duringABake(Path viking, Results.Table table) {
        Shell.forget(BakeFolder.beside(viking).path());
        try (var robot = new StudioRobot(FOLDER.resolve("home"), viking, 1366, 768)) {
            Workspace workspace = robot.workspace;
            Baking baking = workspace.baking;
            robot.sleep(5000);
            Platform.runLater(baking::start);
            double longest = 0;
            do {
                long asked = System.nanoTime();
                robot.get(() -> true);
                longest = Math.max(longest, (System.nanoTime() - asked) / 1e6);
                LockSupport.parkNanos(2_000_000);
            } while (robot.get(() -> baking.isBusy() || baking.bake().isEmpty()));
            table.row("Longest wait for the FX thread during a bake", Words.format("%.0f ms", longest));

            robot.until(() -> workspace.analysis.quality().isPresent()
                    && workspace.comparison.right().reference().samples() == LiveReference.TARGET_SAMPLES);
            table.row(
                    "Lambda edit to new picture",
                    timeEach(
                            robot,
                            i -> workspace.document.set(Setting.LAMBDA, 0.02 + 0.01 * i),
                            () -> baking.changes().isEmpty()));
            table.row(
                    "Point edit to new picture",
                    timeEach(
                            robot,
                            i -> {
                                workspace.points.select(Set.of(i));
                                workspace.points.deleteSelected();
                            },
                            () -> baking.changes().isEmpty()));
            robot.until(() -> workspace.analysis.quality().isPresent());
            table.row(
                    "Light moved to new picture, both sides",
                    timeEach(robot, _ -> workspace.preview.turn(0.1), () -> true));

            robot.interact(() -> workspace.document.set(Setting.SEED, 2));
            double slowest = 0;
            for (Stage stage : EnumSet.range(Stage.DIRECT, Stage.FIT)) {
                robot.interact(baking::start);
                robot.until(() -> baking.status().orElseThrow().stage() == stage);
                slowest = Math.max(slowest, time(robot, baking::cancel, () -> !baking.isBusy()));
            }
            table.row("Cancel to stopped threads, slowest stage", Words.format("%.2f s", slowest));
            table.row("Renderer", Viewport.deviceName());
        }
    }

    private static String timeEach(StudioRobot robot, IntConsumer edit, BooleanSupplier done) {
        double[] seconds = IntStream.range(0, 5)
                .mapToDouble(i -> {
                    robot.sleep(2000);
                    return time(
                            robot,
                            () -> edit.accept(i),
                            () -> done.getAsBoolean() && robot.window.surface().showsPresentLight());
                })
                .toArray();
        return Words.format(
                "median %.2f s, slowest of 5 %.2f s",
                Shell.median(Arrays.stream(seconds)),
                Arrays.stream(seconds).max().orElseThrow());
    }

    private static double time(StudioRobot robot, Runnable action, BooleanSupplier done) {
        long start = System.nanoTime();
        Platform.runLater(action);
        while (!robot.get(done::getAsBoolean)) {
            LockSupport.parkNanos(5_000_000);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    static void leaks(Results.Table table) throws Exception {
        table.row("Studio", "Measured");
        try (var robot = new StudioRobot(FOLDER.resolve("home"), null, 1366, 768)) {
            Workspace workspace = robot.workspace;
            List<Long> megabytes = new ArrayList<>();
            for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                int seed = round;
                robot.interact(() -> workspace.storage.open(Scenes.vikingRoom().file()));
                robot.until(() -> !workspace.storage.isOpening()
                        && workspace.scene.asset().isPresent());
                robot.interact(() -> workspace.document.editRecipe(
                        "Draft",
                        recipe -> recipe.withSettings(Preset.DRAFT.settings()).with(Setting.SEED, seed)));
                robot.bake();
                robot.interact(() -> workspace.storage.open(Sample.CORNELL_BOX));
                robot.until(() -> !workspace.storage.isOpening()
                        && workspace.comparison.right().reference().samples() > 0);
                robot.settle();
                megabytes.add(nativeBytesInUse() >> 20);
            }
            LongSummaryStatistics range = megabytes.stream()
                    .skip(WARM_UP_ROUNDS)
                    .mapToLong(size -> size)
                    .summaryStatistics();
            table.row(
                    "Native memory in use over 20 rounds of open, bake and close",
                    megabytes.get(WARM_UP_ROUNDS - 1) + " MiB before, " + megabytes.getLast() + " after, "
                            + range.getMin() + " to " + range.getMax() + " between");
        }
    }

    /** What glibc's malloc has handed out, which unlike the resident size leaves out the Java heap and free lists. */
    private static long nativeBytesInUse() throws Exception {
        System.gc();
        Thread.sleep(500);
        var linker = Linker.nativeLinker();
        var tenCounters = MemoryLayout.structLayout(MemoryLayout.sequenceLayout(10, ValueLayout.JAVA_LONG));
        try (var arena = Arena.ofConfined()) {
            var info = (MemorySegment) linker.downcallHandle(
                            linker.defaultLookup().findOrThrow("mallinfo2"), FunctionDescriptor.of(tenCounters))
                    .invoke(arena);
            // hblkhd and uordblks.
            return info.getAtIndex(ValueLayout.JAVA_LONG, 4) + info.getAtIndex(ValueLayout.JAVA_LONG, 7);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
