package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.base.Clusters;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.fit.LocalBasis;
import afterglow.fit.LocalRegression;
import afterglow.fit.Quality;
import afterglow.fit.Shortfall;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointGrid;
import afterglow.measure.PointLayout;
import afterglow.measure.SourcePool;
import afterglow.polish.TexelFrames;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where a recipe's points miss light, and moves them there. It learns from the training lightings alone, and keeps a
 * change only if their cross-validated error falls.
 */
public final class PointAdvisor {
    private static final int CANDIDATES = 3000;
    private static final int ROUNDS = 4;

    /** At most this share of the points moves in one round. */
    private static final double MOVED_SHARE = 0.1;

    /** In spacings of the points. Changes closer together than this would each count on the same light. */
    private static final double APART = 0.6;

    /** The heat map ends at the worst places, but not below this error, so that a well measured model stays cool. */
    private static final double MIN_FULL_HEAT = 0.003;

    private final Baker baker;
    private final Plan plan;
    private final Recipe recipe;
    private final List<LocalBasis> parts;
    private final List<SurfacePoint> candidates;
    private final List<float[]> candidateLight;
    private final double spacing;

    /** The errors are those of the points alone, on the training lightings, each left out in turn. */
    public record Result(Recipe recipe, int added, int moved, double errorBefore, double errorAfter) {
        /** Its points, in a recipe that may have been edited meanwhile. */
        public Recipe applyTo(Recipe other) {
            return other.withPoints(recipe.points())
                    .with(Setting.POINTS, recipe.settings().get(Setting.POINTS));
        }

        public String describe() {
            return added + moved == 0
                    ? "The points stay: no change to them lowered the error."
                    : "Added " + added + " and moved " + Words.count(moved, "point")
                            + ". The error that is due to the points fell from " + Words.percent(errorBefore) + " to "
                            + Words.percent(errorAfter) + ".";
        }
    }

    /** Traces the recipe's dataset if the cache does not have it. */
    public PointAdvisor(Baker baker, Asset asset, Recipe recipe, BakeFolder folder, BakeListener listener) {
        this.baker = baker;
        this.recipe = recipe;
        // The paper's fit is judged by a small local one.
        Recipe local = recipe.settings().isLocal()
                ? recipe
                : recipe.with(Setting.REGIONS, 16).with(Setting.BASIS, 4).with(Setting.MULTI_CHANNEL, 0);
        plan = Plan.of(asset, local);
        parts = baker.localParts(plan, local, folder, listener);
        Progress progress = listener.of(Stage.FIT).part(1, 1);
        SourcePool pool = baker.points().pool(asset, recipe, progress);
        double[] chances = Arrays.stream(pool.importances()).map(Math::sqrt).toArray();
        candidates = Arrays.stream(Clusters.draw(chances, CANDIDATES, new Rng(0)))
                .distinct()
                .mapToObj(pool.places()::get)
                .toList();
        MeasurementPoints points = baker.points().place(asset, recipe, progress);
        candidateLight = new MeasurementPoints(candidates, 1, points.lift(), points.shadowed())
                .directVectors(plan.lightings(), asset.scene(), baker.workers(), progress);
        spacing = Math.sqrt(
                new SurfaceSampler(baker.points().surface(asset, recipe.points().placement())).area() / points.count());
    }

    /** Each part's shortfall, weighted by its share of the texels. */
    private record Verdict(MeasurementPoints points, List<Shortfall> shortfalls, double[] shares, double error) {
        double[] sum(Function<Shortfall, double[]> measure) {
            List<double[]> all = shortfalls.stream().map(measure).toList();
            return IntStream.range(0, all.getFirst().length)
                    .mapToDouble(i -> IntStream.range(0, shares.length)
                            .mapToDouble(part -> shares[part] * all.get(part)[i])
                            .sum())
                    .toArray();
        }
    }

    private Verdict judge(Recipe trial, Progress progress) {
        Training seen = baker.training(plan, trial, progress);
        List<Shortfall> shortfalls = parts.stream()
                .map(part -> new Shortfall(new LocalRegression(
                        part,
                        seen.direct(),
                        plan.settings().gammaOf(part.receiver().kind()))))
                .toList();
        double[] shares = parts.stream()
                .mapToDouble(part -> part.mixes().length
                        / (double) parts.getLast().receiver().to())
                .toArray();
        return new Verdict(
                seen.points(),
                shortfalls,
                shares,
                IntStream.range(0, shares.length)
                        .mapToDouble(part -> shares[part] * shortfalls.get(part).error())
                        .sum());
    }

    /** From 0 to 1 in every channel: how much one more point near each texel would help. Light missed on the back of a face shows on its front. */
    public Lightmap heat(Progress progress) {
        double[] gains = judge(recipe, progress.part(0, 0.5)).sum(shortfall -> shortfall.gains(candidateLight));
        Baker.Unwrapped atlas =
                baker.unwrap(plan.asset(), plan.settings().whole(Setting.RESOLUTION), progress.part(0.5, 0.5));
        TexelFrames frames = baker.frames(plan, atlas, progress.part(0.5, 0.5));
        double full = Math.max(MIN_FULL_HEAT, Math.sqrt(Quality.percentile(0.98, Arrays.stream(gains))));
        var grid = new PointGrid(candidates.stream().map(SurfacePoint::position).toList(), 2 * spacing);
        Lightmap heat = Lightmap.black(atlas.texels().coverage());
        baker.workers().forRanges(atlas.texels().count(), 2048, progress.part(0.5, 1), (from, to) -> {
            for (int texel = from; texel < to; texel++) {
                Vec3 position = frames.position(texel);
                double[] sums = {0, 0.05};
                grid.forEachWithin(position, spacing, i -> {
                    double nearness = 1 - candidates.get(i).position().distance(position) / spacing;
                    sums[0] += nearness * nearness * gains[i];
                    sums[1] += nearness * nearness;
                });
                Arrays.fill(heat.rgb(), 3 * texel, 3 * texel + 3, (float)
                        Math.min(1, Math.sqrt(sums[0] / sums[1]) / full));
            }
        });
        return heat;
    }

    public static int usualExtra(Recipe recipe) {
        return recipe.settings().whole(Setting.POINTS) / 8;
    }

    /** Adds up to {@code extra} points, and moves unpinned ones from where they help least. */
    public Result optimise(int extra, Progress progress) {
        Verdict best = judge(recipe, progress.part(0, 0.1));
        double before = best.error;
        List<PointLayout.Placed> start = recipe.points().completedBy(best.points);
        List<PointLayout.Placed> points = start;
        int goal = Math.min(Setting.POINTS.max(), start.size() + extra);
        double movedShare = MOVED_SHARE;
        for (int round = 0; round < ROUNDS; round++) {
            List<PointLayout.Placed> trial = changed(
                    points,
                    best,
                    (int) (movedShare * points.size()),
                    Math.ceilDiv(goal - points.size(), ROUNDS - round));
            Verdict verdict = judge(
                    withPoints(trial), progress.part(0.1, 1).part(round / (double) ROUNDS, (round + 1.0) / ROUNDS));
            if (verdict.error < best.error) {
                best = verdict;
                points = trial;
            } else {
                movedShare /= 3;
            }
        }
        Set<PointLayout.Placed> stayed = new HashSet<>(points);
        return new Result(
                points.equals(start) ? recipe : withPoints(points),
                points.size() - start.size(),
                (int) start.stream().filter(point -> !stayed.contains(point)).count(),
                before,
                best.error);
    }

    private Recipe withPoints(List<PointLayout.Placed> points) {
        return recipe.withPoints(recipe.points().withPlaced(points)).with(Setting.POINTS, points.size());
    }

    private List<PointLayout.Placed> changed(
            List<PointLayout.Placed> points, Verdict verdict, int moves, int additions) {
        double[] worth = verdict.sum(Shortfall::worth);
        double[] gains = verdict.sum(shortfall -> shortfall.gains(candidateLight));
        List<Integer> useful = spreadOut(
                IntStream.range(0, gains.length).filter(i -> gains[i] > 0),
                i -> -gains[i],
                i -> candidates.get(i).position(),
                moves + additions);
        List<Integer> idle = spreadOut(
                IntStream.range(0, worth.length).filter(i -> !points.get(i).pinned()),
                i -> worth[i],
                i -> points.get(i).position(),
                Math.max(0, useful.size() - additions));
        List<PointLayout.Placed> changed = new ArrayList<>(points);
        for (int i = 0; i < Math.min(useful.size(), idle.size() + additions); i++) {
            SurfacePoint place = candidates.get(useful.get(i));
            var point = new PointLayout.Placed(place.position(), place.normal(), false);
            if (i < idle.size()) {
                changed.set(idle.get(i), point);
            } else {
                changed.add(point);
            }
        }
        return changed;
    }

    /** The items of lowest rank, leaving out each that is close to one before it. */
    private List<Integer> spreadOut(
            IntStream items, ToDoubleFunction<Integer> rank, IntFunction<Vec3> position, int count) {
        List<Integer> chosen = new ArrayList<>();
        for (int item : items.boxed().sorted(Comparator.comparingDouble(rank)).toList()) {
            if (chosen.size() < count
                    && chosen.stream()
                            .allMatch(
                                    other -> position.apply(other).distance(position.apply(item)) > APART * spacing)) {
                chosen.add(item);
            }
        }
        return chosen;
    }
}
