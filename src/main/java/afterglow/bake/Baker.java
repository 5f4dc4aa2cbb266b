package afterglow.bake;

import afterglow.algebra.LinearAlgebra;
import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.store.Cache;
import afterglow.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs bakes. One baker remembers its tasks, so a second bake repeats only what an edit changed. */
public final class Baker {
    private final Store memory;

    /** A model with its atlas. */
    public record Unwrapped(Model model, Texels texels, List<String> warnings) {}

    public Baker(Workers workers) {
        memory = new Store(workers);
    }

    public PointSource points() {
        return new PointSource(memory);
    }

    public Workers workers() {
        return memory.workers();
    }

    Store memory() {
        return memory;
    }

    public Unwrapped unwrap(Asset asset, int resolution, Progress progress) {
        return memory.get(new AtlasTasks.Unwrap(asset, resolution), progress);
    }

    public static List<Lighting> trainingLightings(Asset asset, Recipe recipe) {
        return Plan.of(asset, recipe).lightings();
    }

    /** Whether the links are traced, and so need no damping. */
    public static boolean tracesLinks(Asset asset, Recipe recipe) {
        return Methods.of(recipe, asset.model(), false) instanceof Method.Traced;
    }

    /** Why a bake that has no probes has none, and the remedy. */
    public static String whyNoProbes(Recipe recipe, Model model, boolean imported) {
        if (model.clip() != null) {
            return "They need a still model, and in this bake the model moves.";
        }
        if (!(Methods.of(recipe, model, imported) instanceof Method.Traced)) {
            return "They need traced links"
                    + Methods.whyNotTraced(recipe, model)
                            .or(() -> Optional.of("the light is imported").filter(_ -> imported))
                            .map(reason -> ", and this bake cannot have those, since " + reason + ".")
                            .orElse(": bake with the production or draft preset, links above 0 and package version 3.");
        }
        return recipe.settings().isOn(Setting.PROBES)
                ? "No air that the model surrounds is left to them. Add a probe volume and bake again."
                : "Turn probes on and bake again.";
    }

    /** Whether baking would only give the folder's bake again. An imported or unreadable one never is up to date. */
    public static boolean isUpToDate(Asset asset, Recipe recipe, BakeFolder folder) {
        try {
            return folder.hasBake()
                    && folder.provenance().equals(Plan.of(asset, recipe).provenance())
                    && folder.read().changes(asset, recipe).isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    /** Fits a recipe to the light that a bake was made from, traced or imported. Empty if the cache no longer has it. */
    public Optional<Bake> refit(Bake before, Asset asset, Recipe recipe, BakeFolder folder, BakeListener listener) {
        Plan plan = Plan.of(asset, recipe, memory).importing(before.provenance().importKey());
        if (!folder.cache().isComplete(plan.key())) {
            return Optional.empty();
        }
        return Optional.of(
                before.provenance().isImported()
                        ? ImportedLight.refit(this, plan, folder, listener)
                        : bake(plan, folder, true, listener, _ -> {}));
    }

    /** The folder holds the traced light meanwhile, and afterwards too if {@code useCache}. The bake is not saved. */
    public Bake bake(Asset asset, Recipe recipe, BakeFolder folder, boolean useCache, BakeListener listener) {
        return (useCache ? this : new Baker(workers()))
                .bake(Plan.of(asset, recipe, memory), folder, useCache, listener, _ -> {});
    }

    /** {@code supply} may put pieces into the store that were made elsewhere. Those are not traced. */
    Bake bake(Plan plan, BakeFolder folder, boolean useCache, BakeListener listener, Consumer<Store> supply) {
        if (!(plan.method() instanceof Method.Traced)) {
            LinearAlgebra.warmUp();
        }
        Methods.check(plan, listener::warning);
        Needs needs = Needs.of(plan);
        needs.requireMemory(Runtime.getRuntime().maxMemory());
        try (Cache.Lease lease = folder.cache()
                .lease(plan.key(), useCache, listener::warning, fraction -> listener.progress(Stage.MODEL, fraction))) {
            needs.requireDisk(folder.path(), lease.freeBytes());
            Bake bake = bake(plan, memory.keptIn(lease.pieces()), listener, supply);
            lease.markComplete();
            return bake;
        }
    }

    static Bake bake(Plan plan, Store store, BakeListener listener, Consumer<Store> supply) {
        var schedule = new Schedule(plan, store, listener);
        Unwrapped atlas = store.get(plan.atlas(), schedule.start(Step.UNWRAP));
        atlas.warnings.forEach(listener::warning);
        supply.accept(store);
        schedule.refine(atlas.texels);
        Fitted fit = Pipeline.of(plan, store, schedule).fit().along(plan.timeline());
        Lightmap glow = plan.asset().model().glows() ? store.get(plan.glow(), schedule.start(Step.GLOW)) : null;
        return new Bake(atlas.model, plan.asset().key(), plan.recipe(), fit, glow, plan.provenance())
                .storedAs(plan.settings().storage());
    }
}
