package afterglow.benchmark;

import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.judge.BlockError;
import afterglow.judge.Quality;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.samples.Sample;
import afterglow.scene.Clip;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.transfer.Transfer;
import afterglow.viewport.ViewportLight;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes the tables of docs/animation.md. Name {@code clips} or {@code causes} for one of them. */
public final class AnimationBenchmark {
    private static final int ELEMENTS = 16;
    private static final int SAMPLES = 128;
    private static final double TEXELS = 20_000;

    private AnimationBenchmark() {}

    public static void main(String[] names) throws Throwable {
        Results.write(
                Path.of("docs", "animation.md"),
                new TreeMap<>(Map.of("clips", AnimationBenchmark::clips, "causes", AnimationBenchmark::causes)),
                names);
    }

    private static Trial trialOf(String model, String... clips) {
        ModelSource source = ModelSource.of(SharedModels.path(model)).withClips(List.of(clips));
        return Trial.of(Project.create(source, Scenes.load(source).scene(), List.of(), List.of(Light.Type.SPOT)));
    }

    /** The default bake of each model. */
    private static void clips(Results.Table table) {
        table.row("Bake", "Poses judged", "Keyframes", "Links", "Median error", "90th percentile", "With shadow maps");
        Trial fox = trialOf("fox/Fox.glb", "Run", "Walk", "Survey");
        Bake bake = fox.bake(fox.project().recipe());
        List<Clip> clips = fox.asset().model().clips();
        for (Clip clip : clips) {
            row(table, "Fox, three clips", clip.name(), fox, bake, playing(fox, List.of(clip)));
        }
        row(table, "Fox, three clips", "Half Run, half Walk", fox, bake, playing(fox, clips.subList(0, 2)));
        row(table, "Rigged figure", trialOf("rigged_figure/RiggedFigure.gltf", "Clip 1"));
        row(table, "Dancing cactus", Trial.sample(Sample.DANCING_CACTUS));
    }

    /** Unseen lightings, at evenly spread times that are not the keyframes'. The clips count alike and keep step. */
    private static List<Lighting> playing(Trial trial, List<Clip> clips) {
        List<Lighting> unseen = trial.unseen(Trial.LIGHTINGS);
        return IntStream.range(0, unseen.size())
                .mapToObj(i -> unseen.get(i)
                        .at(new Moment(clips.stream()
                                .map(clip ->
                                        new Moment.Play(clip.name(), clip.duration() * (i + 0.5) / unseen.size(), 1))
                                .toList())))
                .toList();
    }

    private static void row(Results.Table table, String name, Trial trial) {
        List<Clip> clips = trial.asset().model().clips();
        row(table, name, "Its clip", trial, trial.bake(trial.project().recipe()), playing(trial, clips));
    }

    private static void row(
            Results.Table table, String name, String poses, Trial trial, Bake bake, List<Lighting> lightings) {
        var judge = new Judge(trial, bake, lightings);
        Transfer transfer = bake.transfer().select(judge.selection);
        List<float[]> mapped = ViewportLight.directVectors(bake.model(), bake.transfer(), lightings);
        IntFunction<Lightmap> withMaps = i -> transfer.blend(
                        mapped.get(i),
                        transfer.timeline()
                                .weightsAt(lightings.get(i).time(), bake.model().motion()))
                .upTo(ELEMENTS);
        IntFunction<Lightmap> withRays = judge.relit(bake, ELEMENTS);
        table.row(
                name,
                poses,
                bake.transfer().timeline().keyframes(),
                Words.bytes(bake.transfer().linkBytes(ELEMENTS)),
                Words.percent(judge.error(0.5, withRays)),
                Words.percent(judge.error(0.9, withRays)),
                Words.percent(judge.error(0.5, withMaps)));
    }

    /** The running fox at half the width, with one thing changed at a time. */
    private static void causes(Results.Table table) {
        table.row("Change", "Links", "Median error", "90th percentile");
        Trial fox = trialOf("fox/Fox.glb", "Run");
        Recipe usual = fox.project().recipe().with(Setting.RESOLUTION, 256);
        Bake bake = fox.bake(usual);
        List<Lighting> lightings = fox.unseen(Trial.LIGHTINGS);
        var judge = new Judge(fox, bake, lightings);
        judge.row(table, "None: " + bake.transfer().timeline().keyframes() + " keyframes", bake);
        judge.row(table, "A quarter of the points", fox.bake(usual.with(Setting.POINTS, 768)));
        judge.row(table, "4 times the points", fox.bake(usual.with(Setting.POINTS, 12_288)));
        judge.row(table, "4 times the links", fox.bake(usual.with(Setting.LINKS, 384)));
        for (int elements : List.of(4, 32, 64)) {
            judge.row(table, elements + " elements", fox.bake(usual.with(Setting.BASIS, elements)));
        }
        judge.row(table, "4 times the samples", fox.bake(usual.with(Setting.SAMPLES, 384)));
        for (int keyframes : List.of(3, 6, 11, 41)) {
            judge.row(table, keyframes + " keyframes", fox.bake(usual.with(Setting.KEYFRAMES, keyframes)));
        }
        Recipe learned = usual.with(Setting.KEYFRAMES, 1)
                .with(Setting.POINTS, 512)
                .with(Setting.SUPERSAMPLING, 32)
                .with(Setting.REGIONS, 384);
        judge.row(table, "One set of learned links", fox.bake(learned));
        judge.row(table, "The same without repair", fox.bake(learned.with(Setting.REPAIR_TEXELS, 0)));

        // Two references differ by the root of two times the noise of one.
        List<Lightmap> others = fox.references(bake, judge.selection, lightings, SAMPLES, 2);
        table.row(
                "The references' own noise",
                "",
                Words.percent(judge.error(0.5, others::get) / Math.sqrt(2)),
                Words.percent(judge.error(0.9, others::get) / Math.sqrt(2)));
    }

    /** References on a random share of the blocks of an atlas. */
    private static final class Judge {
        private final Trial trial;
        private final List<Lighting> lightings;
        private final int[] selection;
        private final BlockError measure;
        private final List<Lightmap> references;

        Judge(Trial trial, Bake bake, List<Lighting> lightings) {
            this.trial = trial;
            this.lightings = lightings;
            selection = new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK)
                    .sampleTexels(TEXELS / bake.coverage().texelCount());
            measure = new BlockError(bake.coverage().select(selection), BlockError.DEFAULT_BLOCK);
            references = trial.references(bake, selection, lightings, SAMPLES, 1);
        }

        IntFunction<Lightmap> relit(Bake bake, int elements) {
            Transfer transfer = bake.transfer().select(selection);
            return lightings.stream()
                    .map(lighting -> transfer.relight(lighting, trial.asset().scene(), elements))
                    .toList()::get;
        }

        double error(double percentile, IntFunction<Lightmap> light) {
            return Quality.percentile(
                    percentile,
                    IntStream.range(0, lightings.size())
                            .filter(i -> references.get(i).rootMeanSquare() > 0)
                            .mapToDouble(i -> measure.between(light.apply(i), references.get(i))));
        }

        void row(Results.Table table, String change, Bake bake) {
            IntFunction<Lightmap> light = relit(bake, bake.basisSize());
            table.row(
                    change,
                    Words.bytes(bake.transfer().linkBytes(bake.basisSize())),
                    Words.percent(error(0.5, light)),
                    Words.percent(error(0.9, light)));
        }
    }
}
