package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The lights under which a model is first seen. */
public final class FirstLights {
    private static final int PROBES = 1024;
    private static final int SHOWCASE_TRIES = 32;

    private FirstLights() {}

    public static Light of(LightGroup group, TraceScene scene) {
        return of(group, scene, List.of()).lights().getFirst();
    }

    /** The model's own, or else one of the group. The largest room of an interior gets a lamp unless it has a light already. */
    public static Lighting of(LightGroup group, TraceScene scene, List<Light> own) {
        Optional<Vec3> room = group.region() instanceof Region.Inside inside && group.type() == Light.Type.POINT
                ? Viewpoint.inLargestRoom(inside, scene)
                : Optional.empty();
        if (room.isEmpty()) {
            return own.isEmpty() ? Lighting.of(showcase(group, scene)) : new Lighting(own);
        }
        var sight = new Sight(scene);
        boolean lit = own.stream()
                .anyMatch(light -> light.type().hasPosition() && !sight.isBlocked(room.get(), light.position()));
        Light lamp = group.lightAt(
                room.get(), room.get(), group.cone().narrowest(), scene.model().bounds());
        return new Lighting(
                lit ? own : Stream.concat(Stream.of(lamp), own.stream()).toList());
    }

    /** A light of the group that shows the model well: of some drawn ones, that which lights most of what is seen from its front. */
    private static Light showcase(LightGroup group, TraceScene scene) {
        var rng = new Rng(0);
        var surface = SurfaceSampler.withoutScenery(scene);
        Vec3 front = scene.model().front();
        List<SurfacePoint> probes = Stream.generate(() -> surface.next(rng))
                .limit(PROBES)
                .filter(probe -> group.region() instanceof Region.Inside
                        || probe.normal().dot(front) > 0)
                .toList();
        Bounds bounds = scene.model().bounds();
        Function<Rng, Vec3> places = group.region().placesIn(scene);
        Light best = null;
        double bestScore = -1;
        for (int i = 0; i < SHOWCASE_TRIES; i++) {
            Light light = group.lightAt(
                    places.apply(rng),
                    surface.next(rng).position(),
                    group.cone().narrowest(),
                    bounds);
            double score = 0;
            for (float irradiance : scene.irradiance(light.punctual().getFirst(), probes, 0, true)) {
                score += Math.min(1, irradiance);
            }
            if (score > bestScore) {
                best = light;
                bestScore = score;
            }
        }
        return Objects.requireNonNull(best);
    }
}
