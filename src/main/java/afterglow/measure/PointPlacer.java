package afterglow.measure;

import afterglow.base.Rng;
import afterglow.scene.Material;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Places measurement points as blue noise, then fills the patch of surface around each with its supersamples. */
public final class PointPlacer {
    /** In model radii: about one texel of a shadow map that holds the model. */
    private static final double LIFT = 0.003;

    private static final int CANDIDATES_PER_POINT = 8;
    private static final int CANDIDATES_PER_SUPERSAMPLE = 4;

    private final TraceScene surface;
    private final PointLayout layout;
    private final SurfaceSampler sampler;
    private final double lift;
    private final Rng rng;

    /** Points go on {@code surface}, which is the model or its hull. */
    public PointPlacer(TraceScene surface, PointLayout layout, long seed) {
        this.surface = surface;
        this.layout = layout;
        sampler = new SurfaceSampler(surface);
        lift = lift(surface);
        rng = new Rng(seed);
    }

    /** More than {@code count} points if more are pinned. The layout's kept points come first, in their order. */
    public MeasurementPoints place(int count, int supersampling) {
        // Drawn first, so that editing one point leaves the others' supersamples where they are.
        long poolSeed = rng.nextLong();
        List<SurfacePoint> points = blueNoise(
                layout.kept(count).stream()
                        .map(point -> withAlbedo(point, surface))
                        .toList(),
                count);
        List<SurfacePoint> samples =
                supersampling == 1 ? points : supersample(points, supersampling, new Rng(poolSeed));
        return MeasurementPoints.rounded(samples, supersampling, lift);
    }

    static double lift(TraceScene scene) {
        return LIFT * scene.model().bounds().radius();
    }

    static SurfacePoint withAlbedo(PointLayout.Placed point, TraceScene surface) {
        Vec3 normal = point.normal().normalized();
        Vec3 albedo = surface.pick(point.position().plus(normal.times(lift(surface) / 10)), normal.times(-1))
                .map(pick -> pick.point().albedo())
                .orElse(Material.NEUTRAL.baseColor());
        return new SurfacePoint(point.position(), normal, albedo);
    }

    private List<SurfacePoint> blueNoise(List<SurfacePoint> fixed, int count) {
        if (fixed.size() >= count) {
            return fixed;
        }
        List<SurfacePoint> candidates = new ArrayList<>(fixed);
        double paintedArea = drawByDensity(CANDIDATES_PER_POINT * count, rng, candidates);
        double[] areas = candidates.stream()
                .mapToDouble(c -> paintedArea / count / layout.densityAt(c.position()))
                .toArray();
        return select(candidates, areas, fixed.size(), count);
    }

    /** Adds random points by rejection sampling, and returns the surface's area weighted by density. */
    private double drawByDensity(int count, Rng random, List<SurfacePoint> into) {
        double ceiling = layout.maxDensity();
        int tries = 0;
        for (int accepted = 0; accepted < count; tries++) {
            SurfacePoint point = sampler.next(random);
            if (random.nextDouble() * ceiling < layout.densityAt(point.position())) {
                into.add(point);
                accepted++;
            }
        }
        return sampler.area() * ceiling * count / tries;
    }

    private List<SurfacePoint> supersample(List<SurfacePoint> points, int supersampling, Rng random) {
        List<SurfacePoint> pool = new ArrayList<>();
        double paintedArea = drawByDensity(CANDIDATES_PER_SUPERSAMPLE * supersampling * points.size(), random, pool);
        double spacing = Math.sqrt(sampler.area() / points.size());
        var grid = new PointGrid(points.stream().map(SurfacePoint::position).toList(), 2 * spacing);
        List<List<SurfacePoint>> patches = points.stream()
                .<List<SurfacePoint>>map(point -> new ArrayList<>(List.of(point)))
                .toList();
        for (SurfacePoint candidate : pool) {
            int owner = owner(candidate, points, grid, spacing / Math.sqrt(layout.densityAt(candidate.position())));
            if (owner >= 0) {
                patches.get(owner).add(candidate);
            }
        }
        List<SurfacePoint> samples = new ArrayList<>();
        for (List<SurfacePoint> patch : patches) {
            double patchArea = paintedArea / layout.densityAt(patch.getFirst().position()) * patch.size() / pool.size();
            double[] areas = new double[patch.size()];
            Arrays.fill(areas, patchArea / supersampling);
            List<SurfacePoint> group = select(patch, areas, 1, Math.min(supersampling, patch.size()));
            samples.addAll(group);
            samples.addAll(Collections.nCopies(supersampling - group.size(), patch.getFirst()));
        }
        return samples;
    }

    /** The nearest point, counting one that faces elsewhere as farther: it sees other light. -1 if none is near. */
    private static int owner(SurfacePoint candidate, List<SurfacePoint> points, PointGrid grid, double spacing) {
        int[] best = {-1};
        double[] bestCost = {Double.POSITIVE_INFINITY};
        grid.forEachWithin(candidate.position(), 2 * spacing, i -> {
            SurfacePoint point = points.get(i);
            double cost = point.position().distance(candidate.position())
                    + spacing * (1 - point.normal().dot(candidate.normal()));
            if (cost < bestCost[0]) {
                bestCost[0] = cost;
                best[0] = i;
            }
        });
        return best[0];
    }

    private static List<SurfacePoint> select(List<SurfacePoint> candidates, double[] areas, int pinned, int count) {
        List<Vec3> positions = candidates.stream().map(SurfacePoint::position).toList();
        return Arrays.stream(SampleElimination.select(positions, areas, pinned, count))
                .mapToObj(candidates::get)
                .toList();
    }
}
