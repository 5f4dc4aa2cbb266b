package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.atlas.Texels;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Model;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.List;

/**
 * One bake that many processes work on through a shared folder. That folder is no cache: nothing locks or prunes it, and
 * any task may run twice, even at the same time.
 */
public final class SplitBake {
    private static final String MODEL = "model.zip";
    private static final String ATLAS = "atlas.zip";

    private final Plan plan;
    private final Recipe recipe;
    private final Baker.Unwrapped atlas;
    private final Pieces pieces;
    private final Workers workers;

    /** A hash of everything that the pieces depend on. */
    public static String key(Asset asset, Recipe recipe) {
        return Plan.of(asset, recipe).key();
    }

    /** Copies the model and its atlas into the folder. A recipe that no machine could bake is refused here. */
    public static void freeze(Path shared, Asset asset, Recipe recipe, Workers workers, BakeListener listener) {
        Needs needs = Needs.of(Plan.of(asset, recipe), listener::warning);
        Baker.Unwrapped atlas =
                new Baker(workers).unwrap(asset, recipe.settings().whole(Setting.RESOLUTION), listener.of(Stage.ATLAS));
        atlas.warnings().forEach(listener::warning);
        FileAccess.createFolder(shared);
        needs.requireDisk(shared, shared.toFile().getUsableSpace());
        FrozenModel.write(shared.resolve(MODEL), asset.model());
        FrozenModel.write(shared.resolve(ATLAS), atlas.model());
    }

    /** Opens what {@link #freeze} wrote, which must still have the {@link #key} that it had then. */
    public SplitBake(Path shared, Recipe recipe, String key, Workers workers) {
        this.recipe = recipe;
        this.workers = workers;
        Model model = FrozenModel.read(shared.resolve(MODEL));
        var asset = new Asset(
                new TraceScene(model, Progress.NONE),
                AssetLoader.key(model),
                List.of(),
                List.of(),
                List.of(),
                List.of());
        plan = Plan.of(asset, recipe);
        if (!plan.key().equals(key)) {
            throw new InputException(shared
                    + " was planned by another version of Afterglow, or its files were edited. Plan the job again.");
        }
        Needs.of(plan, _ -> {}).requireMemory(Runtime.getRuntime().maxMemory());
        Model unwrapped = FrozenModel.read(shared.resolve(ATLAS));
        int resolution = recipe.settings().whole(Setting.RESOLUTION);
        atlas = new Baker.Unwrapped(
                unwrapped, Texels.rasterize(unwrapped, resolution, workers, Progress.NONE), List.of());
        pieces = new Pieces(shared.resolve("pieces"));
    }

    /** Works out the direct light on one task's share of the surfaces and strands. */
    public void shade(int task, int tasks, BakeListener listener) {
        tracing().shade(new Share(task, tasks, plan.poses()), listener.of(Stage.DIRECT));
    }

    /** Traces one task's share of the texels. It shades whatever has not been shaded. */
    public void trace(int task, int tasks, BakeListener listener) {
        tracing().trace(new Share(task, tasks, plan.poses()), true, listener);
    }

    private Tracing tracing() {
        return new Tracing(
                plan, atlas, new StoredDataset(pieces, plan, atlas.texels().count()), workers);
    }

    /** Takes the pieces into a project's cache, where later refits find them, and fits. The bake is not saved. */
    public Bake merge(BakeFolder folder, BakeListener listener) {
        var baker = new Baker(workers);
        baker.remember(plan.asset(), atlas);
        return baker.bake(plan, recipe, folder, true, listener, (tracing, dataset) -> {
            dataset.pieces().adopt(pieces, StoredDataset.LIGHT);
            boolean whole = dataset.isWhole(workers, Progress.NONE);
            if (!whole || recipe.settings().isOn(Setting.DIRECTIONAL)) {
                dataset.pieces().adopt(pieces, Tracing.SHADED);
            }
            if (!whole) {
                listener.warning(
                        "Some pieces in " + pieces.folder() + " are missing or damaged. They are traced here.");
                tracing.trace(Share.ALL, true, listener);
            }
        });
    }
}
