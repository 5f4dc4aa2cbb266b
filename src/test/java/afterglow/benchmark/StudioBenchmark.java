package afterglow.benchmark;

import static afterglow.benchmark.Shell.FOLDER;

import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.project.Preset;
import afterglow.project.Setting;
import afterglow.samples.Sample;
import afterglow.studio.StudioRobot;
import afterglow.studio.model.Workspace;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;

/** How responsive the studio is, on Linux. */
final class StudioBenchmark {
    private static final int ROUNDS = 20;
    private static final int WARM_UP_ROUNDS = 5;

    private StudioBenchmark() {}

    static void measure(Results.Table table) throws Exception {
        table.row("Studio", "Measured");
        startAndIdle(table);
    }

    /** From a model's file to edits of its bake, with the default settings. */
    static void atWork(Results.Table table) {
        Map<String, Path> models = new LinkedHashMap<>();
        models.put("Viking room", Scenes.vikingRoom().file());
        models.put("zdm2", SharedModels.path("../interiors/zdm2/zdm2.glb"));
        Map<String, List<Object>> rows = new LinkedHashMap<>();
        models.forEach((_, model) -> {
            try (var robot = new StudioRobot(FOLDER.resolve("home"), null, 1366, 768, true)) {
                new StudioSession(
                                robot,
                                (what, value) -> rows.computeIfAbsent(what, _ -> new ArrayList<>(List.of(what)))
                                        .add(value))
                        .run(model);
            }
        });
        table.row(Stream.concat(Stream.of("With `production`"), models.keySet().stream())
                .toArray());
        rows.values().forEach(row -> table.row(row.toArray()));
    }

    /** From opening a room's file to the first pictures. */
    static void firstLight(Results.Table table) {
        table.row("Model", "Standing inside", "With the draft's bounce light");
        for (String model : List.of(
                "../interiors/godot_living_room/living_room.glb",
                "hotel_room_meshopt/scene.glb",
                "../interiors/apartment/apartment.glb",
                "../interiors/zdm2/zdm2.glb")) {
            Path file = SharedModels.path(model);
            try (var robot = new StudioRobot(FOLDER.resolve("home"), null, 1366, 768, true)) {
                List<Object> row = new ArrayList<>(List.of(FileAccess.name(FileAccess.folderOf(file))));
                new StudioSession(robot, (_, value) -> row.add(value)).open(file);
                table.row(row.toArray());
            }
        }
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
        table.row("Renderer", Viewport.deviceName());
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
