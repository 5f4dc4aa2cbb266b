package afterglow.studio.model;

import afterglow.asset.Asset;
import afterglow.bake.Baker;
import afterglow.bake.PointAdvisor;
import afterglow.base.Words;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the last edit of the points has done, by the measure that Optimise lowers and by the bake's own error. */
public final class PointEffect {
    private final Document document;
    private final SceneState scene;
    private final Baker baker;
    private final Derived<Map<Recipe, Double>> missed;
    private @Nullable Asset asset;
    private @Nullable Figures before;
    private @Nullable Figures now;

    /** NaN until known. */
    private static final class Figures {
        final Recipe recipe;
        double missed = Double.NaN;
        double error = Double.NaN;

        Figures(Recipe recipe) {
            this.recipe = recipe;
        }
    }

    PointEffect(Hub hub, Document document, SceneState scene, Baker baker) {
        this.document = document;
        this.scene = scene;
        this.baker = baker;
        missed = new Derived<>(hub, "points' error");
    }

    /** A refit comes first, since the picture waits for it. */
    void update(boolean shown, Baking baking, Analysis analysis) {
        Asset current = scene.currentAsset().orElse(null);
        if (current == null || document.isMidDrag()) {
            return;
        }
        Recipe recipe = document.recipe();
        if (now == null || !current.equals(asset) || !now.recipe.equals(recipe)) {
            before = now != null && current.equals(asset) && differInPointsAlone(now.recipe, recipe) ? now : null;
            now = new Figures(recipe);
            asset = current;
            missed.clear();
        }
        Figures latest = now;
        baking.bake()
                .filter(_ -> baking.changes().isEmpty())
                .flatMap(bake -> analysis.quality()
                        .map(quality -> quality.row(bake.basisSize()).median()))
                .ifPresent(error -> latest.error = error);
        List<Figures> unknown = Stream.concat(Stream.ofNullable(before), Stream.of(latest))
                .filter(figures -> Double.isNaN(figures.missed))
                .toList();
        if (shown && !baking.isBusy() && !unknown.isEmpty()) {
            missed.follow(unknown, progress -> {
                Pause.of(Analysis.PAUSE, progress);
                return unknown.stream()
                        .collect(Collectors.toMap(
                                figures -> figures.recipe,
                                figures ->
                                        new PointAdvisor(baker, current, figures.recipe, progress).missed(progress)));
            });
            missed.current()
                    .ifPresent(found -> unknown.forEach(
                            figures -> figures.missed = found.getOrDefault(figures.recipe, Double.NaN)));
        }
    }

    private static boolean differInPointsAlone(Recipe a, Recipe b) {
        return a.withPoints(b.points())
                .with(Setting.POINTS, b.settings().get(Setting.POINTS))
                .equals(b);
    }

    /** The share of the direct light's detail that the points miss. */
    public String missed() {
        return describe(figures -> figures.missed);
    }

    /** The bake's median error on unseen lightings. */
    public String error() {
        return describe(figures -> figures.error);
    }

    private String describe(ToDoubleFunction<Figures> figure) {
        Function<Figures, String> text = figures -> Double.isNaN(figure.applyAsDouble(figures))
                ? "…"
                : Words.format("%.2f %%", 100 * figure.applyAsDouble(figures));
        return (before == null || Double.isNaN(figure.applyAsDouble(before)) ? "" : text.apply(before) + "  →  ")
                + (now == null ? "…" : text.apply(now));
    }
}
