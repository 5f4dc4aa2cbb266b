package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.scene.Vec3;
import afterglow.trace.Probe;
import afterglow.trace.TraceScene;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where to stand to see a lamp in its room. */
public final class Viewpoint {
    /** In metres, on each axis. From farther away a lamp's pool of light is small in the picture. */
    private static final double FARTHEST = 6;

    private static final int TRIES = 64;
    private static final long RAYS_PER_TRY = 5000;

    private static final List<Vec3> DIRECTIONS = Sight.allAround(512);

    /** The cosine of 37 degrees, about half of a player's field of view. */
    private static final double IN_VIEW = 0.8;

    private Viewpoint() {}

    /** Of some free places near the lamp, one that sees it from well back, with most of the view in its light. */
    public static Optional<Vec3> facing(Vec3 lamp, Region.Inside inside, TraceScene scene) {
        var near = new Region.Box(lamp, new Vec3(2 * FARTHEST, 2, 2 * FARTHEST).times(inside.metre()));
        var space = new FreeSpace(scene, inside.withFrame(near));
        var sight = new Sight(scene);
        var rng = new Rng(0);
        return Stream.generate(() -> space.find(rng, RAYS_PER_TRY))
                .limit(TRIES)
                .flatMap(Optional::stream)
                .filter(place -> !sight.isBlocked(place, lamp))
                .max(Comparator.comparingDouble(
                        place -> litShare(sight, place, lamp) * Math.sqrt(place.distance(lamp))));
    }

    private static double litShare(Sight sight, Vec3 eye, Vec3 lamp) {
        Vec3 forward = lamp.minus(eye).normalized();
        return DIRECTIONS.stream()
                .filter(direction -> direction.dot(forward) > IN_VIEW)
                .mapToInt(direction -> {
                    Probe.Hit hit = sight.cast(eye, direction);
                    return hit != null && !sight.isBlocked(eye.plus(direction.times(0.99 * hit.distance())), lamp)
                            ? 1
                            : 0;
                })
                .average()
                .orElse(0);
    }
}
