package afterglow.bake;

import afterglow.atlas.Coverage;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.Fit;
import afterglow.fit.LinearAlgebra;
import afterglow.fit.TrainingSet;
import afterglow.measure.ConvexHull;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.measure.PointPlacer;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.TraceScene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Runs the stages of a bake. One baker remembers its stages, so a second bake repeats only what an edit changed. */
public final class Baker {
    /** The settings that the dataset depends on. */
    static final Set<Setting> TRACED_SETTINGS =
            Set.of(Setting.RESOLUTION, Setting.SAMPLES, Setting.LIGHTS, Setting.SEED);

    /** Raise this whenever the same inputs would give another dataset, so that cached ones are not used. */
    private static final int DATASET_VERSION = 1;

    private static final int PATHS_PER_TASK = 32_768;
    private static final int MAX_TEXELS_PER_TASK = 512;
    private static final long POINT_STREAM = 101;
    private static final long PATH_STREAM = 102;

    private final Workers workers;
    private final Memo<Unwrapped> unwrapped = new Memo<>();
    private final Memo<TraceScene> hull = new Memo<>();
    private final Memo<MeasurementPoints> points = new Memo<>();

    /** A model with its atlas. */
    public record Unwrapped(Model model, Texels texels, List<String> warnings) {}

    public Baker(Workers workers) {
        this.workers = workers;
    }

    public Unwrapped unwrap(Asset asset, int resolution, Progress progress) {
        return unwrapped.get(List.of(asset, resolution), () -> {
            List<String> warnings = new ArrayList<>();
            Model model = Unwrapper.unwrap(asset.model(), resolution, warnings::add, progress.part(0, 0.7));
            return new Unwrapped(model, Texels.rasterize(model, resolution, workers, progress.part(0.7, 1)), warnings);
        });
    }

    /** What the measurement points lie on. */
    public TraceScene pointSurface(Asset asset, PointLayout.Placement placement) {
        return switch (placement) {
            case SURFACE -> asset.scene();
            case HULL -> hull.get(asset.key(), () -> new TraceScene(ConvexHull.of(asset.model()), Progress.NONE));
        };
    }

    public MeasurementPoints points(Asset asset, Recipe recipe) {
        int count = recipe.settings().whole(Setting.POINTS);
        int supersampling = recipe.settings().whole(Setting.SUPERSAMPLING);
        long seed = Rng.derive(recipe.settings().whole(Setting.SEED), POINT_STREAM);
        return points.get(
                List.of(asset.key(), recipe.points(), count, supersampling, seed),
                () -> new PointPlacer(pointSurface(asset, recipe.points().placement()), recipe.points(), seed)
                        .place(count, supersampling));
    }

    public static List<Lighting> trainingLightings(Asset asset, Recipe recipe) {
        Settings settings = recipe.settings();
        return recipe.scenario()
                .draw(
                        asset.scene(),
                        settings.whole(Setting.LIGHTS),
                        settings.whole(Setting.SEED),
                        Scenario.Purpose.TRAINING);
    }

    /** Whether the cache holds the recipe's dataset, so that a bake would only fit. */
    public static boolean isTraced(Asset asset, Recipe recipe, BakeFolder folder) {
        return Files.exists(folder.dataset(datasetKey(asset, recipe, trainingLightings(asset, recipe))));
    }

    /** The folder holds the dataset meanwhile, and afterwards too if {@code useCache}. The bake is not saved. */
    public Bake bake(Asset asset, Recipe recipe, BakeFolder folder, boolean useCache, BakeListener listener) {
        LinearAlgebra.warmUp();
        Settings settings = recipe.settings();
        Unwrapped atlas = unwrap(asset, settings.whole(Setting.RESOLUTION), listener.of(Stage.ATLAS));
        atlas.warnings.forEach(listener::warning);

        Progress measuring = listener.of(Stage.POINTS);
        List<Lighting> lightings = trainingLightings(asset, recipe);
        MeasurementPoints placed = points(asset, recipe);
        float[][] direct = new float[lightings.size()][];
        workers.forEach(
                direct.length, measuring, i -> direct[i] = placed.directVector(lightings.get(i), asset.scene()));
        TrainingSet training = TrainingSet.of(Arrays.asList(direct));
        if (training.skippedLightings() > 0) {
            listener.warning(
                    training.skippedLightings() + " of " + direct.length
                            + " lightings barely reach the measurement points and were left out. If that is many, aim the lights at the model or add points where they land.");
        }

        Path cached = folder.dataset(datasetKey(asset, recipe, lightings));
        Coverage coverage = atlas.texels.coverage();
        Optional<DatasetFile> found =
                useCache ? DatasetFile.open(cached, coverage, 3 * direct.length) : Optional.empty();
        try (DatasetFile dataset =
                found.orElseGet(() -> DatasetFile.create(folder.cache(), coverage, 3 * direct.length))) {
            if (found.isEmpty()) {
                trace(asset, atlas.texels, lightings, settings, dataset, listener);
                dataset.writeGram(
                        LinearAlgebra.gram(dataset, listener.of(Stage.FIT).part(0, 0.6)));
                if (useCache) {
                    dataset.keepAs(cached);
                    folder.pruneCache();
                }
            }
            Progress fitting = fraction -> listener.progress(Stage.FIT, 0.6 + 0.4 * fraction);
            Fit fit = Fit.of(
                    dataset,
                    dataset.readGram(),
                    placed,
                    training,
                    settings.whole(Setting.BASIS),
                    settings.get(Setting.LAMBDA),
                    fitting);
            return new Bake(atlas.model, asset.key(), recipe, fit);
        }
    }

    private void trace(
            Asset asset,
            Texels texels,
            List<Lighting> lightings,
            Settings settings,
            DatasetFile dataset,
            BakeListener listener) {
        int samples = settings.whole(Setting.SAMPLES);
        long seed = Rng.derive(settings.whole(Setting.SEED), PATH_STREAM);
        var tracer = new ManyLightTracer(asset.scene(), texels, lightings, samples, workers, listener.of(Stage.DIRECT));
        workers.forRanges(
                texels.count(),
                Math.clamp(PATHS_PER_TASK / samples, 1, MAX_TEXELS_PER_TASK),
                listener.of(Stage.TRACE),
                (from, to) -> {
                    float[] values = tracer.trace(from, to, seed);
                    dataset.write(from, values);
                    listener.traced(texels.coverage(), from, to, values, tracer.rayCount());
                });
    }

    private static String datasetKey(Asset asset, Recipe recipe, List<Lighting> lightings) {
        var digest = new Digest().addValues(DATASET_VERSION, asset.key(), lightings);
        new TreeSet<>(TRACED_SETTINGS)
                .forEach(setting -> digest.addValues(recipe.settings().get(setting)));
        return digest.finish();
    }
}
