package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.scene.Bounds;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One kind of lighting that the asset will meet.
 *
 * @param weight how often this group is drawn, relative to the others
 * @param extent an area light's size, or the environment, which each light turns at random
 * @param colorVariety from 0 to 1: how far each light's colour strays towards a random hue
 */
public record LightGroup(
        String name,
        double weight,
        Light.Type type,
        Region region,
        Aim aim,
        Cone cone,
        Extent extent,
        Vec3 color,
        double colorVariety,
        int lightsPerLighting) {
    public static final int MAX_LIGHTS_PER_LIGHTING = 8;

    /** Lux at what a light aims at. The fit ignores brightness; this one looks right without changing the exposure. */
    private static final double ILLUMINANCE = 4;

    // Indoors, the metres from a lamp and from a torch to what they light.
    private static final double LAMP_REACH = 2.5;
    private static final double TORCH_REACH = 4;

    // How far a light may stray and still count as one of the group: in model radii, as a factor, and as a cosine.
    private static final double POSITION_TOLERANCE = 0.05;
    private static final double CONE_TOLERANCE = 1.15;
    private static final double AIM_TOLERANCE = Math.cos(Math.toRadians(12));
    private static final int DIRECTION_PROBES = 512;

    public static LightGroup of(String name, Light.Type type, Region region, Aim aim) {
        return new LightGroup(name, 1, type, region, aim, Cone.DEFAULT, Extent.NONE, Vec3.ONE, 0, 1);
    }

    Lighting draw(Rng rng, Function<Rng, Vec3> places, SurfaceSampler surface, Bounds bounds) {
        return new Lighting(Stream.generate(() -> drawLight(places.apply(rng), rng, surface, bounds))
                .limit(lightsPerLighting)
                .toList());
    }

    private Light drawLight(Vec3 position, Rng rng, SurfaceSampler surface, Bounds bounds) {
        double outerDegrees = rng.between(cone.narrowest(), cone.widest());
        Vec3 towards = aim.mode() == Aim.Mode.LEVEL
                ? position.plus(Aim.drawLevel(rng))
                : surface.next(rng).position();
        Light light = lightAt(position, towards, outerDegrees, bounds);
        if (type == Light.Type.ENVIRONMENT) {
            light = light.turned(bounds.center(), rng.between(0, 2 * Math.PI));
        }
        if (colorVariety > 0) {
            double hue = rng.nextDouble();
            light = light.withColor(color.times(Vec3.of(channel ->
                    1 - colorVariety * (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (hue + channel / 3.0))))));
        }
        return light;
    }

    /** The group's light at a position, which points at {@code towards} as far as its aim leaves that open. */
    public Light lightAt(Vec3 position, Vec3 towards, double outerDegrees, Bounds bounds) {
        Vec3 direction = switch (aim.mode()) {
            case SURFACE -> towards.minus(position);
            case LEVEL -> Aim.levelled(towards.minus(position));
            case TARGET -> aim.vector().minus(position);
            case DIRECTION -> aim.vector();
        };
        double reach = region instanceof Region.Inside inside
                ? inside.metre() * (type == Light.Type.SPOT ? TORCH_REACH : LAMP_REACH)
                : Math.max(position.distance(bounds.center()), bounds.radius() / 2);
        double intensity =
                type.hasPosition() ? ILLUMINANCE * reach * reach : type == Light.Type.ENVIRONMENT ? 1 : ILLUMINANCE;
        double outer = Math.toRadians(outerDegrees);
        return new Light(
                type,
                position,
                direction.length() > 0 ? direction : Vec3.Y.times(-1),
                color,
                intensity,
                cone.innerShare() * outer,
                outer,
                extent);
    }

    /** In what way a light of this group's type is unlike those that the group draws, if it is. */
    Optional<String> difference(Light light, TraceScene scene) {
        Bounds bounds = scene.model().bounds();
        if (extent instanceof Extent.Surroundings own) {
            boolean same = light.extent() instanceof Extent.Surroundings other
                    && other.environment().equals(own.environment());
            return same ? Optional.empty() : Optional.of("is another environment than the bake was trained on");
        }
        if (type == Light.Type.DIRECTIONAL) {
            var rng = new Rng(0);
            boolean drawn = Stream.generate(() -> region.frame(bounds).draw(rng))
                    .limit(DIRECTION_PROBES)
                    .anyMatch(position -> aimsAlike(light, position, bounds));
            return drawn ? Optional.empty() : Optional.of("shines from a direction that the bake has not seen");
        }
        boolean inRegion = switch (region) {
            case Region.Fixed fixed -> fixed.distanceTo(light.position()) <= POSITION_TOLERANCE * bounds.radius();
            case Region.Inside inside -> new FreeSpace(scene, inside).isNear(light.position());
        };
        if (!inRegion) {
            return Optional.of("is outside the region that the bake was trained on");
        }
        double outer = Math.toDegrees(light.outerConeAngle());
        if (type == Light.Type.SPOT
                && (outer * CONE_TOLERANCE < cone.narrowest() || outer > cone.widest() * CONE_TOLERANCE)) {
            return Optional.of("has a " + (outer < cone.narrowest() ? "narrower" : "wider")
                    + " cone than the bake was trained on");
        }
        if (type.hasDirection() && aim.mode() != Aim.Mode.SURFACE && !aimsAlike(light, light.position(), bounds)) {
            return Optional.of("points another way than the bake was trained on");
        }
        return Optional.empty();
    }

    private boolean aimsAlike(Light light, Vec3 position, Bounds bounds) {
        Vec3 towards = aim.mode() == Aim.Mode.LEVEL ? position.plus(light.direction()) : bounds.center();
        return lightAt(position, towards, cone.widest(), bounds).direction().dot(light.direction()) > AIM_TOLERANCE;
    }

    public LightGroup withName(String other) {
        return new LightGroup(other, weight, type, region, aim, cone, extent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withWeight(double other) {
        return new LightGroup(name, other, type, region, aim, cone, extent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withType(Light.Type other, Extent otherExtent) {
        return new LightGroup(
                name, weight, other, region, aim, cone, otherExtent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withRegion(Region other) {
        return new LightGroup(name, weight, type, other, aim, cone, extent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withAim(Aim other) {
        return new LightGroup(name, weight, type, region, other, cone, extent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withCone(Cone other) {
        return new LightGroup(name, weight, type, region, aim, other, extent, color, colorVariety, lightsPerLighting);
    }

    public LightGroup withColor(Vec3 other, double variety) {
        return new LightGroup(name, weight, type, region, aim, cone, extent, other, variety, lightsPerLighting);
    }

    public LightGroup withLightsPerLighting(int other) {
        return new LightGroup(name, weight, type, region, aim, cone, extent, color, colorVariety, other);
    }
}
