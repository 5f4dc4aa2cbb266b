package afterglow.measure;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.SurfacePoint;
import afterglow.trace.RayQuery;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The surface, divided into patches that are each lit evenly under the scenario's lightings. A patch is one measurement
 * point. It is divided again into a stratum for each sample, and a sample's albedo is its stratum's traffic. So a point
 * measures
 *
 * <pre>direct[p] = traffic[p] * (the patch's mean irradiance) / pi</pre>
 *
 * @param points in the order of the tree's leaves
 * @param patchOf for each side of each cell
 * @param traffic RGB for each patch, with a mean of one
 * @param kept the patch of each of the layout's kept points
 */
public record Patches(MeasurementPoints points, PointTree tree, int[] patchOf, float[] traffic, int[] kept) {
    /** In spacings of the points. Higher up, a sample would see other light than its patch. */
    private static final double MAX_LIFT = 0.05;

    /** For the spacing, the number of points is rounded to so many bits. Adding one then leaves the lift, and so the light, of the others. */
    private static final int COUNT_BITS = 3;

    /** For one layout alone. A {@link PatchDrawer} draws the next one faster. */
    public static Patches of(
            Survey survey, PointLayout layout, int count, int supersampling, Workers workers, Progress progress) {
        return new PatchDrawer(survey).draw(layout, count, supersampling, workers, progress);
    }

    /**
     * For links that take a sample's light for its patch's own. The lift is lowered, and a sample in a slit is sunk so far that
     * it stays in the slit: above the opposite face it would measure light that its patch never gets.
     */
    public Patches closeToSurfaces(TraceScene scene) {
        double lift =
                Math.min(points.lift(), MAX_LIFT * Math.sqrt(new SurfaceSampler(scene).area() / roughly(count())));
        var query = new RayQuery(scene);
        double offset = TraceScene.RAY_OFFSET * scene.model().bounds().radius();
        List<SurfacePoint> samples = points.samples().stream()
                .map(sample -> {
                    RayQuery.Hit above =
                            query.cast(sample.position().plus(sample.normal().times(offset / 2)), sample.normal());
                    // The ray to a light starts one offset above the sample, which is to be halfway up the slit.
                    double height = above == null ? lift : Math.max(0, (offset / 2 + above.distance()) / 2 - offset);
                    double excess = Math.max(0, lift - height);
                    return new SurfacePoint(
                            sample.position().minus(sample.normal().times(excess)), sample.normal(), sample.albedo());
                })
                .toList();
        return new Patches(
                MeasurementPoints.rounded(samples, points.supersampling(), lift), tree, patchOf, traffic, kept);
    }

    /** A number of points, rounded so that adding or removing a few seldom changes it. */
    public static int roughly(int count) {
        int step = Math.max(1, Integer.highestOneBit(count) >> (COUNT_BITS - 1));
        return step * (int) Math.rint(count / (double) step);
    }

    public int count() {
        return points.count();
    }

    /** The same points with the layout's kept ones first, in their order. */
    public MeasurementPoints inLayoutOrder() {
        int each = points.supersampling();
        List<SurfacePoint> samples = IntStream.concat(Arrays.stream(kept), IntStream.range(0, count()))
                .distinct()
                .boxed()
                .flatMap(patch -> points.samples().subList(patch * each, (patch + 1) * each).stream())
                .toList();
        return new MeasurementPoints(samples, each, points.lift(), points.shadowed());
    }
}
