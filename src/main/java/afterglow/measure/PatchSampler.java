package afterglow.measure;

import afterglow.algebra.Cluster;
import afterglow.base.Progress;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the samples of a patch: one for each of its strata, where the light is most like the stratum's.
 *
 * @param placed the points that the patches' anchors stand for
 * @param scale what the survey's traffic is multiplied by
 */
record PatchSampler(Survey survey, List<SurfacePoint> placed, int supersampling, double scale) {
    /** The first is the patch's anchor if it has one, or else that of the heaviest stratum. */
    SurfacePoint[] samplesOf(Cluster patch) {
        Cluster root = patch.copy();
        root.grow(supersampling, Progress.NONE);
        List<Cluster> strata = root.leaves().stream()
                .sorted(Comparator.<Cluster, Boolean>comparing(
                                stratum -> stratum.anchors().isEmpty())
                        .thenComparingDouble(stratum -> -stratum.mass()))
                .toList();
        SurfacePoint[] samples = new SurfacePoint[supersampling];
        for (int i = 0; i < supersampling; i++) {
            Cluster stratum = strata.get(i);
            SurfacePoint place = !stratum.anchors().isEmpty()
                    ? placed.get(stratum.anchors().getFirst().number())
                    : i > 0 && stratum.mass() == 0 ? samples[0] : survey.paths().centreOf(mostTypical(stratum));
            samples[i] = new SurfacePoint(
                    place.position(), place.normal(), trafficOf(stratum).times(supersampling));
        }
        return samples;
    }

    Vec3 trafficOf(Cluster cluster) {
        Vec3 sum = Vec3.ZERO;
        for (int side : cluster.members()) {
            sum = sum.plus(Vec3.at(survey.traffic(), side));
        }
        return sum.times(scale);
    }

    private int mostTypical(Cluster stratum) {
        int best = 0;
        float bestDistance = Float.POSITIVE_INFINITY;
        for (int side : stratum.members()) {
            float distance = survey.signatures().distanceSquared(side, stratum.mean());

            best = distance < bestDistance ? side : best;
            bestDistance = Math.min(distance, bestDistance);
        }
        return best;
    }
}
