package afterglow.scene;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A light. Spot, point and directional ones are those of KHR_lights_punctual.
 *
 * @param position unused by directional lights and environments
 * @param direction the unit vector along which the light travels; unused by point lights and environments
 * @param color linear RGB
 * @param intensity candela, for an area light along its axis; lux for a directional light; a factor for an environment
 * @param innerConeAngle radians from the axis; spot lights only, as is the outer angle
 */
public record Light(
        Type type,
        Vec3 position,
        Vec3 direction,
        Vec3 color,
        double intensity,
        double innerConeAngle,
        double outerConeAngle,
        Extent extent)
        implements Serializable {
    public static final double DEFAULT_OUTER_ANGLE = Math.PI / 4;
    public static final Vec3 DEFAULT_DIRECTION = new Vec3(0, 0, -1);

    /** An area light stands in as this many pieces each way. */
    private static final int AREA_PIECES = 3;
    /** About the irradiance that the built-in daylight gives. */
    private static final double SKY_ILLUMINANCE = 4;

    /** The kinds of light. */
    public enum Type {
        SPOT,
        POINT,
        DIRECTIONAL,
        AREA,
        ENVIRONMENT;

        public boolean hasPosition() {
            return this != DIRECTIONAL && this != ENVIRONMENT;
        }

        public boolean hasDirection() {
            return this != POINT && this != ENVIRONMENT;
        }

        /** What a new light of this type has. */
        public Extent defaultExtent(Bounds model) {
            return switch (this) {
                case AREA -> new Extent.Rectangle(0.5 * model.radius(), 0.5 * model.radius());
                case ENVIRONMENT -> new Extent.Surroundings(Environment.DAYLIGHT, 0);
                default -> Extent.NONE;
            };
        }
    }

    /** Drops what the type does not use, and keeps a unit vector to the bit, so that a light equals itself after saving. */
    public Light {
        position = type.hasPosition() ? position : Vec3.ZERO;
        direction = !type.hasDirection()
                ? DEFAULT_DIRECTION
                : Math.abs(direction.length() - 1) < 1e-12 ? direction : direction.normalized();
        if (type != Type.SPOT) {
            innerConeAngle = 0;
            outerConeAngle = DEFAULT_OUTER_ANGLE;
        }
    }

    public static Light spot(Vec3 position, Vec3 direction, double intensity, double inner, double outer) {
        return new Light(Type.SPOT, position, direction, Vec3.ONE, intensity, inner, outer, Extent.NONE);
    }

    public static Light point(Vec3 position, double intensity) {
        return new Light(Type.POINT, position, DEFAULT_DIRECTION, Vec3.ONE, intensity, 0, 0, Extent.NONE);
    }

    public static Light directional(Vec3 direction, double intensity) {
        return new Light(Type.DIRECTIONAL, Vec3.ZERO, direction, Vec3.ONE, intensity, 0, 0, Extent.NONE);
    }

    public static Light area(Vec3 position, Vec3 direction, double intensity, Extent size) {
        return new Light(Type.AREA, position, direction, Vec3.ONE, intensity, 0, 0, size);
    }

    public static Light environment(Environment environment, double rotation, double intensity) {
        return new Light(
                Type.ENVIRONMENT,
                Vec3.ZERO,
                DEFAULT_DIRECTION,
                Vec3.ONE,
                intensity,
                0,
                0,
                new Extent.Surroundings(environment, rotation));
    }

    /** Off its axis a light falls off by {@code saturate(cosine * coneScale + coneOffset)}, squared for a spot. */
    public double coneScale() {
        return type == Type.SPOT
                ? 1 / Math.max(0.001, Math.cos(innerConeAngle) - Math.cos(outerConeAngle))
                : type == Type.AREA ? 1 : 0;
    }

    public double coneOffset() {
        return type == Type.SPOT ? -Math.cos(outerConeAngle) * coneScale() : type == Type.AREA ? 0 : 1;
    }

    /** Light grows no further this close to its source, which keeps one that touches a surface finite. */
    public static double minDistanceSquared(Bounds model) {
        return 1e-8 * model.radius() * model.radius();
    }

    /** A place on an area light, with both coordinates from -0.5 to 0.5. */
    public Vec3 pointOn(double across, double up) {
        if (!(extent instanceof Extent.Rectangle size)) {
            return position;
        }
        Vec3 side = direction.perpendicular();
        return position.plus(side.times(across * size.width()))
                .plus(direction.cross(side).times(up * size.height()));
    }

    /** Lights without extent that stand in for this one in the direct vector, at bake time and at run time alike. */
    public List<Light> punctual() {
        return switch (extent) {
            case Extent.None _ -> List.of(this);
            case Extent.Rectangle _ ->
                IntStream.range(0, AREA_PIECES * AREA_PIECES)
                        .mapToObj(i -> pointOn(
                                (i % AREA_PIECES + 0.5) / AREA_PIECES - 0.5,
                                (Math.floorDiv(i, AREA_PIECES) + 0.5) / AREA_PIECES - 0.5))
                        .map(piece -> area(piece, direction, intensity / (AREA_PIECES * AREA_PIECES), Extent.NONE)
                                .withColor(color))
                        .toList();
            case Extent.Surroundings around ->
                around.environment().sky().suns().stream()
                        .map(sun -> directional(
                                        sun.direction.turned(Vec3.Y, around.rotation()), sun.intensity * intensity)
                                .withColor(sun.color.times(color)))
                        .toList();
        };
    }

    /** Swung counter-clockwise around a vertical axis. */
    public Light turned(Vec3 center, double radians) {
        Light moved = withPose(
                position.minus(center).turned(Vec3.Y, radians).plus(center), direction.turned(Vec3.Y, radians));
        return extent instanceof Extent.Surroundings around
                ? withExtent(new Extent.Surroundings(
                        around.environment(), Math.IEEEremainder(around.rotation() + radians, 2 * Math.PI)))
                : moved;
    }

    /** A light of another type that lights the model from the same side, about as brightly. */
    public Light convertedTo(Type other, Bounds model) {
        Vec3 place = type.hasPosition() ? position : model.center().minus(direction.times(1.6 * model.radius()));
        Vec3 toModel = model.center().minus(place);
        double reachSquared = Math.pow(Math.max(toModel.length(), model.radius() / 2), 2);
        ToDoubleFunction<Type> perLux =
                kind -> kind.hasPosition() ? reachSquared : kind == Type.ENVIRONMENT ? 1 / SKY_ILLUMINANCE : 1;
        return other == type
                ? this
                : new Light(
                        other,
                        place,
                        !type.hasDirection() && toModel.length() > 0 ? toModel : direction,
                        color,
                        intensity / perLux.applyAsDouble(type) * perLux.applyAsDouble(other),
                        0.3,
                        0.5,
                        other.defaultExtent(model));
    }

    public Light withPose(Vec3 otherPosition, Vec3 otherDirection) {
        return new Light(type, otherPosition, otherDirection, color, intensity, innerConeAngle, outerConeAngle, extent);
    }

    public Light withColor(Vec3 other) {
        return new Light(type, position, direction, other, intensity, innerConeAngle, outerConeAngle, extent);
    }

    public Light withIntensity(double other) {
        return new Light(type, position, direction, color, other, innerConeAngle, outerConeAngle, extent);
    }

    public Light withCone(double inner, double outer) {
        return new Light(type, position, direction, color, intensity, inner, outer, extent);
    }

    public Light withExtent(Extent other) {
        return new Light(type, position, direction, color, intensity, innerConeAngle, outerConeAngle, other);
    }
}
