package afterglow.benchmark;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.judge.Evaluator;
import afterglow.judge.Quality;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.samples.Hairball;
import afterglow.samples.Sample;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.testing.Scenes;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A project to bake in several ways, with its references. */
record Trial(Asset asset, Project project, Baker baker, Evaluator evaluator) {
    static final int LIGHTINGS = 32;
    static final List<Integer> COUNTS = List.of(4, 16, 64);

    static Trial of(Project project) {
        return new Trial(
                Scenes.load(project.model()),
                project,
                new Baker(Workers.allCores()),
                new Evaluator(Workers.allCores(), LIGHTINGS, 128, 60_000, 1));
    }

    static Trial viking() {
        return of(Project.create(
                Scenes.vikingRoom(), Scenes.load(Scenes.vikingRoom()).scene(), List.of(), List.of(Light.Type.SPOT)));
    }

    static Trial sample(Sample sample) {
        return of(ProjectFile.read(Path.of("sample-scenes", Words.key(sample) + ".afterglow")));
    }

    /** The sample with 5,000 strands. */
    static Trial thinnedHairball() {
        Path file = Shell.FOLDER.resolve("thinned.hair");
        FileAccess.write(file, HairFile.encode(Hairball.grow(5000, 1)));
        Project hairball = ProjectFile.read(Path.of("sample-scenes", "hairball.afterglow"));
        return of(hairball.withModel(ModelSource.of(file))
                .withRecipe(hairball.recipe().with(Setting.RESOLUTION, 256)));
    }

    BakeFolder folder() {
        return new BakeFolder(Shell.FOLDER.resolve(asset.key() + ".bake"));
    }

    Bake bake(Recipe recipe) {
        return baker.bake(asset, recipe, folder(), true, BakeListener.NONE);
    }

    /** The paper's settings at the project's resolution. */
    Recipe paper() {
        Settings own = project.recipe().settings();
        return project.recipe()
                .withSettings(Preset.PAPER
                        .applyTo(own)
                        .with(Setting.RESOLUTION, own.get(Setting.RESOLUTION))
                        .with(Setting.POSES, own.get(Setting.POSES))
                        .fittedTo(ModelSize.of(asset.scene(), project.recipe().scenario(), Progress.NONE)));
    }

    Quality evaluate(Bake bake, Scenario scenario) {
        return evaluator.evaluate(
                bake,
                asset.scene(),
                scenario,
                COUNTS.stream().filter(count -> count <= bake.basisSize()).toList(),
                Progress.NONE);
    }

    /** The true light of some texels. Lightings of one pose share their paths, so noise cancels between them. */
    List<Lightmap> references(Bake bake, int[] selection, List<Lighting> lightings, int samples, long seed) {
        return references(bake, asset.scene(), selection, lightings, samples, seed);
    }

    static List<Lightmap> references(
            Bake bake, TraceScene scene, int[] selection, List<Lighting> lightings, int samples, long seed) {
        List<Lightmap> lightmaps = new ArrayList<>();
        Texels texels = Texels.rasterize(bake.model(), bake.coverage().resolution(), Workers.allCores(), Progress.NONE);
        new ReferenceTracer(scene, texels, selection, Workers.allCores())
                .traceEach(lightings, samples, seed, Progress.NONE, (lightmap, _) -> lightmaps.add(lightmap));
        return lightmaps;
    }

    List<Lighting> unseen(int count) {
        return project.recipe().scenario().draw(asset.scene(), count, 1, Scenario.Purpose.EVALUATION);
    }
}
