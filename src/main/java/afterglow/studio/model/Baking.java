package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.Stage;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Words;
import afterglow.dataset.DatasetFolder;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.store.Cache;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The project's bake: making it, keeping it fitted to the latest edits, and knowing when it is stale. */
public final class Baking {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Sizing sizing;
    private final Storage storage;
    private final AssetLoader loader;
    private final Baker baker;
    private final Job job;
    private @Nullable Bake bake;
    private @Nullable BakeStatus status;
    private List<Thumbnail> lightmaps = List.of();
    /** What the running or failed refit was for. */
    private @Nullable Recipe lastTried;

    private boolean awaitingSettings;
    private boolean cacheMissing;
    private boolean fetchingCache;
    private int run;

    Baking(
            Hub hub,
            Document document,
            SceneState scene,
            Sizing sizing,
            Storage storage,
            AssetLoader loader,
            Baker baker) {
        this.sizing = sizing;
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        this.storage = storage;
        this.loader = loader;
        this.baker = baker;
        job = new Job(hub, "bake");
    }

    void reset(@Nullable Bake opened) {
        stop();
        bake = opened;
        cacheMissing = false;
        lastTried = null;
        lightmaps = List.of();
    }

    public Optional<Bake> bake() {
        return Optional.ofNullable(bake);
    }

    /** Present while a bake runs. */
    public Optional<BakeStatus> status() {
        return Optional.ofNullable(status);
    }

    /** Of the running or the last bake. */
    public List<Thumbnail> lightmaps() {
        return lightmaps;
    }

    public boolean isRunning() {
        return status != null;
    }

    /** Whether any thread still works on a bake or a refit, cancelled or not. */
    public boolean isBusy() {
        return job.isBusy() || fetchingCache || awaitingSettings;
    }

    /** What has changed since the bake. */
    public List<Bake.Change> changes() {
        return bake == null ? List.of() : bake.changes(scene.currentAsset().orElse(null), document.recipe());
    }

    /** Whether the bake is catching up with an edit. */
    public boolean isRefitting() {
        return !isRunning() && isBusy() && !changes().isEmpty();
    }

    /** Whether the bake is behind the project and will not catch up by itself. */
    public boolean isStale() {
        return !changes().isEmpty() && !isRunning() && !(onlyNeedsFit() && (isBusy() || document.isMidDrag()));
    }

    /** What the artist should know about a stale bake. */
    public Optional<String> whyStale() {
        if (!isStale()) {
            return Optional.empty();
        }
        String changed = "The bake is stale. Changed: "
                + changes().stream().map(Bake.Change::what).collect(Collectors.joining(", ")) + ".";
        return Optional.of(
                !cacheMissing || !onlyNeedsFit()
                        ? changed
                        : changed + " It would follow by itself, but its light is not in the cache. "
                                + (isImported() ? "Import the dataset again." : "After the next bake it is."));
    }

    private boolean onlyNeedsFit() {
        return changes().stream().noneMatch(Bake.Change::needsTracing);
    }

    /** Makes a bake on the job's thread. */
    private interface Method {
        Bake bake(Asset asset, Recipe recipe, BakeFolder folder, BakeListener listener);
    }

    /** Whether the bake's light is another renderer's. */
    public boolean isImported() {
        return bake != null && bake.provenance().isImported();
    }

    /** Waits for a preset that is still being fitted to the model, or the bake would be stale at once. */
    public void start() {
        if (sizing.isFitting()) {
            stop();
            awaitingSettings = true;
            status = BakeStatus.STARTING;
            hub.changed();
            return;
        }
        start(
                "Baking " + document.name() + ".",
                "The bake failed",
                (asset, recipe, folder, listener) -> baker.bake(asset, recipe, folder, true, listener),
                _ -> {});
    }

    /** If it succeeds, the project takes over the dataset's settings, as an edit that can be undone. */
    public void importDataset(Path path) {
        var dataset = new DatasetFolder(path);
        Settings before = document.recipe().settings();
        start(
                "Importing " + path + ".",
                "Cannot import the dataset",
                (asset, recipe, folder, listener) ->
                        dataset.bake(baker, asset, recipe.withSettings(dataset.applyTo(before)), folder, listener),
                imported -> document.editRecipe(
                        "Use the dataset's settings",
                        recipe -> withChanges(recipe, before, imported.recipe().settings())));
    }

    /** Keeps what was edited while the import ran. */
    private static Recipe withChanges(Recipe recipe, Settings before, Settings after) {
        Recipe changed = recipe;
        for (Setting setting : Setting.values()) {
            if (before.get(setting) != after.get(setting)) {
                changed = changed.with(setting, after.get(setting));
            }
        }
        return changed;
    }

    private void start(String announcement, String failureHeading, Method method, Consumer<Bake> then) {
        stop();
        scene.lookForChanges();
        int thisRun = run;
        Project project = document.project();
        BakeFolder folder = storage.bakeFolder();
        long start = System.nanoTime();
        status = BakeStatus.STARTING;
        lightmaps = List.of();
        hub.log(announcement);
        job.start(
                progress -> {
                    var watcher = new BakeWatcher(
                            progress,
                            latest -> hub.post(() -> show(thisRun, latest)),
                            line -> hub.post(() -> hub.log(line)));
                    return method.bake(
                            loader.load(project.model(), watcher.of(Stage.MODEL)), project.recipe(), folder, watcher);
                },
                finished -> {
                    stop();
                    if (!folder.equals(storage.bakeFolder())) {
                        fetchingCache = true;
                        storage.fetchCache(folder, () -> fetchingCache = false);
                    }
                    accept(finished);
                    then.accept(finished);
                    hub.log(Words.format(
                            "Baked %s in %.1f s.",
                            Words.count(finished.basisSize(), "element"), (System.nanoTime() - start) / 1e9));
                },
                failure -> {
                    stop();
                    hub.fail(failureHeading, failure);
                });
        hub.changed();
    }

    private void show(int ofRun, BakeStatus latest) {
        if (ofRun == run) {
            status = latest;
            lightmaps = latest.lightmaps();
        }
    }

    /** The bake from before stays. */
    public void cancel() {
        if (isRunning()) {
            stop();
            hub.log("The bake was cancelled.");
            hub.changed();
        }
    }

    private void stop() {
        job.cancel();
        awaitingSettings = false;
        status = null;
        run++;
    }

    /** Follows edits that need no tracing with a new fit. */
    void update() {
        if (awaitingSettings && !sizing.isFitting()) {
            start();
        }
        Recipe recipe = document.recipe();
        Bake current = bake;
        if (current == null || isRunning() || fetchingCache || document.isMidDrag() || recipe.equals(lastTried)) {
            return;
        }
        scene.currentAsset().ifPresent(asset -> {
            // The job also clears the cache, which has to go on.
            if (lastTried != null) {
                job.cancel();
            }
            if (!changes().isEmpty() && onlyNeedsFit()) {
                lastTried = recipe;
                refit(current, asset, recipe, storage.bakeFolder());
            } else {
                lastTried = null;
            }
        });
    }

    BakeFolder cacheFolder() {
        return storage.bakeFolder();
    }

    public void clearCache() {
        Cache doomed = cacheFolder().cache();
        job.start(
                progress -> {
                    long before = doomed.bytes();
                    doomed.clear(_ -> {}, progress);
                    return before;
                },
                freed -> hub.log("Cleared the cache: " + Words.bytes(freed) + "."),
                failure -> hub.fail("Cannot clear the cache", failure));
    }

    private void refit(Bake before, Asset asset, Recipe recipe, BakeFolder folder) {
        long start = System.nanoTime();
        job.start(
                progress -> baker.refit(before, asset, recipe, folder, (_, fraction) -> progress.report(fraction)),
                fitted -> {
                    if (fitted.isPresent()) {
                        accept(fitted.get());
                        hub.log(Words.format("Refitted in %.2f s.", (System.nanoTime() - start) / 1e9));
                    } else {
                        cacheMissing = true;
                    }
                },
                failure -> hub.logFailure("Cannot refit", failure));
    }

    private void accept(Bake finished) {
        bake = finished;
        cacheMissing = false;
        lastTried = null;
        storage.saveBake(finished);
    }
}
