package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.bake.Baker;
import afterglow.bake.PointAdvisor;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.judge.SizeCurve;
import afterglow.judge.Tuner;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the studio can work out for the artist: where the points miss light, better points, and the size against the error. */
public final class Advice {
    private final Hub hub;
    private final Document document;
    private final SceneState scene;
    private final Baking baking;
    private final Baker baker;
    private final Job job;
    private final Derived<Lightmap> heat;
    private @Nullable Task running;
    private double fraction;
    private String outcome = "";
    private @Nullable Measured measured;
    private double budgetMegabytes = 16;
    private double targetPercent = 15;

    /** The jobs that take a while. One runs at a time. */
    public enum Task {
        OPTIMISE,
        TUNE
    }

    private record Measured(Object inputs, SizeCurve curve) {}

    Advice(Hub hub, Document document, SceneState scene, Baking baking, Baker baker) {
        this.hub = hub;
        this.document = document;
        this.scene = scene;
        this.baking = baking;
        this.baker = baker;
        job = new Job(hub, "advice");
        heat = new Derived<>(hub, "heat map");
    }

    void reset() {
        cancel();
        heat.clear();
        measured = null;
        outcome = "";
    }

    /** The heat map follows the bake while it is {@code shown}. */
    void update(boolean shown) {
        Asset asset = scene.currentAsset().orElse(null);
        Bake bake = baking.bake().orElse(null);
        if (!shown || asset == null || bake == null || baking.isRunning() || !bake.isOf(asset)) {
            heat.clear();
            return;
        }
        heat.follow(bake, progress -> new PointAdvisor(baker, asset, bake.recipe(), progress).heat(progress));
    }

    /** For the bake as it is now. */
    public Optional<Lightmap> heat() {
        return heat.current();
    }

    public boolean canStart() {
        return running == null && !baking.isRunning() && scene.currentAsset().isPresent();
    }

    /** How far a task has come, while it runs. */
    public Optional<Double> progressOf(Task task) {
        return running == task ? Optional.of(fraction) : Optional.empty();
    }

    public void cancel() {
        job.cancel();
        running = null;
        hub.changed();
    }

    /** What the last optimisation did. */
    public String outcome() {
        return outcome;
    }

    public void optimise() {
        Recipe recipe = document.recipe();
        start(
                Task.OPTIMISE,
                (asset, _, progress) -> new PointAdvisor(baker, asset, recipe, progress.part(0, 0.3))
                        .optimise(PointAdvisor.usualExtra(recipe), progress.part(0.3, 1)),
                result -> {
                    boolean untouched = document.recipe().points().equals(recipe.points())
                            && document.recipe().settings().get(Setting.POINTS)
                                    == recipe.settings().get(Setting.POINTS);
                    outcome = untouched
                            ? result.describe()
                            : "The points were edited meanwhile, so they stay as they are.";
                    hub.log(outcome);
                    if (untouched) {
                        document.editRecipe("Optimise points", result::applyTo);
                    }
                });
    }

    public void measureSizes() {
        Recipe recipe = document.recipe();
        Object inputs = curveInputs();
        start(
                Task.TUNE,
                (asset, folder, progress) -> Tuner.measure(baker, asset, recipe, folder, progress),
                curve -> measured = new Measured(inputs, curve));
    }

    /** Everything but what a choice on the curve sets. */
    private Object curveInputs() {
        return List.of(
                scene.currentAsset().map(Asset::key),
                document.recipe()
                        .with(Setting.RESOLUTION, 16)
                        .with(Setting.BASIS, 1)
                        .with(Setting.STORAGE, 0));
    }

    /** Empty again once the project has changed in another way. */
    public Optional<SizeCurve> curve() {
        return Optional.ofNullable(measured)
                .filter(known -> known.inputs.equals(curveInputs()))
                .map(Measured::curve);
    }

    public void fitBudget() {
        choose(curve -> curve.within(Math.round(1e6 * budgetMegabytes)));
    }

    public void meetTarget() {
        choose(curve -> curve.reaching(targetPercent / 100));
    }

    public void choose(Function<SizeCurve, SizeCurve.Choice> goal) {
        try {
            curve().map(goal).ifPresent(choice -> {
                hub.log("Chose " + choice.describe() + ".");
                document.editRecipe("Auto-tune", recipe -> recipe.withSettings(choice.applyTo(recipe.settings())));
            });
        } catch (InputException e) {
            hub.fail("Cannot tune", e);
        }
    }

    /** The point of the curve that the project's settings are at. */
    public Optional<SizeCurve.Choice> current() {
        Settings settings = document.recipe().settings();
        return curve().flatMap(curve -> curve.choices().stream()
                .filter(choice -> choice.applyTo(settings).equals(settings))
                .findFirst());
    }

    public double budgetMegabytes() {
        return budgetMegabytes;
    }

    public void setBudgetMegabytes(double other) {
        budgetMegabytes = other;
    }

    public double targetPercent() {
        return targetPercent;
    }

    public void setTargetPercent(double other) {
        targetPercent = other;
    }

    private interface Work<T> {
        T run(Asset asset, BakeFolder folder, Progress progress);
    }

    private <T> void start(Task task, Work<T> work, Consumer<T> done) {
        Asset asset = scene.currentAsset().orElseThrow();
        BakeFolder folder = baking.cacheFolder();
        var shownPercent = new AtomicInteger();
        running = task;
        fraction = 0;
        job.start(
                cancellation -> work.run(asset, folder, share -> {
                    cancellation.report(share);
                    int percent = (int) (100 * share);
                    if (shownPercent.getAndAccumulate(percent, Math::max) < percent) {
                        hub.post(() -> fraction = percent / 100.0);
                    }
                }),
                result -> {
                    running = null;
                    done.accept(result);
                },
                failure -> {
                    running = null;
                    hub.fail("Cannot " + Words.key(task), failure);
                });
        hub.changed();
    }
}
