package afterglow.benchmark;

import static afterglow.benchmark.Shell.FOLDER;
import static afterglow.benchmark.Shell.afterglow;
import static afterglow.benchmark.Shell.report;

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
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bake's speed and accuracy beside Blender Cycles. Name parts to run only those: speed, cycles, tracers, quality. */
public final class BakeBenchmark {
    private static final Path CYCLES =
            Path.of("../shared/tools/cycles_reference.py").toAbsolutePath();
    private static final String PAPER_BAKE =
            "bake viking.afterglow --preset paper --resolution 512 --samples 64 --no-cache";
    private static final int PAPER_LIGHTINGS = 128;

    private BakeBenchmark() {}

    public static void main(String[] parts) {
        Shell.vikingProject();
        afterglow(PAPER_BAKE);
        afterglow("export viking.afterglow -o package --basis 4");
        afterglow("lightings viking.afterglow -o lightings --count 3");
        Map<String, Runnable> all = new LinkedHashMap<>();
        all.put("speed", BakeBenchmark::speed);
        all.put("cycles", BakeBenchmark::agreementWithCycles);
        all.put("tracers", BakeBenchmark::agreementOfTracers);
        all.put("quality", BakeBenchmark::quality);
        (parts.length == 0 ? List.copyOf(all.keySet()) : List.of(parts))
                .forEach(part -> all.get(part).run());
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

    private static void speed() {
        List<Shell.Run> bakes =
                Stream.generate(() -> afterglow(PAPER_BAKE)).limit(3).toList();
        double ours = Shell.median(bakes.stream().mapToDouble(Shell.Run::seconds));
        cycles("--resolution 512 --samples 64");
        JsonValue times = Json.read(FOLDER.resolve("cycles/seconds.json"));
        double each = times.keys().stream()
                .mapToDouble(key -> times.get(key).number())
                .average()
                .orElseThrow();
        report(
                "Afterglow, whole command, median of 3",
                Words.format(
                        "%.1f s, %.0f MB at most",
                        ours,
                        bakes.stream().mapToDouble(Shell.Run::megabytes).max().orElseThrow()));
        report(
                "Cycles, mean of 3 bakes, scaled to 128",
                Words.format("%.1f s x 128 = %.0f s", each, PAPER_LIGHTINGS * each));
        report("Ratio", Words.format("%.0f", PAPER_LIGHTINGS * each / ours));
        report(
                "Draft preset, whole command",
                Words.format(
                        "%.1f s",
                        afterglow("bake viking.afterglow --preset draft --no-cache")
                                .seconds()));
        afterglow(PAPER_BAKE);
    }

    private static void agreementWithCycles() {
        cycles("--resolution 512 --samples 128");
        afterglow("reference viking.afterglow", lightings(), "-o reference --samples 256");
        report(
                "Reference against Cycles, 16 x 16 blocks",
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

    private static void agreementOfTracers() {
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
        report(
                "Many-light tracer against reference, 4 x 4 blocks",
                "median " + Words.percent(Shell.median(Arrays.stream(errors))) + ", worst "
                        + Words.percent(Arrays.stream(errors).max().orElseThrow()));
        report(
                "Texels used at 1024",
                Words.percent(new Baker(Workers.allCores())
                        .unwrap(asset, 1024, Progress.NONE)
                        .texels()
                        .coverage()
                        .usedFraction()));
    }

    private static void quality() {
        for (String name : List.of("viking", "cornell-box", "reading-room")) {
            if (!name.equals("viking")) {
                ProjectFile.write(
                        FOLDER.resolve(name + ".afterglow"),
                        ProjectFile.read(Path.of("sample-scenes", name + ".afterglow")));
            }
            afterglow("bake " + name);
            JsonValue errors = Json.parse(
                            afterglow("evaluate --json " + name).output().getBytes(StandardCharsets.UTF_8), name)
                    .get("errors");
            report(
                    name,
                    String.join(
                            " | ",
                            errors.list(row -> Words.format(
                                    "%.0f / %.0f / %.0f %%",
                                    100 * row.get("median").number(),
                                    100 * row.get("p90").number(),
                                    100 * row.get("projection").number()))));
        }
    }
}
