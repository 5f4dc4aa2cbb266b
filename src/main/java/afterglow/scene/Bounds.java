package afterglow.scene;

import java.io.Serializable;

/** An axis-aligned box. */
public record Bounds(Vec3 min, Vec3 max) implements Serializable {
    public static Bounds of(float[] positions) {
        float[] min = {Float.MAX_VALUE, Float.MAX_VALUE, Float.MAX_VALUE};
        float[] max = {-Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE};
        for (int i = 0; i < positions.length; i++) {
            min[i % 3] = Math.min(min[i % 3], positions[i]);
            max[i % 3] = Math.max(max[i % 3], positions[i]);
        }
        return new Bounds(Vec3.at(min, 0), Vec3.at(max, 0));
    }

    public Bounds union(Bounds other) {
        return new Bounds(
                new Vec3(
                        Math.min(min.x(), other.min.x()),
                        Math.min(min.y(), other.min.y()),
                        Math.min(min.z(), other.min.z())),
                new Vec3(
                        Math.max(max.x(), other.max.x()),
                        Math.max(max.y(), other.max.y()),
                        Math.max(max.z(), other.max.z())));
    }

    /** So many times as large, around the same centre. */
    public Bounds scaled(double factor) {
        return new Bounds(center().minus(size().times(factor / 2)), center().plus(size().times(factor / 2)));
    }

    public boolean holds(Vec3 point) {
        return min.minus(point).max() <= 0 && point.minus(max).max() <= 0;
    }

    public Vec3 center() {
        return min.plus(max).times(0.5);
    }

    public Vec3 size() {
        return max.minus(min);
    }

    /** Half the diagonal. */
    public double radius() {
        return size().length() / 2;
    }
}
