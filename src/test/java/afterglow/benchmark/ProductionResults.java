package afterglow.benchmark;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.PointAdvisor;
import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.judge.BlockError;
import afterglow.judge.Quality;
import afterglow.polish.OriginRepair;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.samples.Sample;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import afterglow.transfer.TexelFormat;
import afterglow.transfer.Transfer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The production preset against the paper's. Nothing here is timed. */
final class ProductionResults {
    private static final int ELEMENTS = 16;
    private static final double DEGREES_A_FRAME = 1;

    private ProductionResults() {}

    static void quality(Results.Table table, Function<Trial, Recipe> preset) {
        table.row("Scene", "4 elements", "16", "Flicker", "16 elements take");
        measure(table, "Viking room", Trial.viking(), preset);
        for (Sample sample :
                List.of(Sample.CORNELL_BOX, Sample.CONNECTED_ROOMS, Sample.JADE_RABBIT, Sample.DANCING_CACTUS)) {
            measure(table, sample.title(), Trial.sample(sample), preset);
        }
        measure(table, "Hairball of 5,000 strands", Trial.thinnedHairball(), preset);
    }

    private static void measure(Results.Table table, String name, Trial trial, Function<Trial, Recipe> preset) {
        Bake bake = trial.bake(preset.apply(trial));
        List<String> errors = trial.evaluate(bake, bake.recipe().scenario()).rows().stream()
                .map(row -> Words.format(
                        "%.1f / %.0f / %.0f %%", 100 * row.median(), 100 * row.p90(), 100 * row.projection()))
                .toList();
        table.row(
                name + ", " + bake.coverage().resolution(),
                errors.get(0),
                errors.get(1),
                Words.percent(Flicker.of(
                        bake,
                        trial.asset().scene(),
                        trial.unseen(Flicker.PATHS),
                        (light, frame) ->
                                light.turned(bake.model().bounds().center(), Math.toRadians(DEGREES_A_FRAME * frame)))),
                Words.bytes(bake.runtimeBytes(ELEMENTS)));
    }

    /** Each row adds to the one above. */
    static void ingredients(Results.Table table) {
        table.row(
                "Viking room, 16 elements",
                "Median",
                "90th percentile",
                "Projection",
                "Texel by texel",
                "Without buried texels");
        Trial room = Trial.viking();
        Map<String, UnaryOperator<Recipe>> steps = new LinkedHashMap<>();
        steps.put("Production without the next two rows", recipe -> recipe);
        steps.put(
                "Denoising and stitching",
                recipe -> recipe.with(Setting.DENOISE, 1).with(Setting.STITCH_SEAMS, 1));
        steps.put("Repaired texels: **production**", recipe -> recipe.with(Setting.REPAIR_TEXELS, 1));
        steps.put(
                "8-bit storage", recipe -> recipe.withSettings(recipe.settings().withStorage(TexelFormat.BYTE)));
        steps.put(
                "Optimise",
                recipe -> new PointAdvisor(room.baker(), room.asset(), recipe, Progress.NONE)
                        .optimise(PointAdvisor.usualExtra(recipe), Progress.NONE)
                        .recipe());

        Recipe recipe = room.project()
                .recipe()
                .with(Setting.DENOISE, 0)
                .with(Setting.STITCH_SEAMS, 0)
                .with(Setting.REPAIR_TEXELS, 0);
        Bake first = room.bake(recipe);
        List<Lighting> lightings = room.unseen(Trial.LIGHTINGS);
        int[] singles = new BlockError(first.coverage(), 1)
                .sampleTexels(4000.0 / first.coverage().texelCount());
        List<Lightmap> converged = room.references(first, singles, lightings, 1024, 1);
        int[] exposed = exposedTexels(first, room.asset().scene());
        List<Lightmap> exposedLight = room.references(first, exposed, lightings, 128, 1);
        for (Map.Entry<String, UnaryOperator<Recipe>> step : steps.entrySet()) {
            recipe = step.getValue().apply(recipe);
            Bake bake = room.bake(recipe);
            Quality.Row row = room.evaluate(bake, recipe.scenario()).row(ELEMENTS);
            Function<int[], IntFunction<Lightmap>> lightOf = texels -> {
                Transfer transfer = bake.transfer().select(texels);
                return i -> transfer.relight(lightings.get(i), room.asset().scene(), ELEMENTS);
            };
            table.row(
                    step.getKey(),
                    Words.percent(row.median()),
                    Words.percent(row.p90()),
                    Words.percent(row.projection()),
                    Words.percent(median(converged, lightOf.apply(singles), 1)),
                    Words.percent(median(exposedLight, lightOf.apply(exposed), 4)));
        }
        int[] blocks = new BlockError(first.coverage(), 4).sampleTexels(0.05);
        double twice = median(
                room.references(first, blocks, lightings, 128, 1),
                room.references(first, blocks, lightings, 128, 2)::get,
                4);
        table.row(
                "The references' own noise",
                Words.percent(twice / Math.sqrt(2)),
                "",
                "",
                Words.percent(
                        median(converged, room.references(first, singles, lightings, 1024, 2)::get, 1) / Math.sqrt(2)),
                "");
    }

    /** Those of a third of the blocks that the repair moves no site of. */
    private static int[] exposedTexels(Bake bake, TraceScene scene) {
        Workers workers = Workers.allCores();
        Texels plain = Texels.rasterize(bake.model(), bake.coverage().resolution(), workers, Progress.NONE);
        Texels moved = OriginRepair.unbury(scene, bake.model(), plain, workers, Progress.NONE);
        int each = 2 * Texels.SITES;
        return Arrays.stream(new BlockError(bake.coverage(), 4).sampleTexels(1 / 3.0))
                .filter(texel -> Arrays.equals(
                        plain.barycentrics(),
                        each * texel,
                        each * (texel + 1),
                        moved.barycentrics(),
                        each * texel,
                        each * (texel + 1)))
                .toArray();
    }

    private static double median(List<Lightmap> truth, IntFunction<Lightmap> ours, int block) {
        var measure = new BlockError(truth.getFirst().coverage(), block);
        return Shell.median(IntStream.range(0, truth.size())
                .mapToDouble(i -> measure.between(ours.apply(i), truth.get(i)))
                .filter(Double::isFinite));
    }
}
