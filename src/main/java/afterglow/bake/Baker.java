package afterglow.bake;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.LinearAlgebra;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.measure.PointPlacer;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.Clip;
import afterglow.scene.ConvexHull;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Runs the stages of a bake. One baker remembers its stages, so a second bake repeats only what an edit changed. */
public final class Baker {
    /** The settings that the dataset depends on. */
    static final Set<Setting> TRACED_SETTINGS =
            Set.of(Setting.RESOLUTION, Setting.SAMPLES, Setting.LIGHTS, Setting.POSES, Setting.SEED);

    /** Raise this whenever the same inputs would give another dataset, so that cached ones are not used. */
    private static final int DATASET_VERSION = 1;

    private static final int PATHS_PER_TASK = 32_768;
    private static final int MAX_TEXELS_PER_TASK = 512;
    private static final long POINT_STREAM = 101;
    private static final long PATH_STREAM = 102;

    private final Workers workers;
    private final Memo<Unwrapped> unwrapped = new Memo<>();
    private final Memo<Lightmap> emission = new Memo<>();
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
            case SURFACE -> asset.scene().outline();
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
        List<Lighting> drawn = recipe.scenario()
                .draw(
                        asset.scene(),
                        settings.whole(Setting.LIGHTS),
                        settings.whole(Setting.SEED),
                        Scenario.Purpose.TRAINING);
        Clip clip = asset.model().clip();
        if (clip == null) {
            return drawn;
        }
        // Lightings share paths only within a pose, so each pose gets a run of them: at a random time in its own
        // stretch of the clip.
        int[] firsts = firstOfEachPose(asset, settings);
        return IntStream.range(0, firsts.length - 1)
                .boxed()
                .flatMap(pose -> drawn.subList(firsts[pose], firsts[pose + 1]).stream()
                        .map(lighting -> lighting.at((pose * clip.duration()
                                        + drawn.get(firsts[pose]).time())
                                / (firsts.length - 1))))
                .toList();
    }

    /** The first lighting of each pose, and then their number. */
    private static int[] firstOfEachPose(Asset asset, Settings settings) {
        int lightings = settings.whole(Setting.LIGHTS);
        int poses = asset.model().clip() == null ? 1 : Math.min(lightings, settings.whole(Setting.POSES));
        return IntStream.rangeClosed(0, poses)
                .map(pose -> pose * lightings / poses)
                .toArray();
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
        MeasurementPoints placed = points(asset, recipe).withShadows(settings.isOn(Setting.SHADOWED_POINTS));
        float[][] direct = new float[lightings.size()][];
        workers.forEach(
                direct.length, measuring, i -> direct[i] = placed.directVector(lightings.get(i), asset.scene()));
        var fitter = new Fitter(settings, atlas.texels, asset.model(), lightings, Arrays.asList(direct));
        if (fitter.skippedLightings() > 0) {
            listener.warning(
                    fitter.skippedLightings() + " of " + direct.length
                            + " lightings barely reach the measurement points and were left out."
                            + " If that is many, keep the lights in front of the model's faces, or add points where they land.");
        }

        String key = datasetKey(asset, recipe, lightings);
        int columns = 3 * direct.length;
        var layout = new DatasetFile.Layout(atlas.texels.count(), firstOfEachPose(asset, settings));
        Optional<DatasetFile> found = useCache ? DatasetFile.open(folder.dataset(key), layout) : Optional.empty();
        try (DatasetFile dataset = found.orElseGet(() -> DatasetFile.create(folder.cache(), layout))) {
            if (found.isEmpty()) {
                trace(asset, atlas.texels, lightings, settings, dataset, listener);
                if (useCache) {
                    dataset.keepAs(folder.dataset(key));
                    folder.pruneCache();
                }
            }
            Fitted fit = fitter.fit(
                    dataset,
                    (name, compute) -> useCache ? folder.gram(key, name, columns, compute) : compute.get(),
                    placed,
                    listener.of(Stage.FIT));
            return new Bake(
                    atlas.model,
                    asset.key(),
                    recipe,
                    fit,
                    asset.model().glows() ? emission(asset, atlas.texels, settings, listener) : null);
        }
    }

    private Lightmap emission(Asset asset, Texels texels, Settings settings, BakeListener listener) {
        int samples = settings.whole(Setting.SAMPLES);
        long seed = Rng.derive(settings.whole(Setting.SEED), PATH_STREAM);
        return emission.get(
                List.of(texels, samples, seed),
                () -> new ReferenceTracer(asset.scene(), texels, workers)
                        .traceEmission(samples, seed, _ -> listener.progress(Stage.FIT, 1)));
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
        int[] firsts = firstOfEachPose(asset, settings);
        double poses = firsts.length - 1;
        long raysBefore = 0;
        for (int index = 0; index < poses; index++) {
            int pose = index;
            long rays = raysBefore;
            List<Lighting> own = lightings.subList(firsts[pose], firsts[pose + 1]);
            Progress tracing = fraction -> listener.progress(Stage.TRACE, (pose + fraction) / poses);
            var tracer = new ManyLightTracer(
                    asset.scene().at(own.getFirst().time()),
                    texels,
                    own,
                    samples,
                    workers,
                    pose == 0 ? listener.of(Stage.DIRECT) : tracing.part(0, 0));
            workers.forRanges(
                    texels.count(),
                    Math.clamp(PATHS_PER_TASK / samples / asset.scene().pathCost(), 1, MAX_TEXELS_PER_TASK),
                    tracing,
                    (from, to) -> {
                        float[] values = tracer.trace(from, to, seed + pose);
                        dataset.write(pose, from, values);
                        listener.traced(texels.coverage(), from, to, values, rays + tracer.rayCount());
                    });
            raysBefore += tracer.rayCount();
        }
    }

    private static String datasetKey(Asset asset, Recipe recipe, List<Lighting> lightings) {
        var digest = new Digest().addValues(DATASET_VERSION, asset.key(), lightings);
        new TreeSet<>(TRACED_SETTINGS)
                .forEach(setting -> digest.addValues(recipe.settings().get(setting)));
        return digest.finish();
    }
}
