package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.base.Draws;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.Patches;
import afterglow.measure.PointGrid;
import afterglow.measure.PointLayout;
import afterglow.measure.PointTree;
import afterglow.measure.Survey;
import afterglow.polish.TexelFrames;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Vec3;
import afterglow.store.Store;
import afterglow.trace.SurfaceSampler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where a recipe's points miss light, and moves them there. What a point misses is how much the light varies within
 * its patch, weighted by the traffic. It learns from the training lightings alone, and traces no texel.
 */
public final class PointAdvisor {
    private static final int ROUNDS = 4;

    /** At most this share of the points moves in one round. */
    private static final double MOVED_SHARE = 0.1;

    /** A round has to take this share off the error, or it is not worth moving the artist's points. */
    private static final double MIN_GAIN = 0.002;

    private static final int HEAT_SAMPLES = 1 << 15;

    private final Store store;
    private final Plan plan;
    private final Survey survey;

    /** The errors are the share of the light's variation that lies within patches. */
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
                            + ". The share of the direct light's detail that the points miss fell from "
                            + Words.percent(errorBefore) + " to " + Words.percent(errorAfter) + ".";
        }
    }

    public PointAdvisor(Baker baker, Asset asset, Recipe recipe, Progress progress) {
        store = baker.memory();
        plan = Plan.of(asset, recipe);
        survey = store.get(PointTasks.survey(plan, true), progress);
    }

    public static int usualExtra(Recipe recipe) {
        return recipe.settings().whole(Setting.POINTS) / 8;
    }

    private List<PointLayout.Placed> current(Progress progress) {
        return plan.recipe().points().completedBy(PointTasks.inLayoutOrder(plan, store, progress));
    }

    /** Patches for {@code count} points, of which some are given. The paint has had its say in where those are. */
    private Patches around(List<PointLayout.Placed> points, int count, Progress progress) {
        List<PointLayout.Placed> fixed = points.stream()
                .map(point -> new PointLayout.Placed(point.position(), point.normal(), true))
                .toList();
        return Patches.of(
                survey,
                PointLayout.AUTOMATIC.withPlaced(fixed),
                count,
                plan.settings().whole(Setting.SUPERSAMPLING),
                store.workers(),
                progress);
    }

    private static double error(Patches patches) {
        return Math.sqrt(Arrays.stream(patches.tree().leafSpreads()).sum()
                / (patches.tree().spreads()[0] + Double.MIN_NORMAL));
    }

    /** The error that {@link #optimise} lowers, of the points as they are. */
    public double missed(Progress progress) {
        List<PointLayout.Placed> points = current(progress.part(0, 0.5));
        return error(around(points, points.size(), progress.part(0.5, 1)));
    }

    /** Adds up to {@code extra} points, and moves unpinned ones from where they help least. */
    public Result optimise(int extra, Progress progress) {
        List<PointLayout.Placed> start = current(progress.still());
        Patches best = around(start, start.size(), progress.slice(0, ROUNDS + 1));
        double before = error(best);
        List<PointLayout.Placed> points = start;
        int goal = Math.min(Setting.POINTS.max(), start.size() + extra);
        for (int round = 0; round < ROUNDS; round++) {
            List<PointLayout.Placed> staying = withoutIdle(points, best);
            Patches trial = around(staying, goal, progress.slice(round + 1, ROUNDS + 1));
            if (error(trial) >= (1 - MIN_GAIN) * error(best)) {
                break;
            }
            MeasurementPoints ordered = trial.inLayoutOrder();
            points = Stream.concat(
                            staying.stream(),
                            IntStream.range(staying.size(), ordered.count())
                                    .mapToObj(ordered::point)
                                    .map(point -> new PointLayout.Placed(point.position(), point.normal(), false)))
                    .toList();
            best = around(
                    points, points.size(), progress.slice(round + 1, ROUNDS + 1).part(1, 1));
        }
        Set<PointLayout.Placed> stayed = new HashSet<>(points);
        Recipe recipe = plan.recipe();
        return new Result(
                points.equals(start)
                        ? recipe
                        : recipe.withPoints(recipe.points().withPlaced(points)).with(Setting.POINTS, points.size()),
                points.size() - start.size(),
                (int) start.stream().filter(point -> !stayed.contains(point)).count(),
                before,
                error(best));
    }

    /** Of the pairs of sibling patches that differ least, each loses an unpinned point. */
    private static List<PointLayout.Placed> withoutIdle(List<PointLayout.Placed> points, Patches patches) {
        PointTree tree = patches.tree();
        int[] pointOf = new int[patches.count()];
        for (int point = 0; point < points.size(); point++) {
            pointOf[patches.kept()[point]] = point;
        }
        Set<Integer> idle = IntStream.range(0, tree.size())
                .filter(node -> tree.counts()[node] == 2)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> tree.spreads()[node]
                        - tree.spreads()[tree.lefts()[node]]
                        - tree.spreads()[tree.lefts()[node] + 1]))
                .flatMap(node -> Stream.of(pointOf[tree.firsts()[node]], pointOf[tree.firsts()[node] + 1])
                        .filter(point -> !points.get(point).pinned())
                        .limit(1))
                .limit((long) (MOVED_SHARE * points.size()))
                .collect(Collectors.toSet());
        return IntStream.range(0, points.size())
                .filter(point -> !idle.contains(point))
                .mapToObj(points::get)
                .toList();
    }

    /** From 0 to 1 in every channel: how much one more point near each texel would help. Light missed on the back of a face shows on its front. */
    public Lightmap heat(Progress progress) {
        Iterator<Progress> steps = progress.steps(1, 1, 1, 1);
        List<PointLayout.Placed> points = current(steps.next());
        Patches patches = around(points, points.size(), steps.next());
        double[] missed = patches.tree().leafSpreads();
        double[] chances = new double[survey.signatures().count()];
        Arrays.setAll(chances, plot -> Math.sqrt(survey.signatures().weights()[plot]));
        int[] sides = Arrays.stream(Draws.systematic(chances, HEAT_SAMPLES, new Rng(0)))
                .map(plot -> survey.plots().sides()[plot])
                .toArray();
        List<Vec3> places = Arrays.stream(sides)
                .mapToObj(side -> survey.paths().centreOf(side).position())
                .toList();
        // A patch is hot if it misses twice as much as the worst would, were the points placed at their best.
        double full = 2
                        * Arrays.stream(around(List.of(), points.size(), steps.next())
                                        .tree()
                                        .leafSpreads())
                                .max()
                                .orElseThrow()
                + Double.MIN_NORMAL;
        double reach = 3 * Math.sqrt(new SurfaceSampler(survey.cells().scene()).area() / HEAT_SAMPLES);
        var grid = new PointGrid(places, 2 * reach);
        TexelFrames frames = store.get(plan.graph(), progress.part(0.75, 0.75)).frames();
        Lightmap heat = Lightmap.black(frames.texels().coverage());
        store.workers().forRanges(frames.texels().count(), 2048, steps.next(), (from, to) -> {
            for (int texel = from; texel < to; texel++) {
                Vec3 position = frames.position(texel);
                double[] sums = {0, 0.05};
                grid.forEachWithin(position, reach, i -> {
                    double nearness = 1 - places.get(i).distance(position) / reach;
                    sums[0] += nearness * nearness * missed[patches.patchOf()[sides[i]]];
                    sums[1] += nearness * nearness;
                });
                Arrays.fill(heat.rgb(), 3 * texel, 3 * texel + 3, (float) Math.min(1, sums[0] / sums[1] / full));
            }
        });
        return heat;
    }
}
