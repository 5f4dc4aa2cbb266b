package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Memo;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.measure.GuidedPlacer;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.measure.PointPlacer;
import afterglow.measure.SourcePool;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Scenario;
import afterglow.scene.ConvexHull;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.Optional;

/** Places a recipe's measurement points, and remembers the costly steps. */
public final class PointSource {
    private static final long POINT_STREAM = 101;

    /** The first training lightings tell where light usually falls. */
    private static final int GUIDING_LIGHTINGS = 128;

    private static final int PLACES_PER_SAMPLE = 6;
    private static final int MAX_PLACES = 1 << 18;

    private final Workers workers;
    private final Memo<TraceScene> hull = new Memo<>();
    private final Memo<SourcePool> pool = new Memo<>();
    private final Memo<MeasurementPoints> points = new Memo<>();

    PointSource(Workers workers) {
        this.workers = workers;
    }

    /** What the points lie on. */
    public TraceScene surface(Asset asset, PointLayout.Placement placement) {
        return switch (placement) {
            case SURFACE -> asset.scene().outline();
            case HULL -> hull.get(asset.key(), () -> new TraceScene(ConvexHull.of(asset.model()), Progress.NONE));
        };
    }

    public MeasurementPoints place(Asset asset, Recipe recipe, Progress progress) {
        Settings settings = recipe.settings();
        int count = settings.whole(Setting.POINTS);
        int supersampling = settings.whole(Setting.SUPERSAMPLING);
        long seed = seed(settings);
        TraceScene surface = surface(asset, recipe.points().placement());
        Optional<SourcePool> guide = settings.isOn(Setting.GUIDED_POINTS)
                ? Optional.of(pool(asset, recipe, progress.part(0, 0.8)))
                : Optional.empty();
        return points.get(
                        List.of(asset.key(), recipe.points(), count, supersampling, seed, guide),
                        () -> guide.map(places -> new GuidedPlacer(surface, places, recipe.points(), seed)
                                        .place(count, supersampling, workers, progress.part(0.8, 1)))
                                .orElseGet(() ->
                                        new PointPlacer(surface, recipe.points(), seed).place(count, supersampling)))
                .withShadows(settings.isOn(Setting.SHADOWED_POINTS));
    }

    /** Its size is rounded to a power of two, so that adding a point keeps it. */
    SourcePool pool(Asset asset, Recipe recipe, Progress progress) {
        Settings settings = recipe.settings();
        int size = Integer.highestOneBit(Math.clamp(
                3L * PLACES_PER_SAMPLE * settings.whole(Setting.POINTS) * settings.whole(Setting.SUPERSAMPLING) / 2,
                4096,
                MAX_PLACES));
        TraceScene surface = surface(asset, recipe.points().placement());
        return pool.get(
                List.of(asset.key(), recipe.points().placement(), recipe.scenario(), size, seed(settings)),
                () -> SourcePool.of(
                        asset.scene(),
                        surface,
                        recipe.scenario()
                                .draw(
                                        asset.scene(),
                                        GUIDING_LIGHTINGS,
                                        settings.whole(Setting.SEED),
                                        Scenario.Purpose.TRAINING),
                        size,
                        seed(settings),
                        workers,
                        progress));
    }

    private static long seed(Settings settings) {
        return Rng.derive(settings.whole(Setting.SEED), POINT_STREAM);
    }
}
