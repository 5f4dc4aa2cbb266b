package afterglow.cli;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.judge.ClassicalPrt;
import afterglow.judge.Evaluator;
import afterglow.judge.ProbeQuality;
import afterglow.judge.Quality;
import afterglow.project.Project;
import afterglow.project.Setting;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Measure the last bake's error on lightings that it has not seen.")
final class EvaluateCommand extends ProjectCommand {
    /** A whole opaque lightmap of 1024. */
    private static final int TEXEL_BUDGET = 1 << 20;

    private static final List<Integer> COUNTS = List.of(4, 16, 64);

    @Option(names = "--count", paramLabel = "K", description = "How many lightings (default: 32).")
    int count = 32;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description =
                    "Paths for each texel of the references (default: 128). A model with strands gets 8 times as many.")
    int samples = 128;

    @Option(names = "--seed", paramLabel = "S", description = "Which lightings (default: 1).")
    long seed = 1;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    boolean json;

    @Option(
            names = "--classical",
            arity = "0..1",
            fallbackValue = "0",
            paramLabel = "ORDER",
            description =
                    "Measure under directional light, beside classical PRT of this order (default: as high as the same storage allows).")
    @Nullable
    Integer classicalOrder;

    /** Classical PRT in the storage of some basis elements. */
    private record Baseline(int basis, long basisBytes, int order, long bytes, double median) {}

    @Override
    void run(Project project, Terminal terminal) {
        var evaluator = new Evaluator(
                workers(),
                inRange("--count", count, Setting.LIGHTS),
                inRange("--samples", samples, Setting.SAMPLES),
                TEXEL_BUDGET,
                seed);
        Bake bake = lastBake(project, terminal);
        List<Integer> counts = bake.basisSize() < COUNTS.getFirst()
                ? List.of(bake.basisSize())
                : COUNTS.stream().filter(n -> n <= bake.basisSize()).toList();
        var scene = new TraceScene(bake.model(), Progress.NONE);
        Scenario scenario = classicalOrder == null
                ? project.recipe().scenario()
                : new Scenario(List.of(DefaultGroups.of(Light.Type.DIRECTIONAL, scene)));
        List<Baseline> baselines = classicalOrder == null
                ? List.of()
                : baselines(
                        bake,
                        scene,
                        counts,
                        inRange("--classical", classicalOrder, 0, ClassicalPrt.MAX_ORDER),
                        method -> evaluator.medianError(
                                bake, scene, scenario, method, terminal.task("Tracing references")));
        Quality quality = evaluator.evaluate(bake, scene, scenario, counts, terminal.task("Tracing references"));
        Optional<ProbeQuality> probes =
                evaluator.evaluateProbes(bake, scene, scenario, terminal.task("Tracing the air"));
        OptionalDouble noise = evaluator.referenceNoise(bake, scene, scenario, Progress.NONE);
        spec.commandLine()
                .getOut()
                .print(json ? asJson(quality, noise, probes, baselines) : asTable(quality, noise, probes, baselines));
    }

    private List<Baseline> baselines(
            Bake bake,
            TraceScene scene,
            List<Integer> counts,
            int asked,
            ToDoubleFunction<Function<Lighting, Lightmap>> error) {
        IntUnaryOperator order =
                elements -> asked > 0 ? asked : ClassicalPrt.orderWithin(bake.model(), bake.runtimeBytes(elements));
        var prt = new ClassicalPrt(scene, order.applyAsInt(counts.getLast()), workers(), Progress.NONE);
        Texels texels = Texels.rasterize(bake.model(), bake.coverage().resolution(), workers(), Progress.NONE);
        return counts.stream()
                .map(n -> new Baseline(
                        n,
                        bake.runtimeBytes(n),
                        order.applyAsInt(n),
                        ClassicalPrt.bytes(bake.model(), order.applyAsInt(n)),
                        error.applyAsDouble(lighting -> prt.relight(lighting, order.applyAsInt(n), texels))))
                .toList();
    }

    private static String asJson(
            Quality quality, OptionalDouble noise, Optional<ProbeQuality> probes, List<Baseline> baselines) {
        ObjectNode document = Json.object()
                .put("lightings", quality.cases().size())
                .set(
                        "errors",
                        Json.array(
                                quality.rows(),
                                row -> Json.object()
                                        .put("basis", row.basis())
                                        .put("median", row.median())
                                        .put("p90", row.p90())
                                        .put("projection", row.projection())
                                        .put("shadow", row.shadow())));
        noise.ifPresent(share -> document.put("referenceNoise", share));
        probes.ifPresent(row -> document.putObject("probes")
                .put("count", row.count())
                .put("places", row.places())
                .put("median", row.median())
                .put("p90", row.p90()));
        baselines.forEach(row -> document.withArrayProperty("classical")
                .addObject()
                .put("basis", row.basis)
                .put("basisBytes", row.basisBytes)
                .put("order", row.order)
                .put("bytes", row.bytes)
                .put("median", row.median));
        return Json.text(document);
    }

    private static String asTable(
            Quality quality, OptionalDouble noise, Optional<ProbeQuality> probes, List<Baseline> baselines) {
        var table = new StringBuilder(Words.format(
                "Error on %s%nbasis   median      p90  projection   shadow%n",
                Words.count(quality.cases().size(), "unseen lighting")));
        for (Quality.Row row : quality.rows()) {
            table.append(Words.format(
                    "%5d %8s %8s %11s %8s%n",
                    row.basis(),
                    Words.percent(row.median()),
                    Words.percent(row.p90()),
                    Words.percent(row.projection()),
                    Words.percent(row.shadow())));
        }
        noise.ifPresent(share ->
                table.append(Words.format("The references have %s of noise themselves%n", Words.percent(share))));
        probes.ifPresent(row -> table.append(Words.format(
                "%s, at %s in the air: median %s, p90 %s%n",
                Words.count(row.count(), "probe"),
                Words.count(row.places(), "place"),
                Words.percent(row.median()),
                Words.percent(row.p90()))));
        for (Baseline row : baselines) {
            table.append(Words.format(
                    "Classical PRT of order %d: median %s in %s, where %d elements take %s%n",
                    row.order,
                    Words.percent(row.median),
                    Words.bytes(row.bytes),
                    row.basis,
                    Words.bytes(row.basisBytes)));
        }
        return table.toString();
    }
}
