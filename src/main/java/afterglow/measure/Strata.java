package afterglow.measure;

import afterglow.algebra.Cloud;
import afterglow.algebra.Cluster;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A patch divided again, into a stratum for each of its samples. A sample lies where the light is most like its stratum's.
 *
 * @param traffic the whole patch's share of the survey's
 * @param strata the heaviest first
 */
record Strata(Vec3 traffic, List<Stratum> strata) {
    /** One that has no weight has no place of its own. */
    private record Stratum(int plot, @Nullable SurfacePoint place, Vec3 traffic) {}

    /** A point that the layout keeps, and the plot under it. */
    record Kept(SurfacePoint place, int plot) {}

    static Strata of(Survey survey, Cluster patch, int count) {
        Cluster root = patch.copy();
        root.grow(count, new Workers(1), Progress.NONE);
        List<Stratum> strata = new ArrayList<>();
        for (Cluster leaf : root.leaves().stream()
                .sorted(Comparator.comparingDouble(leaf -> -leaf.mass()))
                .toList()) {
            int plot = mostTypical(survey, leaf);
            boolean placed = strata.isEmpty() || leaf.mass() != 0;
            strata.add(new Stratum(plot, placed ? survey.centreOf(plot) : null, trafficOf(survey, leaf)));
        }
        return new Strata(trafficOf(survey, patch), List.copyOf(strata));
    }

    /** Their albedos are their traffic times {@code scale}. A kept point comes first, and stands for the stratum most like it. */
    SurfacePoint[] samples(Survey survey, @Nullable Kept kept, double scale) {
        List<Stratum> ordered = new ArrayList<>(strata);
        if (kept != null) {
            Stratum own = ordered.remove(mostLike(survey.signatures(), kept.plot));
            ordered.addFirst(new Stratum(kept.plot, kept.place, own.traffic));
        }
        var samples = new SurfacePoint[ordered.size()];
        for (int i = 0; i < samples.length; i++) {
            SurfacePoint place = Objects.requireNonNullElse(ordered.get(i).place, samples[0]);
            samples[i] = new SurfacePoint(
                    place.position(),
                    place.normal(),
                    ordered.get(i).traffic.times(scale).times(samples.length));
        }
        return samples;
    }

    private int mostLike(Cloud signatures, int plot) {
        float[] signature = new float[signatures.dimensions()];
        signatures.addTo(signature, 1, plot);
        int best = 0;
        for (int i = 1; i < strata.size() && strata.get(i).place != null; i++) {
            if (signatures.distanceSquared(strata.get(i).plot, signature)
                    < signatures.distanceSquared(strata.get(best).plot, signature)) {
                best = i;
            }
        }
        return best;
    }

    private static Vec3 trafficOf(Survey survey, Cluster cluster) {
        Vec3 sum = Vec3.ZERO;
        for (int plot : cluster.members()) {
            sum = sum.plus(Vec3.at(survey.traffic(), plot));
        }
        return sum;
    }

    private static int mostTypical(Survey survey, Cluster stratum) {
        int best = 0;
        float bestDistance = Float.POSITIVE_INFINITY;
        for (int plot : stratum.members()) {
            float distance = survey.signatures().distanceSquared(plot, stratum.mean());
            best = distance < bestDistance ? plot : best;
            bestDistance = Math.min(distance, bestDistance);
        }
        return best;
    }
}
