package afterglow.measure;

import afterglow.algebra.Cloud;
import afterglow.algebra.Cluster;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.Cells;
import afterglow.trace.Probe;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import afterglow.trace.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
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

    /** More than {@code count} patches if more points are pinned. Each kept point is the first sample of a patch of its own. */
    public static Patches of(
            Survey survey, PointLayout layout, int count, int supersampling, Workers workers, Progress progress) {
        Iterator<Progress> steps = progress.steps(3, 1);
        List<SurfacePoint> placed = layout.kept(count).stream()
                .map(point -> new SurfacePoint(point.position(), point.normal().normalized(), Vec3.ONE))
                .toList();
        Cloud signatures = painted(survey, layout);
        Cluster root = Cluster.of(signatures, anchors(survey.paths(), placed));
        root.grow(count, steps.next());
        List<Cluster> leaves = root.leaves();

        var sampler = new PatchSampler(survey, placed, supersampling, 3.0 * leaves.size());
        SurfacePoint[] samples = new SurfacePoint[leaves.size() * supersampling];
        int[] patchOf = new int[signatures.count()];
        float[] traffic = new float[3 * leaves.size()];
        int[] kept = new int[placed.size()];
        workers.forRanges(leaves.size(), 64, steps.next(), (from, to) -> {
            for (int patch = from; patch < to; patch++) {
                Cluster leaf = leaves.get(patch);
                for (int side : leaf.members()) {
                    patchOf[side] = patch;
                }
                for (Cluster.Anchor anchor : leaf.anchors()) {
                    kept[anchor.number()] = patch;
                }
                sampler.trafficOf(leaf).store(traffic, patch);
                System.arraycopy(sampler.samplesOf(leaf), 0, samples, patch * supersampling, supersampling);
            }
        });

        return new Patches(
                MeasurementPoints.rounded(
                        List.of(samples),
                        supersampling,
                        PointPlacer.lift(survey.cells().scene())),
                PointTree.of(root, leaves.size()),
                patchOf,
                traffic,
                kept);
    }

    /** Where light varies smoothly, the number of patches grows with the root of the weight. */
    private static Cloud painted(Survey survey, PointLayout layout) {
        float[] weights = survey.signatures().weights().clone();
        for (int side = 0; !layout.density().isEmpty() && side < weights.length; side++) {
            weights[side] *= (float)
                    Math.pow(layout.densityAt(survey.paths().centreOf(side).position()), 2);
        }
        return survey.signatures().withWeights(weights);
    }

    private static List<Cluster.Anchor> anchors(Traffic paths, List<SurfacePoint> placed) {
        Cells cells = paths.cells();
        int[] sides = cells.sidesUnder(placed, PointPlacer.lift(cells.scene()));
        List<Cluster.Anchor> anchors = new ArrayList<>();
        List<SurfacePoint> centres = List.of();
        for (int i = 0; i < sides.length; i++) {
            // The model may have changed since the point was placed.
            if (sides[i] < 0 && centres.isEmpty()) {
                centres = IntStream.range(0, cells.sideCount())
                        .mapToObj(paths::centreOf)
                        .toList();
            }
            anchors.add(new Cluster.Anchor(sides[i] < 0 ? nearest(centres, placed.get(i)) : sides[i], i));
        }
        return anchors;
    }

    private static int nearest(List<SurfacePoint> centres, SurfacePoint point) {
        int best = 0;
        double bestDistance = Double.POSITIVE_INFINITY;
        for (int side = 0; side < centres.size(); side++) {
            SurfacePoint centre = centres.get(side);
            double distance = centre.position().distance(point.position())
                    * (2 - centre.normal().dot(point.normal()));
            best = distance < bestDistance ? side : best;
            bestDistance = Math.min(distance, bestDistance);
        }
        return best;
    }

    /**
     * For links that take a sample's light for its patch's own. The lift is lowered, and a sample in a slit is sunk so far that
     * it stays in the slit: above the opposite face it would measure light that its patch never gets.
     */
    public Patches closeToSurfaces(TraceScene scene) {
        double lift = Math.min(points.lift(), MAX_LIFT * Math.sqrt(new SurfaceSampler(scene).area() / count()));
        var probe = new Probe(scene);
        double offset = TraceScene.RAY_OFFSET * scene.model().bounds().radius();
        List<SurfacePoint> samples = points.samples().stream()
                .map(sample -> {
                    Probe.Hit above =
                            probe.cast(sample.position().plus(sample.normal().times(offset / 2)), sample.normal());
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
