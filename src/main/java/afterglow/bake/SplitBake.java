package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.atlas.Coverage;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.bake.file.FrozenModel;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Method;
import afterglow.formats.FileAccess;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Model;
import afterglow.store.Cache;
import afterglow.store.FolderTeam;
import afterglow.store.Pieces;
import afterglow.store.Share;
import afterglow.store.Store;
import afterglow.trace.TraceScene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * One bake that many processes work on through a shared folder. That folder is no cache: nothing locks or prunes it, and
 * any task may run twice, even at the same time.
 *
 * <p>The tracing tasks of a still model with traced links work as a {@link FolderTeam}: they share out the whole bake, fit
 * included, and leave it finished in the folder. Those of other bakes each trace a fixed {@link Share}, and the merge fits.
 */
public final class SplitBake {
    private static final String MODEL = "model.zip";
    private static final String ATLAS = "atlas.zip";

    private static final String CLAIMS = "claims";
    private static final String FINISHED = "finished";

    private final Path shared;
    private final Plan plan;
    private final Baker.Unwrapped atlas;
    private final Pieces pieces;
    private final Workers workers;

    /** A hash of everything that the pieces depend on. */
    public static String key(Asset asset, Recipe recipe) {
        return Plan.of(asset, recipe).provenance().planKey();
    }

    /** Copies the model and its atlas into the folder. A recipe that no machine could bake is refused here. */
    public static void freeze(Path shared, Asset asset, Recipe recipe, Workers workers, BakeListener listener) {
        Plan plan = Plan.of(asset, recipe);
        Methods.check(plan, listener::warning);
        Needs needs = Needs.of(plan);
        Baker.Unwrapped atlas =
                new Baker(workers).unwrap(asset, recipe.settings().whole(Setting.RESOLUTION), listener.of(Stage.ATLAS));
        atlas.warnings().forEach(listener::warning);
        FileAccess.createFolder(shared);
        needs.requireDisk(shared, shared.toFile().getUsableSpace());
        FrozenModel.write(shared.resolve(MODEL), asset.model());
        FrozenModel.write(shared.resolve(ATLAS), atlas.model());
        if (isForATeam(plan)) {
            FileAccess.createFolder(shared.resolve(CLAIMS));
        }
    }

    private static boolean isForATeam(Plan plan) {
        return plan.method() instanceof Method.Traced && plan.asset().model().clip() == null;
    }

    /** A team shades as it goes. This tells without reading the model. */
    public static boolean needsShading(Path shared) {
        return !Files.isDirectory(shared.resolve(CLAIMS));
    }

    /** Where a team leaves its bake. */
    public static BakeFolder finishedIn(Path shared) {
        return new BakeFolder(shared.resolve(FINISHED));
    }

    /** Opens what {@link #freeze} wrote, which must still have the {@link #key} that it had then. */
    public SplitBake(Path shared, Recipe recipe, String key, Workers workers) {
        this.shared = shared;
        this.workers = workers;
        Model model = FrozenModel.read(shared.resolve(MODEL));
        var asset = new Asset(
                new TraceScene(model, Progress.NONE),
                AssetLoader.key(model),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
        plan = Plan.of(asset, recipe);
        if (!plan.provenance().planKey().equals(key)) {
            throw new InputException(shared
                    + " was planned by another version of Afterglow, or its files were edited. Plan the job again.");
        }
        Needs.of(plan).requireMemory(Runtime.getRuntime().maxMemory());
        Model unwrapped = FrozenModel.read(shared.resolve(ATLAS));
        int resolution = recipe.settings().whole(Setting.RESOLUTION);
        atlas = new Baker.Unwrapped(
                unwrapped, Texels.rasterize(unwrapped, resolution, workers, Progress.NONE), List.of());
        pieces = new Pieces(shared.resolve("pieces"));
    }

    /** Works out the direct light on one task's share of the surfaces and strands. */
    public void shade(int task, int tasks, BakeListener listener) {
        if (!isForATeam(plan)) {
            pipeline(new Share(task, tasks), listener).shade();
        }
    }

    /** Does one task's share of the tracing, or its part in the team. It shades whatever has not been shaded. */
    public void trace(int task, int tasks, BakeListener listener) {
        if (!isForATeam(plan)) {
            pipeline(new Share(task, tasks), listener).trace();
            return;
        }
        var team = new FolderTeam(pieces, shared.resolve(CLAIMS));
        Store store = withAtlas(new Store(new Workers(workers.threads(), team)).keptIn(pieces));
        Bake bake = Baker.bake(plan, store, listener, _ -> {});
        // If the one that claims this is killed, the merge makes the bake from the pieces.
        if (team.claim(FINISHED)) {
            BakeFolder finished = finishedIn(shared);
            try (Cache.Lease lease = finished.cache().lease(plan.key(), true, listener::warning, Progress.NONE)) {
                handOver(lease.pieces());
                lease.markComplete();
            }
            finished.write(bake);
        }
    }

    /** The pieces that a refit needs. */
    private void handOver(Pieces cache) {
        Stream.of(Pipeline.LIGHT, ProbeTasks.PIECES, DatasetTracer.SHADED, PointTasks.SURVEY)
                .forEach(prefix -> cache.adopt(pieces, prefix));
    }

    private Pipeline.InShares pipeline(Share share, BakeListener listener) {
        Store store = withAtlas(new Store(workers).keptIn(pieces).limitedTo(share));
        return (Pipeline.InShares) Pipeline.of(plan, store, new Schedule(plan, store, listener));
    }

    private Store withAtlas(Store store) {
        store.get(plan.atlas(), () -> atlas);
        return store;
    }

    /** Takes the pieces into a project's cache, where later refits find them, and fits. The bake is not saved. */
    public Bake merge(BakeFolder folder, BakeListener listener) {
        var baker = new Baker(workers);
        withAtlas(baker.memory());
        var warned = new AtomicBoolean();
        var watching = new BakeListener() {
            @Override
            public void progress(Stage stage, double fraction) {
                listener.progress(stage, fraction);
            }

            @Override
            public void expect(Forecast forecast) {
                listener.expect(forecast);
            }

            @Override
            public void warning(String message) {
                listener.warning(message);
            }

            @Override
            public void traced(Coverage coverage, int from, int to, float[] values, long rays) {
                if (!warned.getAndSet(true)) {
                    warning("Some pieces in " + pieces.folder() + " are missing or damaged. They are traced here.");
                }
            }
        };
        return baker.bake(plan, folder, true, watching, store -> handOver(store.pieces()));
    }
}
