package afterglow.trace;

import afterglow.base.Rng;
import afterglow.judge.Quality;
import afterglow.scenario.Region;
import afterglow.scene.Bounds;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The built-in BVH against Embree on one thread, with the same incoherent rays: from random places on the model, in random directions. */
public record RayRace(double closest, double embreeClosest, double shadow, double embreeShadow, double sameHits) {
    private static final int RAY_SIZE = 7;
    private static final int ROUNDS = 9;

    /** In model radii. */
    private static final double SAME_DISTANCE = 1e-4;

    private interface Cast {
        float distance(int at) throws Throwable;
    }

    /** In millions of rays a second, the median of rounds in which the two take turns. */
    public static RayRace of(TraceScene scene, int count) throws Throwable {
        float[] rays = rays(scene, count);
        RayCaster caster = scene.newCaster();
        var hit = new SurfaceHit();
        try (var embree = new Embree(scene)) {
            List<Cast> casts = List.of(
                    at -> {
                        caster.startAt(rays[at], rays[at + 1], rays[at + 2]);
                        return caster.findClosest(rays[at + 3], rays[at + 4], rays[at + 5], hit)
                                ? caster.reach
                                : Float.POSITIVE_INFINITY;
                    },
                    at -> embree.closest(rays, at),
                    at -> {
                        caster.startAt(rays[at], rays[at + 1], rays[at + 2]);
                        return caster.isBlocked(rays[at + 3], rays[at + 4], rays[at + 5], rays[at + 6])
                                ? 0
                                : Float.POSITIVE_INFINITY;
                    },
                    at -> embree.isBlocked(rays, at) ? 0 : Float.POSITIVE_INFINITY);
            float[][] found = new float[casts.size()][count];
            double[][] rates = new double[casts.size()][ROUNDS];
            for (int turn = 0; turn < ROUNDS * casts.size(); turn++) {
                rates[turn % casts.size()][turn / casts.size()] =
                        rate(casts.get(turn % casts.size()), found[turn % casts.size()]);
            }
            double[] medians = Arrays.stream(rates)
                    .mapToDouble(own -> Quality.percentile(0.5, Arrays.stream(own)))
                    .toArray();
            double tolerance = SAME_DISTANCE * scene.model().bounds().radius();
            // Embree ignores a curve within two of its radii of a ray's start.
            double ignored = 2
                    * Arrays.stream(scene.curves().segments())
                            .mapToDouble(scene.curves()::radius)
                            .max()
                            .orElse(0);
            int[] compared =
                    IntStream.range(0, count).filter(i -> found[0][i] > ignored).toArray();
            long same = Arrays.stream(compared)
                    .filter(i -> (found[0][i] == found[1][i] || Math.abs(found[0][i] - found[1][i]) < tolerance)
                            && found[2][i] == found[3][i])
                    .count();
            return new RayRace(medians[0], medians[1], medians[2], medians[3], same / (double) compared.length);
        }
    }

    private static double rate(Cast cast, float[] found) throws Throwable {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int i = 0; i < found.length; i++) {
            found[i] = cast.distance(RAY_SIZE * i);
        }
        return 1e3 * found.length / (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }

    private static float[] rays(TraceScene scene, int count) {
        float[] rays = new float[RAY_SIZE * count];
        var rng = new Rng(1);
        var surface = new SurfaceSampler(scene);
        int[] segments = scene.curves().segments();
        Bounds bounds = scene.model().bounds();
        for (int i = 0; i < count; i++) {
            Vec3 direction = new Region.Shell(Vec3.ZERO, 1, 1, -90).draw(rng);
            Vec3 origin;
            if (segments.length > 0) {
                int segment = segments[(int) (rng.nextDouble() * segments.length)];
                origin = scene.curves()
                        .point(segment)
                        .plus(direction.times(3 * scene.curves().radius(segment)));
            } else {
                SurfacePoint point = surface.next(rng);
                direction = point.normal().plus(direction).normalized();
                origin = point.position()
                        .minus(bounds.center())
                        .plus(point.normal().times(1e-4 * bounds.radius()));
            }
            for (int axis = 0; axis < 3; axis++) {
                rays[RAY_SIZE * i + axis] = (float) origin.get(axis);
                rays[RAY_SIZE * i + 3 + axis] = (float) direction.get(axis);
            }
            rays[RAY_SIZE * i + 6] = (float) (2 * bounds.radius() * rng.nextDouble());
        }
        return rays;
    }
}
