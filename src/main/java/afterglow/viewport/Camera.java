package afterglow.viewport;

import afterglow.project.Shot;
import afterglow.scene.Bounds;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.function.Function;
import org.joml.Matrix4d;
import org.joml.Matrix4f;

/**
 * A perspective camera that orbits a target. Screen positions run right and down from the top left corner.
 *
 * @param yaw radians around Y; at 0 the camera looks along -Z
 * @param pitch radians above the horizon
 * @param tanHalfField across the shorter side of the picture, so that a narrow pane still shows the whole model
 */
public record Camera(Vec3 target, double yaw, double pitch, double distance, double tanHalfField) {
    private static final double ORBIT_FIELD = Math.tan(Math.toRadians(19));
    private static final double PLAYER_FIELD = Math.tan(Math.toRadians(32));
    private static final double PLAYER_TARGET_RADII = 0.1;
    /** The farthest that the near plane is within the model: 5 cm in a level of 100 m. */
    private static final double NEAR_RADII = 0.001;
    /** Looking straight up or down, an eye and a target would not tell the yaw. */
    private static final double STEEPEST_SHOT = Math.PI / 2 - 1e-4;

    /** A place on the screen, and its distance in front of the camera. */
    public record Projected(double x, double y, double depth) {}

    public Camera {
        pitch = Math.clamp(pitch, -Math.PI / 2, Math.PI / 2);
    }

    public Camera(Vec3 target, double yaw, double pitch, double distance) {
        this(target, yaw, pitch, distance, ORBIT_FIELD);
    }

    /** As a player sees a model: from an eye towards another place, with a game's wide field of view. */
    public static Camera standing(Vec3 eye, Vec3 look, Bounds bounds) {
        return between(
                eye, eye.plus(look.minus(eye).normalized().times(PLAYER_TARGET_RADII * bounds.radius())), PLAYER_FIELD);
    }

    public static Camera of(Shot shot) {
        return between(shot.eye(), shot.target(), Math.tan(Math.toRadians(shot.fieldOfView() / 2)));
    }

    private static Camera between(Vec3 eye, Vec3 target, double tanHalfField) {
        Vec3 back = eye.minus(target).normalized();
        return new Camera(
                target,
                Math.atan2(back.x(), back.z()),
                Math.asin(Math.clamp(back.y(), -1, 1)),
                eye.distance(target),
                tanHalfField);
    }

    public Shot toShot(double exposure, double cutHeight) {
        return new Shot(
                facing(yaw, Math.clamp(pitch, -STEEPEST_SHOT, STEEPEST_SHOT)).eye(),
                target,
                2 * Math.toDegrees(Math.atan(tanHalfField)),
                exposure,
                cutHeight);
    }

    public static Camera overview(Model model) {
        Vec3 front = model.front();
        return new Camera(Vec3.ZERO, Math.atan2(front.x(), front.z()), Math.asin(front.y()), 1).framing(model.bounds());
    }

    public Camera framing(Bounds bounds) {
        return new Camera(bounds.center(), yaw, pitch, 1.04 * bounds.radius() / tanHalfField, tanHalfField);
    }

    public Vec3 forward() {
        return new Vec3(-Math.sin(yaw) * Math.cos(pitch), -Math.sin(pitch), -Math.cos(yaw) * Math.cos(pitch));
    }

    public Vec3 right() {
        return new Vec3(Math.cos(yaw), 0, -Math.sin(yaw));
    }

    public Vec3 up() {
        return right().cross(forward());
    }

    public Vec3 eye() {
        return target.minus(forward().times(distance));
    }

    public Camera facing(double newYaw, double newPitch) {
        return new Camera(target, newYaw, newPitch, distance, tanHalfField);
    }

    /** Turned around its eye, where {@link #facing} swings around the target. */
    public Camera looking(double newYaw, double newPitch) {
        Camera swung = facing(newYaw, newPitch);
        return swung.panned(eye().minus(swung.eye()));
    }

    /** With its eye where it is, and its target at a distance in front of it. */
    public Camera focusedAt(double other) {
        return new Camera(eye().plus(forward().times(other)), yaw, pitch, other, tanHalfField);
    }

    public Camera panned(Vec3 shift) {
        return new Camera(target.plus(shift), yaw, pitch, distance, tanHalfField);
    }

    public Camera atDistance(double other) {
        return new Camera(target, yaw, pitch, other, tanHalfField);
    }

    /** The size in the world of one pixel at some depth. */
    public double pixelSize(double depth, double width, double height) {
        return 2 * tanHalfField * depth / Math.min(width, height);
    }

    /** The unit direction from the eye through a place on the screen. */
    public Vec3 rayThrough(double x, double y, double width, double height) {
        double pixel = pixelSize(1, width, height);
        return forward()
                .plus(right().times((x - width / 2) * pixel))
                .plus(up().times((height / 2 - y) * pixel))
                .normalized();
    }

    public Projected project(Vec3 position, double width, double height) {
        return projection(width, height).apply(position);
    }

    /** {@link #project} for many positions. */
    public Function<Vec3, Projected> projection(double width, double height) {
        Vec3 eye = eye();
        Vec3 forward = forward();
        Vec3 right = right();
        Vec3 up = up();
        return position -> {
            Vec3 offset = position.minus(eye);
            double depth = offset.dot(forward);
            double pixel = pixelSize(depth, width, height);
            return new Projected(width / 2 + offset.dot(right) / pixel, height / 2 - offset.dot(up) / pixel, depth);
        };
    }

    /** For positions relative to the bounds' centre. Upside down, so that OpenGL's first row is the top one. */
    Matrix4f toClip(Bounds bounds, double width, double height) {
        Vec3 eye = eye().minus(bounds.center());
        double near = Math.max(
                Math.min(0.01 * distance, NEAR_RADII * bounds.radius()), 0.05 * (eye.length() - bounds.radius()));
        double half = pixelSize(near, width, height) / 2;
        Matrix4d projection = new Matrix4d()
                .frustum(
                        -half * width,
                        half * width,
                        half * height,
                        -half * height,
                        near,
                        eye.length() + 20 * bounds.radius());
        return new Matrix4f(projection.mul(Transforms.look(eye, forward(), up())));
    }
}
