package afterglow.measure;

import afterglow.algebra.Cloud;
import afterglow.algebra.Cluster;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.Cells;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Divides a surveyed surface into {@link Patches}. It keeps its latest tree and strata, most of which hold after an edit to some points. */
public final class PatchDrawer {
    /** A normal that is so nearly of unit length was rounded to floats, and would only be rounded another way. */
    private static final double UNIT_TOLERANCE = 1e-6;

    private final Survey survey;
    private @Nullable Cluster latest;
    private List<PointLayout.Dab> latestDensity = List.of();
    private Map<Division, Strata> latestStrata = Map.of();

    /** A buffer is equal to another with the same contents. */
    private record Division(IntBuffer plots, int strata) {}

    public PatchDrawer(Survey survey) {
        this.survey = survey;
    }

    /** More than {@code count} patches if more points are pinned. Each kept point is the first sample of a patch of its own. */
    public synchronized Patches draw(
            PointLayout layout, int count, int supersampling, Workers workers, Progress progress) {
        Iterator<Progress> steps = progress.steps(3, 1);
        List<SurfacePoint> placed = layout.kept(count).stream()
                .map(point -> new SurfacePoint(point.position(), unit(point.normal()), Vec3.ONE))
                .toList();
        List<Cluster.Anchor> anchors = anchors(placed);
        if (latest == null || !latestDensity.equals(layout.density())) {
            latest = Cluster.of(painted(layout), List.of());
            latestDensity = layout.density();
            latestStrata = Map.of();
        }
        Cluster root = latest.restart(anchors);
        root.grow(count, workers, steps.next());
        List<Cluster> leaves = root.leaves();

        double scale = 3.0 * leaves.size();
        Map<Division, Strata> known = latestStrata;
        Map<Division, Strata> used = new ConcurrentHashMap<>();
        SurfacePoint[] samples = new SurfacePoint[leaves.size() * supersampling];
        int[] patchOf = new int[survey.signatures().count()];
        float[] traffic = new float[3 * leaves.size()];
        int[] kept = new int[placed.size()];
        workers.forRanges(leaves.size(), 64, steps.next(), (from, to) -> {
            for (int patch = from; patch < to; patch++) {
                Cluster leaf = leaves.get(patch);
                int[] plots = leaf.members();
                for (int plot : plots) {
                    patchOf[plot] = patch;
                }
                Strata.Kept own = null;
                for (Cluster.Anchor anchor : leaf.anchors()) {
                    kept[anchor.number()] = patch;
                    own = new Strata.Kept(placed.get(anchor.number()), anchor.item());
                }
                var division = new Division(IntBuffer.wrap(plots), supersampling);
                Strata strata = Objects.requireNonNullElseGet(
                        known.get(division), () -> Strata.of(survey, leaf, supersampling));
                used.put(division, strata);
                strata.traffic().times(scale).store(traffic, patch);
                System.arraycopy(strata.samples(survey, own, scale), 0, samples, patch * supersampling, supersampling);
            }
        });
        latestStrata = used;

        return new Patches(
                MeasurementPoints.rounded(
                        List.of(samples),
                        supersampling,
                        PointPlacer.lift(survey.cells().scene())),
                PointTree.of(root, leaves.size()),
                Arrays.stream(survey.plots().plotOf())
                        .map(plot -> patchOf[plot])
                        .toArray(),
                traffic,
                kept);
    }

    private static Vec3 unit(Vec3 normal) {
        return Math.abs(normal.dot(normal) - 1) < UNIT_TOLERANCE ? normal : normal.normalized();
    }

    /** Where light varies smoothly, the number of patches grows with the root of the weight. */
    private Cloud painted(PointLayout layout) {
        float[] weights = survey.signatures().weights().clone();
        for (int plot = 0; !layout.density().isEmpty() && plot < weights.length; plot++) {
            weights[plot] *=
                    (float) Math.pow(layout.densityAt(survey.centreOf(plot).position()), 2);
        }
        return survey.signatures().withWeights(weights);
    }

    private List<Cluster.Anchor> anchors(List<SurfacePoint> placed) {
        Cells cells = survey.cells();
        int[] sides = cells.sidesUnder(placed, PointPlacer.lift(cells.scene()));
        List<Cluster.Anchor> anchors = new ArrayList<>();
        List<SurfacePoint> centres = List.of();
        for (int i = 0; i < sides.length; i++) {
            // The model may have changed since the point was placed.
            if (sides[i] < 0 && centres.isEmpty()) {
                centres = IntStream.range(0, survey.plots().count())
                        .mapToObj(survey::centreOf)
                        .toList();
            }
            anchors.add(new Cluster.Anchor(
                    sides[i] < 0
                            ? nearest(centres, placed.get(i))
                            : survey.plots().plotOf()[sides[i]],
                    i));
        }
        return anchors;
    }

    private static int nearest(List<SurfacePoint> centres, SurfacePoint point) {
        int best = 0;
        double bestDistance = Double.POSITIVE_INFINITY;
        for (int plot = 0; plot < centres.size(); plot++) {
            SurfacePoint centre = centres.get(plot);
            double distance = centre.position().distance(point.position())
                    * (2 - centre.normal().dot(point.normal()));
            best = distance < bestDistance ? plot : best;
            bestDistance = Math.min(distance, bestDistance);
        }
        return best;
    }
}
