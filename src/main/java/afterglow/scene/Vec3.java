package afterglow.scene;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/** A point, a direction or a linear RGB colour. */
public record Vec3(double x, double y, double z) implements Serializable {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);
    public static final Vec3 ONE = new Vec3(1, 1, 1);
    public static final Vec3 X = new Vec3(1, 0, 0);
    public static final Vec3 Y = new Vec3(0, 1, 0);
    public static final Vec3 Z = new Vec3(0, 0, 1);

    public Vec3 {
        // Turns -0 into 0, which a record would tell apart.
        x += 0;
        y += 0;
        z += 0;
    }

    public static Vec3 of(IntToDoubleFunction component) {
        return new Vec3(component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
    }

    /** The numbered triple of a flat array. */
    public static Vec3 at(float[] triples, int index) {
        return new Vec3(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
    }

    public void store(float[] triples, int index) {
        triples[3 * index] = (float) x;
        triples[3 * index + 1] = (float) y;
        triples[3 * index + 2] = (float) z;
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public Vec3 times(Vec3 other) {
        return new Vec3(x * other.x, y * other.y, z * other.z);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 other) {
        return minus(other).length();
    }

    /** The unit vector in this direction; zero stays zero. */
    public Vec3 normalized() {
        double length = length();
        return length > 0 ? times(1 / length) : ZERO;
    }

    /** Some unit vector at a right angle to this one. */
    public Vec3 perpendicular() {
        return cross(Math.abs(y) < 0.9 * length() ? Y : X).normalized();
    }

    /** Each component held between 0 and 1. */
    public Vec3 saturated() {
        return of(axis -> get(axis) > 0 ? Math.min(1, get(axis)) : 0);
    }

    /** Turned counter-clockwise around a unit axis (Rodrigues). */
    public Vec3 turned(Vec3 axis, double radians) {
        double cos = StrictMath.cos(radians);
        return times(cos)
                .plus(axis.cross(this).times(StrictMath.sin(radians)))
                .plus(axis.times(axis.dot(this) * (1 - cos)));
    }

    public double max() {
        return Math.max(x, Math.max(y, z));
    }
}
