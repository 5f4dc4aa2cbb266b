package afterglow.viewport;

import afterglow.scene.Vec3;

/**
 * A line or dot drawn over the model, with a constant size on the screen.
 *
 * @param color sRGB
 * @param width in pixels; a smaller {@code endWidth} makes an arrowhead
 */
public record Stroke(Vec3 from, Vec3 to, Vec3 color, double opacity, double width, double endWidth, Depth depth) {
    /** How the model hides a stroke. The numbers are those of shaders/viewport/stroke.vert. */
    public enum Depth {
        /** Pixel by pixel. */
        IN_SCENE(0),
        ON_TOP(1),
        /** A dot on a surface is drawn whole if its centre can be seen, and else not at all. */
        BY_CENTRE(2);

        final int number;

        Depth(int number) {
            this.number = number;
        }
    }

    public static Stroke dot(Vec3 position, Vec3 color, double size) {
        return line(position, position, color, size);
    }

    public static Stroke dotOnSurface(Vec3 position, Vec3 color, double size) {
        return new Stroke(position, position, color, 1, size, size, Depth.BY_CENTRE);
    }

    public static Stroke line(Vec3 from, Vec3 to, Vec3 color, double width) {
        return new Stroke(from, to, color, 1, width, width, Depth.IN_SCENE);
    }

    public Stroke faded(double other) {
        return new Stroke(from, to, color, other, width, endWidth, depth);
    }

    public Stroke inFront() {
        return new Stroke(from, to, color, opacity, width, endWidth, Depth.ON_TOP);
    }
}
