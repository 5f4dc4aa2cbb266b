package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;

/** Light groups that suit a model. */
public final class DefaultGroups {
    private static final int PROBES = 256;
    private static final double INTERIOR_SHARE = 0.55;

    private DefaultGroups() {}

    /** Lights inside a room or a level, and spots around anything else. */
    public static Scenario suiting(TraceScene scene) {
        Interior interior = Interior.of(scene);
        return interior.isRoomOrLevel() ? indoors(interior, scene) : of(List.of(Light.Type.SPOT), scene);
    }

    /** Lamps and torches in the free space, and suns if their light can get there. */
    public static Scenario indoors(Interior interior, TraceScene scene) {
        List<LightGroup> groups = new ArrayList<>();
        groups.add(indoors(Light.Type.POINT, interior.region(), scene));
        groups.add(indoors(Light.Type.SPOT, interior.region(), scene));
        if (interior.letsSunIn()) {
            groups.add(indoors(Light.Type.DIRECTIONAL, interior.region(), scene));
        }
        return new Scenario(groups);
    }

    /** A further group for a scenario: indoors, if that has lights there. */
    public static LightGroup joining(Scenario scenario, Light.Type type, TraceScene scene) {
        return scenario.inside().map(inside -> indoors(type, inside, scene)).orElseGet(() -> of(type, scene));
    }

    private static LightGroup indoors(Light.Type type, Region.Inside inside, TraceScene scene) {
        return switch (type) {
            case POINT -> LightGroup.of("Lamps", type, inside, Aim.SURFACE);
            case SPOT -> LightGroup.of("Torches", type, inside, Aim.LEVEL);
            case AREA ->
                LightGroup.of("Panels", type, inside, Aim.LEVEL)
                        .withType(type, type.defaultExtent(new Bounds(Vec3.ZERO, Vec3.ONE.times(2 * inside.metre()))));
            case DIRECTIONAL -> of(type, scene).withName("Suns");
            case ENVIRONMENT -> of(type, scene);
        };
    }

    /** A group for each type of light. */
    public static Scenario of(List<Light.Type> types, TraceScene scene) {
        return new Scenario(types.stream().map(type -> of(type, scene)).toList());
    }

    public static LightGroup of(Light.Type type, TraceScene scene) {
        Bounds bounds = scene.model().bounds();
        Region.Shell dome = dome(bounds);
        return switch (type) {
            case SPOT -> LightGroup.of("Around", type, dome, Aim.SURFACE);
            case POINT -> LightGroup.of("Lamps", type, surroundsItsMiddle(scene) ? middle(bounds) : dome, Aim.SURFACE);
            case AREA ->
                LightGroup.of("Lamps", type, surroundsItsMiddle(scene) ? middle(bounds) : dome, Aim.SURFACE)
                        .withType(type, type.defaultExtent(bounds));
            case ENVIRONMENT ->
                LightGroup.of("Outdoors", type, dome, Aim.SURFACE).withType(type, type.defaultExtent(bounds));
            case DIRECTIONAL -> LightGroup.of("Outdoors", type, dome, Aim.at(bounds.center()));
        };
    }

    public static Region region(Region.Shape shape, TraceScene scene) {
        Bounds bounds = scene.model().bounds();
        return switch (shape) {
            case SHELL -> dome(bounds);
            case BOX -> middle(bounds);
            case INSIDE -> Interior.of(scene).region();
            case DISC ->
                new Region.Disc(bounds.center().plus(Vec3.Y.times(1.2 * bounds.radius())), Vec3.Y, bounds.radius());
        };
    }

    private static Region.Shell dome(Bounds bounds) {
        return new Region.Shell(bounds.center(), 1.2 * bounds.radius(), 2 * bounds.radius(), 0);
    }

    /** The middle of a room, clear of its walls and of what stands on its floor. */
    private static Region.Box middle(Bounds bounds) {
        return new Region.Box(
                bounds.center().plus(Vec3.Y.times(0.1 * bounds.size().y())),
                bounds.size().times(new Vec3(0.7, 0.5, 0.7)));
    }

    /** Whether most rays from its {@link #middle} meet a front face. */
    private static boolean surroundsItsMiddle(TraceScene scene) {
        Region.Box origins = middle(scene.model().bounds());
        var directions = new Region.Shell(Vec3.ZERO, 1, 1, -90);
        var rng = new Rng(0);
        int fronts = 0;
        for (int i = 0; i < PROBES; i++) {
            Vec3 direction = directions.draw(rng);
            fronts += scene.pick(origins.draw(rng), direction)
                            .filter(pick -> pick.point().normal().dot(direction) < 0)
                            .isPresent()
                    ? 1
                    : 0;
        }
        return fronts > INTERIOR_SHARE * PROBES;
    }
}
