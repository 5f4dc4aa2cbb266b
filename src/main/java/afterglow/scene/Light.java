package afterglow.scene;

/**
 * A punctual light as in KHR_lights_punctual.
 *
 * @param position unused by directional lights
 * @param direction the unit vector along which the light travels; unused by point lights
 * @param color linear RGB
 * @param intensity candela, or lux for a directional light
 * @param innerConeAngle radians from the axis; spot lights only, as is the outer angle
 */
public record Light(
        Type type,
        Vec3 position,
        Vec3 direction,
        Vec3 color,
        double intensity,
        double innerConeAngle,
        double outerConeAngle) {
    public static final double DEFAULT_OUTER_ANGLE = Math.PI / 4;
    public static final Vec3 DEFAULT_DIRECTION = new Vec3(0, 0, -1);

    /** The kinds of light. */
    public enum Type {
        SPOT,
        POINT,
        DIRECTIONAL
    }

    public Light {
        if (type == Type.POINT) {
            direction = DEFAULT_DIRECTION;
        }
        if (type != Type.SPOT) {
            innerConeAngle = 0;
            outerConeAngle = DEFAULT_OUTER_ANGLE;
        }
        // A unit vector is kept to the bit, so that a light equals itself after saving and loading.
        direction = Math.abs(direction.length() - 1) < 1e-12 ? direction : direction.normalized();
    }

    public static Light spot(Vec3 position, Vec3 direction, double intensity, double inner, double outer) {
        return new Light(Type.SPOT, position, direction, Vec3.ONE, intensity, inner, outer);
    }

    public static Light point(Vec3 position, double intensity) {
        return new Light(Type.POINT, position, DEFAULT_DIRECTION, Vec3.ONE, intensity, 0, DEFAULT_OUTER_ANGLE);
    }

    public static Light directional(Vec3 direction, double intensity) {
        return new Light(Type.DIRECTIONAL, Vec3.ZERO, direction, Vec3.ONE, intensity, 0, DEFAULT_OUTER_ANGLE);
    }

    /** The cone's falloff is {@code saturate(cosine * coneScale + coneOffset)} squared; it is 1 without a cone. */
    public double coneScale() {
        return type == Type.SPOT ? 1 / Math.max(0.001, Math.cos(innerConeAngle) - Math.cos(outerConeAngle)) : 0;
    }

    public double coneOffset() {
        return type == Type.SPOT ? -Math.cos(outerConeAngle) * coneScale() : 1;
    }

    /** Light grows no further this close to its source, which keeps one that touches a surface finite. */
    public static double minDistanceSquared(Bounds model) {
        return 1e-8 * model.radius() * model.radius();
    }

    /** A light of another type that lights the model from the same side, about as brightly. */
    public Light convertedTo(Type other, Bounds model) {
        Vec3 place = type == Type.DIRECTIONAL ? model.center().minus(direction.times(1.6 * model.radius())) : position;
        Vec3 toModel = model.center().minus(place);
        double reachSquared = Math.pow(Math.max(toModel.length(), model.radius() / 2), 2);
        double illuminance = type == Type.DIRECTIONAL ? intensity : intensity / reachSquared;
        return new Light(
                other,
                place,
                type == Type.POINT && toModel.length() > 0 ? toModel : direction,
                color,
                other == Type.DIRECTIONAL ? illuminance : illuminance * reachSquared,
                type == Type.SPOT ? innerConeAngle : 0.3,
                type == Type.SPOT ? outerConeAngle : 0.5);
    }

    public Light withPose(Vec3 otherPosition, Vec3 otherDirection) {
        return new Light(type, otherPosition, otherDirection, color, intensity, innerConeAngle, outerConeAngle);
    }

    public Light withColor(Vec3 other) {
        return new Light(type, position, direction, other, intensity, innerConeAngle, outerConeAngle);
    }

    public Light withIntensity(double other) {
        return new Light(type, position, direction, color, other, innerConeAngle, outerConeAngle);
    }

    public Light withCone(double inner, double outer) {
        return new Light(type, position, direction, color, intensity, inner, outer);
    }
}
