package afterglow.studio.tools;

import afterglow.scene.Cutaway;
import afterglow.scene.Vec3;
import afterglow.viewport.Camera;
import java.util.function.Function;

/** The camera as one pane sees through it. Sizes are in the window's pixels. */
public record Lens(Camera camera, double width, double height, Cutaway cutaway) {
    private static final double EDGE_MARGIN = 62;

    public Camera.Projected project(Vec3 position) {
        return camera.project(position, width, height);
    }

    /** {@link #project} for many positions. */
    Function<Vec3, Camera.Projected> projection() {
        return camera.projection(width, height);
    }

    boolean holds(Camera.Projected at) {
        return at.depth() > 0 && at.x() >= 0 && at.x() <= width && at.y() >= 0 && at.y() <= height;
    }

    /** The size in the world of a pixel at a position. */
    public double pixelAt(Vec3 position) {
        return camera.pixelSize(Math.abs(project(position).depth()), width, height);
    }

    /** The position itself, or if that is out of view a stand-in at the pane's edge, so that it can still be grabbed. */
    Vec3 keptInView(Vec3 position) {
        double depth = Math.max(project(position).depth(), 0.2 * camera.distance());
        double pixel = camera.pixelSize(depth, width, height);
        Vec3 offset = position.minus(camera.eye());
        double halfWidth = Math.max(0, width / 2 - EDGE_MARGIN) * pixel;
        double halfHeight = Math.max(0, height / 2 - 1.5 * EDGE_MARGIN) * pixel;
        return camera.eye()
                .plus(camera.forward().times(depth))
                .plus(camera.right().times(Math.clamp(offset.dot(camera.right()), -halfWidth, halfWidth)))
                .plus(camera.up().times(Math.clamp(offset.dot(camera.up()), -halfHeight, halfHeight)));
    }
}
