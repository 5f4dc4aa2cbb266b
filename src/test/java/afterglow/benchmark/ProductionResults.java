package afterglow.benchmark;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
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

    static void quality(Results.Table table) {
        table.row("Scene", "Preset", "4 elements", "16 elements", "90th percentile", "Flicker", "On the GPU");
        measure(table, "Viking room", Trial.viking());
        for (Sample sample : List.of(Sample.CORNELL_BOX, Sample.CONNECTED_ROOMS)) {
            measure(table, sample.title(), Trial.sample(sample));
        }
    }

    private static void measure(Results.Table table, String name, Trial trial) {
        measure(table, name, "`production`", trial, trial.project().recipe());
        measure(table, "", "`paper`", trial, trial.paper());
    }

    private static void measure(Results.Table table, String name, String preset, Trial trial, Recipe recipe) {
        Bake bake = trial.bake(recipe);
        Quality quality = trial.evaluate(bake, recipe.scenario());
        table.row(
                name,
                preset,
                Words.percent(quality.row(4).median()),
                Words.percent(quality.row(ELEMENTS).median()),
                Words.percent(quality.row(ELEMENTS).p90()),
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
        table.row("Viking room, 16 elements", "Median", "90th percentile", "Without buried texels");
        Trial room = Trial.viking();
        Map<String, UnaryOperator<Recipe>> steps = new LinkedHashMap<>();
        steps.put("Production without the next two rows", recipe -> recipe);
        steps.put(
                "Denoising and stitching",
                recipe -> recipe.with(Setting.DENOISE, 1).with(Setting.STITCH_SEAMS, 1));
        steps.put("Repaired texels: **production**", recipe -> recipe.with(Setting.REPAIR_TEXELS, 1));
        steps.put(
                "8-bit storage", recipe -> recipe.withSettings(recipe.settings().withStorage(TexelFormat.BYTE)));
        Recipe recipe = room.project()
                .recipe()
                .with(Setting.DENOISE, 0)
                .with(Setting.STITCH_SEAMS, 0)
                .with(Setting.REPAIR_TEXELS, 0);
        Bake first = room.bake(recipe);
        List<Lighting> lightings = room.unseen(Trial.LIGHTINGS);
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
                    Words.percent(median(exposedLight, lightOf.apply(exposed), 4)));
        }
        int[] blocks = new BlockError(first.coverage(), 4).sampleTexels(0.05);
        double twice = median(
                room.references(first, blocks, lightings, 128, 1),
                room.references(first, blocks, lightings, 128, 2)::get,
                4);
        table.row("The references' own noise", Words.percent(twice / Math.sqrt(2)), "", "");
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
