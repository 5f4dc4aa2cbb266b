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
import afterglow.testing.SharedModels;
import afterglow.testing.Tracer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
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

    static void large(Results.Table table) {
        table.row("`bake --preset paper`, the whole command", "Time", "Memory");
        BiConsumer<String, Shell.Run> row = (name, run) ->
                table.row(name, Words.format("%.0f s", run.seconds()), Words.format("%.1f GB", run.megabytes() / 1000));
        afterglow("new", SharedModels.path("koala/koala.obj"), "--material subsurface --force -o koala.afterglow");
        row.accept(
                "Koala, 100,000 triangles of marble, at 1024 with 32 samples",
                afterglow("bake koala --preset paper --resolution 1024 --samples 32 --no-cache"));
        afterglow("sample hairball -o .");
        row.accept(
                "Hairball, 140,000 strands, at 1216 with 4 samples",
                afterglow("bake hairball --preset paper --samples 4 --no-cache"));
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
        table.row("Viking room, `bake --preset paper --resolution 512 --samples 64 --no-cache`", "Measured");
        List<Shell.Run> bakes =
                Stream.generate(() -> afterglow(PAPER_BAKE)).limit(3).toList();
        double ours = Shell.median(bakes.stream().mapToDouble(Shell.Run::seconds));
        cycles("--resolution 512 --samples 64");
        JsonValue times = Json.read(FOLDER.resolve("cycles/seconds.json"));
        double each = times.keys().stream()
                .mapToDouble(key -> times.get(key).number())
                .average()
                .orElseThrow();
        table.row(
                "Afterglow, whole command, median of 3",
                Words.format(
                        "%.1f s, %.0f MB at most",
                        ours,
                        bakes.stream().mapToDouble(Shell.Run::megabytes).max().orElseThrow()));
        table.row(
                "Cycles, mean of 3 bakes without start-up, scaled to 128",
                Words.format("%.1f s x 128 = %.0f s", each, PAPER_LIGHTINGS * each));
        table.row("Ratio", Words.format("%.0f", PAPER_LIGHTINGS * each / ours));
        table.row(
                "Draft preset, whole command",
                Words.format(
                        "%.1f s",
                        afterglow("bake viking.afterglow --preset draft --no-cache")
                                .seconds()));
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
