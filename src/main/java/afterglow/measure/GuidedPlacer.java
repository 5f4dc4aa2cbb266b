package afterglow.measure;

import afterglow.base.Clusters;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.scene.Bounds;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Places measurement points densely where direct light matters, on either side of a face. A point's samples are drawn by
 * importance from the patch around it, and their albedos carry the weights that undo that.
 */
public final class GuidedPlacer {
    /** Facing the opposite way is as far as twice this many spacings of the points. */
    private static final double FACING = 1.2;

    private static final int RELAXED_PER_POINT = 16;

    private final TraceScene surface;
    private final SourcePool pool;
    private final PointLayout layout;
    private final long seed;
    private final double[] importances;
    private final double area;

    public GuidedPlacer(TraceScene surface, SourcePool pool, PointLayout layout, long seed) {
        this.surface = surface;
        this.pool = pool;
        this.layout = layout;
        this.seed = seed;
        area = new SurfaceSampler(surface).area();
        importances = new double[pool.places().size()];
        Arrays.setAll(
                importances,
                i -> pool.importances()[i]
                        * layout.densityAt(pool.places().get(i).position()));
    }

    /** More than {@code count} points if more are pinned. The layout's kept points come first, in their order. */
    public MeasurementPoints place(int count, int supersampling, Workers workers, Progress progress) {
        List<SurfacePoint> points = new ArrayList<>(layout.kept(count).stream()
                .map(point -> PointPlacer.withAlbedo(point, surface))
                .toList());
        double facing = FACING * Math.sqrt(area / Math.max(count, points.size()));
        Function<SurfacePoint, float[]> toPlace = point -> place(point, facing);
        if (points.size() < count) {
            points.addAll(relaxed(points, count, toPlace, progress.part(0, 0.6)));
        }
        var clusters = new Clusters(points.stream().map(toPlace).toList());
        int[] owners = new int[importances.length];
        workers.forRanges(owners.length, 2048, progress.part(0.6, 1), (from, to) -> {
            float[] scratch = new float[clusters.count()];
            for (int i = from; i < to; i++) {
                owners[i] = clusters.nearest(toPlace.apply(pool.places().get(i)), scratch);
            }
        });
        List<List<Integer>> patches =
                points.stream().<List<Integer>>map(_ -> new ArrayList<>()).toList();
        for (int i = 0; i < owners.length; i++) {
            patches.get(owners[i]).add(i);
        }
        double meanReach = IntStream.range(0, owners.length)
                        .filter(i -> importances[i] > 0)
                        .mapToDouble(i -> pool.reaches()[i])
                        .sum()
                / points.size();
        List<SurfacePoint> samples = IntStream.range(0, points.size())
                .boxed()
                .flatMap(i -> supersample(points.get(i), patches.get(i), supersampling, meanReach).stream())
                .toList();
        return MeasurementPoints.rounded(samples, supersampling, PointPlacer.lift(surface));
    }

    private float[] place(SurfacePoint point, double facing) {
        Bounds bounds = surface.model().bounds();
        float[] place = new float[6];
        point.position().minus(bounds.center()).times(1 / bounds.radius()).store(place, 0);
        point.normal().times(facing / bounds.radius()).store(place, 1);
        return place;
    }

    /** The points besides the fixed ones: of some places drawn by importance, the one nearest to each cluster's centre. */
    private List<SurfacePoint> relaxed(
            List<SurfacePoint> fixed, int count, Function<SurfacePoint, float[]> toPlace, Progress progress) {
        var rng = new Rng(seed);
        List<SurfacePoint> drawn = Arrays.stream(Clusters.draw(importances, RELAXED_PER_POINT * count, rng))
                .mapToObj(pool.places()::get)
                .toList();
        List<float[]> places = drawn.stream().map(toPlace).toList();
        double[] evenly = new double[drawn.size()];
        Arrays.fill(evenly, 1);
        Clusters clusters =
                Clusters.of(places, evenly, fixed.stream().map(toPlace).toList(), count, rng, progress);
        SurfacePoint[] nearest = new SurfacePoint[count];
        float[] best = new float[count];
        Arrays.fill(best, Float.POSITIVE_INFINITY);
        float[] distances = new float[count];
        for (int i = 0; i < drawn.size(); i++) {
            clusters.nearest(places.get(i), distances);
            for (int centre = 0; centre < count; centre++) {
                if (distances[centre] < best[centre]) {
                    best[centre] = distances[centre];
                    nearest[centre] = drawn.get(i);
                }
            }
        }
        return Arrays.asList(nearest).subList(fixed.size(), count);
    }

    /** The point itself, then samples that together estimate the light of its patch, weighted by reach. */
    private List<SurfacePoint> supersample(
            SurfacePoint point, List<Integer> patch, int supersampling, double meanReach) {
        if (patch.isEmpty() || supersampling == 1) {
            return Collections.nCopies(supersampling, point);
        }
        sortInSpace(patch);
        double[] chances = patch.stream().mapToDouble(i -> importances[i]).toArray();
        double total = Arrays.stream(chances).sum();
        List<SurfacePoint> samples = new ArrayList<>();
        double lightest = Double.POSITIVE_INFINITY;
        for (int drawn : Clusters.draw(chances, supersampling - 1, new Rng(seed))) {
            SurfacePoint place = pool.places().get(patch.get(drawn));
            double weight = pool.reaches()[patch.get(drawn)] * total / chances[drawn] / meanReach;
            lightest = Math.min(lightest, weight);
            samples.add(new SurfacePoint(
                    place.position(), place.normal(), place.albedo().times(weight)));
        }
        samples.addFirst(new SurfacePoint(
                point.position(), point.normal(), point.albedo().times(lightest)));
        return samples;
    }

    /** Into the order of a k-d tree's leaves, so that evenly spaced draws spread over the patch. */
    private void sortInSpace(List<Integer> members) {
        if (members.size() <= 2) {
            return;
        }
        float[] positions = new float[3 * members.size()];
        for (int i = 0; i < members.size(); i++) {
            pool.places().get(members.get(i)).position().store(positions, i);
        }
        Vec3 size = Bounds.of(positions).size();
        int axis = size.x() == size.max() ? 0 : size.y() == size.max() ? 1 : 2;
        members.sort(
                Comparator.comparingDouble(i -> pool.places().get(i).position().get(axis)));
        sortInSpace(members.subList(0, members.size() / 2));
        sortInSpace(members.subList(members.size() / 2, members.size()));
    }
}
