package afterglow.studio.tools;

import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Stroke;
import java.util.Optional;

/** The mouse within a pane, and the keys that are held. */
public record Pointer(Lens lens, double x, double y, boolean shift, boolean control) {
    public Vec3 origin() {
        return lens.camera().eye();
    }

    public Vec3 direction() {
        return lens.camera().rayThrough(x, y, lens.width(), lens.height());
    }

    Pointer at(double otherX, double otherY) {
        return new Pointer(lens, otherX, otherY, shift, control);
    }

    Optional<SurfacePoint> pick(TraceScene scene) {
        return scene.pickVisible(origin(), direction(), lens.cutaway()).map(TraceScene.Pick::point);
    }

    /** Where the pointer is on the plane through a position that faces the camera. */
    Vec3 onPlaneThrough(Vec3 position) {
        return origin().plus(direction()
                .times(lens.project(position).depth()
                        / direction().dot(lens.camera().forward())));
    }

    /** How far along a line, from {@code start} in a unit direction, the pointer's ray passes closest. */
    double along(Vec3 start, Vec3 axis) {
        Vec3 offset = origin().minus(start);
        double cosine = axis.dot(direction());
        return (offset.dot(axis) - cosine * offset.dot(direction())) / Math.max(1e-4, 1 - cosine * cosine);
    }

    /** In pixels, to the stroke's edge. */
    double distanceTo(Stroke stroke) {
        Camera.Projected from = lens.project(stroke.from());
        Camera.Projected to = lens.project(stroke.to());
        if (from.depth() <= 0 || to.depth() <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double along =
                Math.clamp(((x - from.x()) * dx + (y - from.y()) * dy) / Math.max(1e-9, dx * dx + dy * dy), 0, 1);
        return Math.hypot(from.x() + along * dx - x, from.y() + along * dy - y) - stroke.width() / 2;
    }
}
