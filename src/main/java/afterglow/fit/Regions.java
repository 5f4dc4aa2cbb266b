package afterglow.fit;

import afterglow.base.Clusters;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.scene.Vec3;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.List;

/** Overlapping regions of a surface, whose weights fall smoothly to zero and sum to one everywhere. */
final class Regions {
    /** A region with fewer patches has too little to learn from. */
    private static final int MIN_PATCHES = 12;

    /** Facing the opposite way is as far as twice this many widths of a region. */
    private static final double FACING = 0.85;

    private final Vec3 origin;
    private final double facing;
    private final double unit;
    private final Clusters clusters;

    /** At most {@code wanted}; they are smaller where there is more light. */
    Regions(Patches patches, int wanted, double area, double radius, Progress progress) {
        int count = Math.clamp(patches.places().size() / MIN_PATCHES, 1, wanted);
        origin = patches.places().getFirst().position();
        unit = radius;
        facing = FACING * Math.sqrt(area / count) / radius;
        double[] weights = new double[patches.places().size()];
        Arrays.setAll(
                weights,
                patch -> patches.texelCounts()[patch]
                        * Math.sqrt(Rows.dot(patches.light()[patch], patches.light()[patch])));
        double floor = 0.05
                        * Arrays.stream(weights).sum()
                        / Arrays.stream(patches.texelCounts()).sum()
                + Double.MIN_NORMAL;
        Arrays.setAll(weights, patch -> weights[patch] + floor * patches.texelCounts()[patch]);
        clusters = Clusters.of(
                patches.places().stream()
                        .map(place -> place(place.position(), place.normal()))
                        .toList(),
                weights,
                List.of(),
                count,
                new Rng(0),
                progress);
    }

    int count() {
        return clusters.count();
    }

    private float[] place(Vec3 position, Vec3 normal) {
        float[] place = new float[6];
        position.minus(origin).times(1 / unit).store(place, 0);
        normal.times(facing).store(place, 1);
        return place;
    }

    /** The three nearest regions, each weighted by how much nearer it is than the fourth. So one fades out before another takes its place. */
    long mixAt(Vec3 position, Vec3 normal) {
        float[] squared = new float[count()];
        clusters.nearest(place(position, normal), squared);
        int[] nearest = new int[RegionMix.SLOTS + 1];
        double[] distances = new double[nearest.length];
        for (int slot = 0; slot < nearest.length; slot++) {
            nearest[slot] = Clusters.smallest(squared);
            distances[slot] = slot < count() ? Math.sqrt(squared[nearest[slot]]) : distances[count() - 1] + 0.5;
            squared[nearest[slot]] = Float.MAX_VALUE;
        }
        double[] weights = new double[RegionMix.SLOTS];
        Arrays.setAll(weights, slot -> slot < count() ? distances[RegionMix.SLOTS] - distances[slot] + 1e-9 : 0);
        double sum = Arrays.stream(weights).sum();
        return RegionMix.of(
                nearest, Arrays.stream(weights).map(weight -> weight / sum).toArray());
    }
}
