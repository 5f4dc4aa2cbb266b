package afterglow.cli;

import afterglow.bake.Bake;
import afterglow.bake.Evaluator;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.fit.Quality;
import afterglow.formats.Json;
import afterglow.project.Project;
import afterglow.project.Setting;
import afterglow.trace.TraceScene;
import java.util.List;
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
            description = "Paths for each texel of the references (default: 128).")
    int samples = 128;

    @Option(names = "--seed", paramLabel = "S", description = "Which lightings (default: 1).")
    long seed = 1;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    boolean json;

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
        Quality quality = evaluator.evaluate(
                bake,
                new TraceScene(bake.model(), Progress.NONE),
                project.recipe().scenario(),
                counts,
                terminal.task("Tracing references"));
        spec.commandLine().getOut().print(json ? asJson(quality) : asTable(quality));
    }

    private static String asJson(Quality quality) {
        return Json.text(Json.object()
                .put("lightings", quality.cases().size())
                .set(
                        "errors",
                        Json.array(
                                quality.rows(),
                                row -> Json.object()
                                        .put("basis", row.basis())
                                        .put("median", row.median())
                                        .put("p90", row.p90())
                                        .put("projection", row.projection()))));
    }

    private static String asTable(Quality quality) {
        var table = new StringBuilder(Words.format(
                "Error on %s%nbasis   median      p90  projection%n",
                Words.count(quality.cases().size(), "unseen lighting")));
        for (Quality.Row row : quality.rows()) {
            table.append(Words.format(
                    "%5d %8s %8s %11s%n",
                    row.basis(),
                    Words.percent(row.median()),
                    Words.percent(row.p90()),
                    Words.percent(row.projection())));
        }
        return table.toString();
    }
}
