package afterglow.benchmark;

import static afterglow.benchmark.Shell.FOLDER;
import static afterglow.benchmark.Shell.afterglow;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Unwrapper;
import afterglow.bake.Asset;
import afterglow.bake.Baker;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.fit.BlockError;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.testing.Scenes;
import afterglow.testing.Tracer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bake's speed and accuracy beside Blender Cycles. */
final class BakeBenchmark {
    private static final Path CYCLES =
            Path.of("../shared/tools/cycles_reference.py").toAbsolutePath();
    private static final String PAPER_BAKE =
            "bake viking.afterglow --preset paper --resolution 512 --samples 64 --no-cache";
    private static final int PAPER_LIGHTINGS = 128;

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

    private static void cycles(String options) {
        Shell.run(
                "blender",
                "-b --factory-startup --python-exit-code 1 -P",
                CYCLES,
                "-- package/asset.glb cycles",
                lightings(),
                options);
    }

    static void speed(Results.Table table) {
        prepare();
        table.row("Viking room at 512 with 64 samples, the whole command", "Time", "Memory", "Error", "Ratio");
        List<Shell.Run> bakes = Stream.generate(() -> afterglow(PAPER_BAKE))
                .limit(3)
                .sorted(Comparator.comparingDouble(Shell.Run::seconds))
                .toList();
        Shell.Run ours = bakes.get(1);
        String error = Shell.errorOf("viking.afterglow");
        cycles("--resolution 512 --samples 64");
        double cycles = PAPER_LIGHTINGS * cyclesSeconds();
        table.row(
                "Cycles: the mean of 3 bakes without start-up, times 128", Words.format("%.0f s", cycles), "", "", "");
        table.row(
                "`paper`, median of 3",
                ours.time(),
                ours.memory(),
                error,
                Words.format("%.0f times as fast as Cycles", cycles / ours.seconds()));

        byte[] usual = FileAccess.read(FOLDER.resolve("viking.bake/bake.zip"));
        Supplier<String> sameOrError =
                () -> Arrays.equals(usual, FileAccess.read(FOLDER.resolve("viking.bake/bake.zip")))
                        ? error
                        : Shell.errorOf("viking.afterglow");
        Shell.Run single = afterglow(PAPER_BAKE, "--threads 1");
        table.row(
                "`--threads 1`",
                single.time(),
                single.memory(),
                sameOrError.get(),
                Words.format("two threads are %.2f times as fast", single.seconds() / ours.seconds()));
        for (String option : List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16")) {
            Shell.Run narrow = Shell.run("env", "AFTERGLOW_JAVA_OPTIONS=" + option, Shell.AFTERGLOW, PAPER_BAKE);
            table.row(
                    "`" + option + "`",
                    narrow.time(),
                    narrow.memory(),
                    sameOrError.get(),
                    Words.format("%.2f times as long", narrow.seconds() / ours.seconds()));
        }
        for (String preset : List.of("draft", "production")) {
            Shell.Run run = afterglow("bake viking.afterglow --no-cache --preset " + preset);
            table.row(
                    preset.equals("draft") ? "`draft`, at 256 with 32 samples" : "`production`",
                    run.time(),
                    run.memory(),
                    Shell.errorOf("viking.afterglow"),
                    "");
        }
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
        afterglow("reference viking.afterglow", lightings(), "-o converged --samples 512 --seed 2");
        cycles("--resolution 512 --samples 32");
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
        String longer = "-o reference --samples 96 --threads ";
        double two =
                afterglow("reference viking.afterglow", lightings(), longer + 2).seconds();
        double one =
                afterglow("reference viking.afterglow", lightings(), longer + 1).seconds();
        table.row(
                "All three with 96 samples, on two threads and on one",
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
        cycles("--resolution 512 --samples 128");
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
