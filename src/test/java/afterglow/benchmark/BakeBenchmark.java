package afterglow.benchmark;

import static afterglow.benchmark.Shell.FOLDER;
import static afterglow.benchmark.Shell.afterglow;

import afterglow.asset.Asset;
import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Unwrapper;
import afterglow.bake.Baker;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.judge.BlockError;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.testing.Scenes;
import afterglow.testing.Tracer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The bake's speed and accuracy beside Blender Cycles. */
final class BakeBenchmark {
    private static final Path CYCLES =
            Path.of("../shared/tools/cycles_reference.py").toAbsolutePath();
    private static final String PAPER_BAKE =
            "bake viking.afterglow --preset paper --resolution 512 --samples 64 --no-cache";
    private static final int PAPER_LIGHTINGS = 128;
    private static final int SPEED_ROUNDS = 5;

    private BakeBenchmark() {}

    private static void prepare() {
        Shell.vikingProject();
        afterglow(PAPER_BAKE);
        afterglow("export viking.afterglow -o package --basis 4");
        afterglow("lightings viking.afterglow -o lightings --count 3");
    }

    static void agreement(Results.Table table) {
        prepare();
        table.row("Viking room", "Measured");
        agreementWithCycles(table);
        agreementOfTracers(table);
    }

    private static List<Path> lightings() {
        return IntStream.range(0, 3)
                .mapToObj(i -> FOLDER.resolve("lightings/lighting_000" + i + ".json"))
                .toList();
    }

    private static void cycles(List<Path> lightings, String options) {
        Shell.run(
                "blender",
                "-b --factory-startup --python-exit-code 1 -P",
                CYCLES,
                "-- package/asset.glb cycles",
                lightings,
                options);
    }

    /** The sides take turns, since the speed of a shared machine drifts. */
    static void speed(Results.Table table) {
        prepare();
        table.row("Viking room at 512 with 64 samples, the whole command", "Time", "Memory", "Error", "Ratio");
        var usual = new Variant("`paper`", () -> afterglow(PAPER_BAKE));
        List<Variant> slower = List.of(
                new Variant("`--threads 1`", () -> afterglow(PAPER_BAKE, "--threads 1")),
                new Variant("On one core", () -> Shell.run("taskset", "-c 0", Shell.AFTERGLOW, PAPER_BAKE)),
                withJavaOption("-XX:UseAVX=2"),
                withJavaOption("-XX:MaxVectorSize=16"));
        List<Double> cyclesTimes = new ArrayList<>();
        for (int round = 0; round < SPEED_ROUNDS; round++) {
            cycles(List.of(lightings().get(round % 3)), "--resolution 512 --samples 64");
            cyclesTimes.add(PAPER_LIGHTINGS * cyclesSeconds());
            usual.run();
            slower.forEach(Variant::run);
        }
        double cycles = Shell.median(cyclesTimes.stream().mapToDouble(seconds -> seconds));
        double ours = usual.median().seconds();
        table.row(
                "Cycles: one bake without start-up, times 128",
                Words.format(
                        "%.0f s (%.0f to %.0f)", cycles, Collections.min(cyclesTimes), Collections.max(cyclesTimes)),
                "",
                "",
                "");
        usual.report(table, Words.format("%.0f times as fast as Cycles", cycles / ours));
        slower.forEach(variant -> variant.report(
                table, Words.format("%.2f times as long", variant.median().seconds() / ours)));
    }

    static void presets(Results.Table table) {
        prepare();
        table.row("Viking room, the whole command", "Time", "Memory", "Error", "Ratio");
        String bake = "bake viking.afterglow --no-cache --preset ";
        var draft = new Variant("`draft`", () -> afterglow(bake + "draft"));
        var production = new Variant("`production`", () -> afterglow(bake + "production"));
        var single = new Variant("`production --threads 1`", () -> afterglow(bake + "production --threads 1"));
        for (int round = 0; round < 3; round++) {
            List.of(draft, production, single).forEach(Variant::run);
        }
        draft.report(table, "");
        production.report(table, "");
        single.report(
                table,
                Words.format(
                        "%.2f times as long",
                        single.median().seconds() / production.median().seconds()));
    }

    private static Variant withJavaOption(String option) {
        return new Variant(
                "`" + option + "`",
                () -> Shell.run("env", "AFTERGLOW_JAVA_OPTIONS=" + option, Shell.AFTERGLOW, PAPER_BAKE));
    }

    private static double cyclesSeconds() {
        JsonValue times = Json.read(FOLDER.resolve("cycles/seconds.json"));
        return times.keys().stream()
                .mapToDouble(key -> times.get(key).number())
                .average()
                .orElseThrow();
    }

    /** Noise falls with the root of the time, so time x error squared compares two tracers at equal error. */
    static void reference(Results.Table table) {
        prepare();
        table.row("Viking room at 512, 32 samples, mean of three lightings", "Time", "Error", "Speed at equal error");
        afterglow("reference viking.afterglow", lightings(), "-o converged --samples 1024 --seed 2");
        cycles(lightings(), "--resolution 512 --samples 32");
        double cyclesError = meanError("cycles");
        double ours = lightings().stream()
                .mapToDouble(file -> afterglow("reference viking.afterglow", file, "-o reference --samples 32")
                        .seconds())
                .average()
                .orElseThrow();
        double ourError = meanError("reference");
        table.row("Cycles, without start-up", Words.format("%.1f s", cyclesSeconds()), Words.percent(cyclesError), "1");
        table.row(
                "`reference`, the whole command for one lighting",
                Words.format("%.1f s", ours),
                Words.percent(ourError),
                Words.format("%.1f", cyclesSeconds() / ours * Math.pow(cyclesError / ourError, 2)));
        String longer = "-o reference --samples 256 --threads ";
        double two =
                afterglow("reference viking.afterglow", lightings(), longer + 2).seconds();
        double one =
                afterglow("reference viking.afterglow", lightings(), longer + 1).seconds();
        table.row(
                "All three with 256 samples, on two threads and on one",
                Words.format("%.1f and %.1f s", two, one),
                Words.percent(meanError("reference")),
                Words.format("two threads are %.2f times as fast", one / two));
    }

    private static double meanError(String folder) {
        return lightings().stream()
                .map(file -> FileAccess.stem(file) + ".exr")
                .mapToDouble(name -> error(
                        Exr.read(FOLDER.resolve(folder).resolve(name)),
                        Exr.read(FOLDER.resolve("converged").resolve(name)),
                        4))
                .average()
                .orElseThrow();
    }

    private static void agreementWithCycles(Results.Table table) {
        cycles(lightings(), "--resolution 512 --samples 128");
        afterglow("reference viking.afterglow", lightings(), "-o reference --samples 256");
        table.row(
                "`reference` (256 paths) against Cycles (128 samples), 16 x 16 blocks, three lightings",
                lightings().stream()
                        .map(file -> FileAccess.stem(file) + ".exr")
                        .map(name -> Words.percent(error(
                                Exr.read(FOLDER.resolve("reference").resolve(name)),
                                Exr.read(FOLDER.resolve("cycles").resolve(name)),
                                16)))
                        .collect(Collectors.joining(", ")));
    }

    /** Over the texels that both cover. */
    private static double error(Exr ours, Exr theirs, int block) {
        var coverage = new Coverage(
                ours.width(),
                IntStream.range(0, ours.width() * ours.height())
                        .filter(i -> ours.rgba()[4 * i + 3] > 0.5 && theirs.rgba()[4 * i + 3] > 0.5)
                        .toArray());
        Function<Exr, Lightmap> covered = image -> {
            Lightmap lightmap = Lightmap.black(coverage);
            IntStream.range(0, lightmap.rgb().length)
                    .forEach(i -> lightmap.rgb()[i] = image.rgba()[4 * coverage.pixels()[i / 3] + i % 3]);
            return lightmap;
        };
        return new BlockError(coverage, block).between(covered.apply(ours), covered.apply(theirs));
    }

    private static void agreementOfTracers(Results.Table table) {
        Project project = ProjectFile.read(FOLDER.resolve("viking.afterglow"));
        Asset asset = Scenes.load(project.model());
        Model model = Unwrapper.unwrap(asset.model(), 256, _ -> {}, Progress.NONE);
        List<Lighting> lightings =
                Baker.trainingLightings(asset, project.recipe()).subList(0, 12);
        List<Lightmap> fast = Tracer.MANY_LIGHT.trace(model, 256, lightings, 4096, Workers.allCores());
        List<Lightmap> plain = Tracer.REFERENCE.trace(model, 256, lightings, 4096, Workers.allCores());
        var measure = new BlockError(plain.getFirst().coverage(), 4);
        double[] errors = IntStream.range(0, lightings.size())
                .mapToDouble(i -> measure.between(fast.get(i), plain.get(i)))
                .toArray();
        table.row(
                "The many-light tracer against `reference`, 4,096 independent paths each at 256, twelve lightings",
                "median " + Words.percent(Shell.median(Arrays.stream(errors))) + ", worst "
                        + Words.percent(Arrays.stream(errors).max().orElseThrow()));
        table.row(
                "Texels used at 1024",
                Words.percent(new Baker(Workers.allCores())
                        .unwrap(asset, 1024, Progress.NONE)
                        .texels()
                        .coverage()
                        .usedFraction()));
    }
}
