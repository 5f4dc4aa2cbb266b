package afterglow.benchmark;

import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.project.Preset;
import afterglow.project.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whole bake commands beside Blender Cycles. The sides take turns, since the speed of a shared machine drifts. */
final class SpeedBenchmark {
    private static final int ROUNDS = 3;
    private static final int PAPER_SAMPLES = 64;

    private SpeedBenchmark() {}

    static void production(Results.Table table) {
        table.row("Model", "Bake", "Time", "Memory", "Error", "Ratio");
        // The first bake after a build also writes Java's class archive.
        Shell.afterglow("bake", Shell.vikingProject(), "--no-cache --preset draft");
        production(table, "Viking room", Shell.vikingProject(), ROUNDS);
        production(table, "zdm2", Zdm2.project(), 1);
    }

    private static void production(Results.Table table, String model, Path project, int rounds) {
        var usual = new Variant("`production`", project, () -> Shell.afterglow("bake", project, "--no-cache"));
        List<Variant> slower = List.of(
                new Variant("`--threads 1`", project, () -> Shell.afterglow("bake", project, "--no-cache --threads 1")),
                new Variant("On one core", project, () -> onOneCore(project)),
                new Variant("The same, beside another bake", project, () -> besideAnother(project)));
        List<Cycles> cycles = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            usual.run();
            cycles.add(Cycles.bake(project, round, Preset.PRODUCTION.settings().whole(Setting.SAMPLES)));
            // These take longest, so they run once.
            if (round == 0) {
                slower.forEach(Variant::run);
            }
        }
        double ours = usual.median().seconds();
        double theirs = report(table, model, cycles);
        usual.report(table, Words.format("**%.2f** Cycles bakes", ours / theirs));
        slower.forEach(variant -> variant.report(
                table, Words.format("%.2f times as long", variant.median().seconds() / ours)));
    }

    private static Shell.Run onOneCore(Path project) {
        return Shell.run("taskset", "-c 0", Shell.AFTERGLOW, "bake", project, "--no-cache");
    }

    /** What the machine's cores cost each other, with no serial part at all. */
    private static Shell.Run besideAnother(Path project) {
        Path twin = project.resolveSibling("twin.afterglow");
        FileAccess.write(twin, FileAccess.read(project));
        try {
            Process other = Shell.builder(
                            List.of("taskset", "-c", "1", Shell.AFTERGLOW, "bake", twin.toString(), "--no-cache"))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Shell.Run run = onOneCore(project);
            if (other.waitFor() != 0) {
                throw new IllegalStateException("The bake on the other core failed.");
            }
            return run;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns their median time. */
    private static double report(Results.Table table, String model, List<Cycles> cycles) {
        double[] seconds = cycles.stream().mapToDouble(Cycles::seconds).toArray();
        table.row(
                model,
                "Cycles, one lighting",
                Variant.spread(seconds),
                "",
                Words.percent(Shell.median(cycles.stream().mapToDouble(own -> own.error(4, 0.03, 1024)))),
                "");
        return Shell.median(Arrays.stream(seconds));
    }

    static void paper(Results.Table table) {
        table.row("Model", "Bake", "Time", "Memory", "Error", "Ratio");
        Path project = Shell.vikingProject();
        var paper = new Variant(
                "`paper`",
                project,
                () -> Shell.afterglow("bake", project, "--no-cache --preset paper --samples", PAPER_SAMPLES));
        List<Cycles> cycles = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            paper.run();
            cycles.add(Cycles.bake(project, round, PAPER_SAMPLES));
        }
        int lightings = Preset.PAPER.settings().whole(Setting.LIGHTS);
        double all = lightings * report(table, "Viking room", cycles);
        paper.report(
                table,
                Words.format(
                        "%.0f times as fast as %d Cycles bakes",
                        all / paper.median().seconds(), lightings));
    }

    static void agreement(Results.Table table) {
        table.row("Viking room", "Difference under three lightings");
        Path project = Shell.vikingProject();
        Shell.afterglow("bake", project, "--preset paper --samples 4");
        table.row(
                "`reference` against Cycles with 128 samples",
                IntStream.range(0, ROUNDS)
                        .mapToObj(lighting -> Words.percent(
                                Cycles.bake(project, lighting, 128).error(16, 1, 256)))
                        .collect(Collectors.joining(", ")));
    }
}
