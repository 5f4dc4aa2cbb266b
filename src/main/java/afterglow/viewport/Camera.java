package afterglow.viewport;

import afterglow.scene.Bounds;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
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
    /** The near plane follows the target's distance. This puts it 5 cm away in a level of 100 m. */
    private static final double PLAYER_TARGET_RADII = 0.1;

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
        Vec3 back = eye.minus(look).normalized();
        double distance = PLAYER_TARGET_RADII * bounds.radius();
        return new Camera(
                eye.minus(back.times(distance)),
                Math.atan2(back.x(), back.z()),
                Math.asin(Math.clamp(back.y(), -1, 1)),
                distance,
                PLAYER_FIELD);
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
        Vec3 offset = position.minus(eye());
        double depth = offset.dot(forward());
        double pixel = pixelSize(depth, width, height);
        return new Projected(width / 2 + offset.dot(right()) / pixel, height / 2 - offset.dot(up()) / pixel, depth);
    }

    /** For positions relative to the bounds' centre. Upside down, so that OpenGL's first row is the top one. */
    Matrix4f toClip(Bounds bounds, double width, double height) {
        Vec3 eye = eye().minus(bounds.center());
        double near = Math.max(0.01 * distance, 0.05 * (eye.length() - bounds.radius()));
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
