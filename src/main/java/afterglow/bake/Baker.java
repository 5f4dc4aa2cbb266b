package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.InputException;
import afterglow.base.Memo;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.LinearAlgebra;
import afterglow.fit.LocalBasis;
import afterglow.measure.MeasurementPoints;
import afterglow.polish.OriginRepair;
import afterglow.polish.Polisher;
import afterglow.polish.TexelFrames;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Runs the stages of a bake. One baker remembers its stages, so a second bake repeats only what an edit changed. */
public final class Baker {
    /** What a local basis depends on besides the dataset. */
    private static final List<Setting> BASIS_SETTINGS = List.of(
            Setting.REGIONS,
            Setting.BASIS,
            Setting.GAMMA,
            Setting.SUBSURFACE_GAMMA,
            Setting.DENOISE,
            Setting.STITCH_SEAMS,
            Setting.DIRECTIONAL);

    private final Workers workers;
    private final PointSource points;
    private final Memo<Unwrapped> unwrapped = new Memo<>();
    private final Memo<TexelFrames> frames = new Memo<>();
    private final Memo<Polisher> polisher = new Memo<>();
    private final Memo<Training> training = new Memo<>();
    private final Memo<LocalModel> localModel = new Memo<>();
    private final Memo<Lightmap> emission = new Memo<>();

    /** A model with its atlas. */
    public record Unwrapped(Model model, Texels texels, List<String> warnings) {}

    public Baker(Workers workers) {
        this.workers = workers;
        points = new PointSource(workers);
    }

    public PointSource points() {
        return points;
    }

    public Workers workers() {
        return workers;
    }

    public Unwrapped unwrap(Asset asset, int resolution, Progress progress) {
        return unwrapped.get(List.of(asset, resolution), () -> {
            List<String> warnings = new ArrayList<>();
            Model model = Unwrapper.unwrap(asset.model(), resolution, warnings::add, progress.part(0, 0.7));
            return new Unwrapped(model, Texels.rasterize(model, resolution, workers, progress.part(0.7, 1)), warnings);
        });
    }

    public static List<Lighting> trainingLightings(Asset asset, Recipe recipe) {
        return Plan.of(asset, recipe).lightings();
    }

    /** Whether baking would only give the folder's bake again. An imported or unreadable one never is up to date. */
    public static boolean isUpToDate(Asset asset, Recipe recipe, BakeFolder folder) {
        try {
            return folder.hasBake()
                    && folder.provenance().equals(Plan.of(asset, recipe).provenance())
                    && folder.read().changes(asset.key(), recipe).isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    /** Fits a recipe to the light that a bake was made from, traced or imported. Empty if the cache no longer has it. */
    public Optional<Bake> refit(Bake before, Asset asset, Recipe recipe, BakeFolder folder, BakeListener listener) {
        Plan plan = Plan.of(asset, recipe).importing(before.provenance().importKey());
        if (!folder.cache().isComplete(plan.key())) {
            return Optional.empty();
        }
        return Optional.of(
                before.provenance().isImported()
                        ? ImportedLight.refit(this, plan, recipe, folder, listener)
                        : bake(asset, recipe, folder, true, listener));
    }

    /** The folder holds the dataset meanwhile, and afterwards too if {@code useCache}. The bake is not saved. */
    public Bake bake(Asset asset, Recipe recipe, BakeFolder folder, boolean useCache, BakeListener listener) {
        Plan plan = Plan.of(asset, recipe);
        return bake(
                plan, recipe, folder, useCache, listener, (tracing, _) -> tracing.trace(Share.ALL, useCache, listener));
    }

    /** {@code fill} makes the dataset whole. */
    Bake bake(
            Plan plan,
            Recipe recipe,
            BakeFolder folder,
            boolean useCache,
            BakeListener listener,
            BiConsumer<Tracing, StoredDataset> fill) {
        LinearAlgebra.warmUp();
        Settings settings = plan.settings();
        Needs needs = Needs.of(plan, listener::warning);
        needs.requireMemory(Runtime.getRuntime().maxMemory());
        try (Cache.Lease lease = folder.cache().lease(plan.key(), useCache, listener)) {
            needs.requireDisk(folder.path(), lease.freeBytes());
            Unwrapped atlas = unwrap(plan.asset(), settings.whole(Setting.RESOLUTION), listener.of(Stage.ATLAS));
            atlas.warnings.forEach(listener::warning);
            Training seen = training(plan, recipe, listener.of(Stage.POINTS));
            PaperFitter paper = settings.isLocal() ? null : paperFitter(settings, atlas, seen, listener);

            var dataset = new StoredDataset(lease.pieces(), plan, atlas.texels.count());
            var tracing = new Tracing(plan, atlas, dataset, workers);
            if (paper != null || !useCache || localModel.peek(localKey(plan)).isEmpty()) {
                fill.accept(tracing, dataset);
                lease.markComplete();
            }
            Progress fitting = listener.of(Stage.FIT);
            Polisher polish = polisher(plan, atlas, fitting.part(0, 0.03));
            Fitted fit = paper != null
                    ? paper.fit(dataset, polish, fitting.part(0.03, 1))
                    : localModel(plan, atlas, dataset, tracing, fitting.part(0.03, 0.9))
                            .regress(settings, seen, fitting.part(0.9, 1));
            tracing.forgetShading();
            Lightmap glow =
                    plan.asset().model().glows() ? polish.polished(emission(plan, atlas, fitting.part(1, 1))) : null;
            return new Bake(atlas.model, plan.asset().key(), recipe, fit, glow, plan.provenance())
                    .storedAs(settings.storage());
        }
    }

    /** Makes {@link #unwrap} return an atlas that was made elsewhere. */
    void remember(Asset asset, Unwrapped atlas) {
        unwrapped.get(List.of(asset, atlas.texels.coverage().resolution()), () -> atlas);
    }

    /** The local bases of a recipe that has regions. */
    List<LocalBasis> localParts(Plan plan, Recipe recipe, BakeFolder folder, BakeListener listener) {
        while (true) {
            Optional<LocalModel> known = localModel.peek(localKey(plan));
            if (known.isPresent()) {
                return known.get().parts();
            }
            bake(plan.asset(), recipe, folder, true, listener);
        }
    }

    private static PaperFitter paperFitter(Settings settings, Unwrapped atlas, Training seen, BakeListener listener) {
        var fitter = new PaperFitter(settings, atlas.texels, seen);
        if (fitter.skippedLightings() > 0) {
            listener.warning(
                    fitter.skippedLightings() + " of " + seen.direct().size()
                            + " lightings barely reach the measurement points and were left out."
                            + " If that is many, keep the lights in front of the model's faces, or add points where they land.");
        }
        return fitter;
    }

    Training training(Plan plan, Recipe recipe, Progress progress) {
        MeasurementPoints placed = points.place(plan.asset(), recipe, progress.part(0, 0.5));
        return training.get(
                List.of(plan.key(), placed, plan.settings().get(Setting.KEYFRAMES)),
                () -> Training.of(plan, placed, workers, progress.part(0.5, 1)));
    }

    private static Object localKey(Plan plan) {
        return List.of(
                plan.key(), BASIS_SETTINGS.stream().map(plan.settings()::get).toList());
    }

    private LocalModel localModel(
            Plan plan, Unwrapped atlas, StoredDataset dataset, Tracing tracing, Progress progress) {
        return localModel.get(
                localKey(plan),
                () -> LocalModel.of(
                        plan,
                        dataset,
                        frames(plan, atlas, progress.part(0, 0)),
                        polisher(plan, atlas, progress.part(0, 0)),
                        plan.settings().isOn(Setting.DIRECTIONAL) ? tracing::slopes : null,
                        workers,
                        progress));
    }

    /** In the rest pose. A repaired texel counts as where its paths start. */
    TexelFrames frames(Plan plan, Unwrapped atlas, Progress progress) {
        boolean repaired = plan.settings().isOn(Setting.REPAIR_TEXELS);
        TraceScene scene = plan.asset().scene();
        return frames.get(
                List.of(atlas, repaired),
                () -> TexelFrames.of(
                        scene,
                        atlas.model,
                        repaired
                                ? OriginRepair.unbury(scene, atlas.model, atlas.texels, workers, progress)
                                : atlas.texels,
                        workers,
                        progress));
    }

    private Polisher polisher(Plan plan, Unwrapped atlas, Progress progress) {
        Settings settings = plan.settings();
        boolean denoise = settings.isOn(Setting.DENOISE);
        boolean stitch = settings.isOn(Setting.STITCH_SEAMS);
        return polisher.get(
                List.of(atlas, denoise, stitch, settings.isOn(Setting.REPAIR_TEXELS)),
                () -> new Polisher(
                        plan.asset().scene(),
                        atlas.model,
                        () -> frames(plan, atlas, progress.part(0, 0)),
                        denoise,
                        stitch,
                        workers,
                        progress));
    }

    private Lightmap emission(Plan plan, Unwrapped atlas, Progress progress) {
        int samples = plan.settings().whole(Setting.SAMPLES);
        boolean repaired = plan.settings().isOn(Setting.REPAIR_TEXELS);
        return emission.get(
                List.of(atlas, samples, plan.pathSeed(), repaired),
                () -> new ReferenceTracer(
                                plan.asset().scene(),
                                repaired ? frames(plan, atlas, progress).texels() : atlas.texels,
                                workers)
                        .traceEmission(samples, plan.pathSeed(), progress));
    }
}
