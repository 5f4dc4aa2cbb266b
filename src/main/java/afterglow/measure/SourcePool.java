package afterglow.measure;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Scattering;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.Probe;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random places on both sides of a model's faces, and how much the direct light at each matters to the indirect light.
 *
 * @param reaches how strongly light that leaves each place shows on the lightmap
 * @param importances the reach times how much light usually leaves there
 */
public record SourcePool(List<SurfacePoint> places, double[] reaches, double[] importances) {
    private static final int REACH_RAYS = 12;

    /** In squared model radii: nearer surfaces count no more than those at this distance. */
    private static final double NEAR = 1e-3;

    /** Light that meets the back of a face needs another bounce to show. */
    private static final double BACK_FACE = 3;

    /** Light that enters skin or hair leaves close by, as if a surface stood at 0.07 radii. */
    private static final double TRANSLUCENT = 200;

    /** Of the median: a dimmer lighting is not raised any further. */
    private static final double MIN_RELATIVE_LIGHT = 0.3;

    /** Of the mean light: what a place is expected to get even if no lighting here reached it. */
    private static final double MIN_LIGHT = 0.03;

    private static final double MIN_MOVING_LIGHT = 0.3;

    /** {@code surface} is what the points lie on: the outline of {@code scene}, or its hull. */
    public static SourcePool of(
            TraceScene scene,
            TraceScene surface,
            List<Lighting> lightings,
            int size,
            long seed,
            Workers workers,
            Progress progress) {
        var sampler = new SurfaceSampler(surface);
        var rng = new Rng(seed);
        List<SurfacePoint> all = Stream.generate(() -> sampler.next(rng))
                .limit(size / 2)
                .flatMap(point -> Stream.of(
                        point, new SurfacePoint(point.position(), point.normal().times(-1), point.albedo())))
                .toList();
        double[] allReaches = new double[all.size()];
        boolean allOpaque = surface.equals(scene.outline()) && scene.pathCost() == 1;
        workers.forRanges(all.size(), 1024, progress.part(0, 0.4), (from, to) -> {
            var probe = new Probe(surface);
            for (int i = from; i < to; i++) {
                allReaches[i] = allOpaque || isOpaque(all.get(i & ~1), scene, surface)
                        ? reach(all.get(i), i, surface, probe)
                        : i % 2 == 0 ? Math.sqrt(TRANSLUCENT) : 0;
            }
        });
        int[] kept =
                IntStream.range(0, all.size()).filter(i -> allReaches[i] > 0).toArray();
        List<SurfacePoint> places = Arrays.stream(kept).mapToObj(all::get).toList();
        double[] reaches = Arrays.stream(kept).mapToDouble(i -> allReaches[i]).toArray();
        double[] light = usualLight(scene, places, reaches, lightings, workers, progress.part(0.4, 1));
        double floor = (scene.model().clip() == null ? MIN_LIGHT : MIN_MOVING_LIGHT)
                        * Arrays.stream(light).average().orElseThrow()
                + 1e-30;
        return new SourcePool(
                places,
                reaches,
                IntStream.range(0, light.length)
                        .mapToDouble(i -> reaches[i] * (light[i] + floor) * (brightness(places.get(i)) + 0.01))
                        .toArray());
    }

    private static double brightness(SurfacePoint point) {
        return point.albedo().dot(Vec3.ONE) / 3;
    }

    private static boolean isOpaque(SurfacePoint front, TraceScene scene, TraceScene surface) {
        List<Mesh> meshes = scene.model().meshes();
        if (!surface.equals(scene.outline())) {
            return false;
        }

        return surface.pick(
                        front.position()
                                .plus(front.normal()
                                        .times(1e-4 * scene.model().bounds().radius())),
                        front.normal().times(-1))
                .filter(pick -> pick.mesh() < meshes.size()
                        && meshes.get(pick.mesh()).material().kind() == Scattering.Kind.SURFACE)
                .isPresent();
    }

    /** The root of the squared light that a place puts on the lightmap: near surfaces get it concentrated. */
    private static double reach(SurfacePoint place, int index, TraceScene surface, Probe probe) {
        double radius = surface.model().bounds().radius();
        Vec3 origin = place.position().plus(place.normal().times(1e-4 * radius));
        double sum = 0.1;
        for (int ray = 0; ray < REACH_RAYS; ray++) {
            Probe.Hit hit = probe.cast(origin, Probe.spread(place.normal(), ray, REACH_RAYS, index));
            sum += hit == null ? 0 : hit.back() ? BACK_FACE : 1 / (Math.pow(hit.distance() / radius, 2) + NEAR);
        }
        return Math.sqrt(sum / REACH_RAYS);
    }

    /** The root mean square of each place's irradiance, with every lighting scaled to give about the same indirect light. */
    private static double[] usualLight(
            TraceScene scene,
            List<SurfacePoint> places,
            double[] reaches,
            List<Lighting> lightings,
            Workers workers,
            Progress progress) {
        float[][] irradiances = new float[lightings.size()][];
        double[] totals = new double[lightings.size()];
        workers.forEach(totals.length, progress, i -> {
            // One of a lighting's lights is enough for an average over many lightings.
            List<Light> lights = lightings.get(i).punctual();
            irradiances[i] = scene.irradiance(lights.get(i % lights.size()), places, PointPlacer.lift(scene), true);
            totals[i] = IntStream.range(0, reaches.length)
                    .mapToDouble(place -> irradiances[i][place] * reaches[place] * brightness(places.get(place)))
                    .sum();
        });
        double[] lit = Arrays.stream(totals).filter(total -> total > 0).sorted().toArray();
        double[] squares = new double[places.size()];
        for (int i = 0; i < totals.length; i++) {
            double scale = totals[i] > 0
                    ? lit[lit.length / 2] / Math.max(totals[i], MIN_RELATIVE_LIGHT * lit[lit.length / 2])
                    : 0;
            for (int place = 0; place < squares.length; place++) {
                squares[place] += scale * scale * irradiances[i][place] * irradiances[i][place];
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }
}
