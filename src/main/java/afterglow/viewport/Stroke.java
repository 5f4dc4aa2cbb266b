package afterglow.viewport;

import afterglow.scene.Vec3;

/**
 * A line or dot drawn over the model, with a constant size on the screen.
 *
 * @param color sRGB
 * @param width in pixels; a smaller {@code endWidth} makes an arrowhead
 * @param onTop whether it shows through the model
 */
public record Stroke(Vec3 from, Vec3 to, Vec3 color, double opacity, double width, double endWidth, boolean onTop) {
    public static Stroke dot(Vec3 position, Vec3 color, double size) {
        return line(position, position, color, size);
    }

    public static Stroke line(Vec3 from, Vec3 to, Vec3 color, double width) {
        return new Stroke(from, to, color, 1, width, width, false);
    }

    public Stroke faded(double other) {
        return new Stroke(from, to, color, other, width, endWidth, onTop);
    }

    public Stroke inFront() {
        return new Stroke(from, to, color, opacity, width, endWidth, true);
    }
}
