package afterglow.studio.tools;

import afterglow.scene.Bounds;
import afterglow.studio.model.Comparison;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Camera;

/** Moves the camera, as Blender and Substance Painter do. */
public final class Navigation {
    private static final double RADIANS_PER_PIXEL = 0.008;
    private static final double ZOOM_PER_PIXEL = 0.004;
    // In model radii.
    private static final double NEAREST = 0.02;
    private static final double FARTHEST = 200;

    private final Workspace workspace;
    private final Comparison comparison;

    /** Hears how far the mouse has moved since the last time. */
    private interface Motion {
        void by(double dx, double dy, Lens lens);
    }

    public Navigation(Workspace workspace) {
        this.workspace = workspace;
        comparison = workspace.comparison;
    }

    public Drag orbit(Pointer start) {
        return relative(start, (dx, dy, _) -> turn(-dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL));
    }

    public Drag pan(Pointer start) {
        return relative(start, (dx, dy, lens) -> {
            Camera camera = comparison.camera();
            comparison.setCamera(camera.panned(
                    camera.up().times(dy).minus(camera.right().times(dx)).times(lens.pixelAt(camera.target()))));
        });
    }

    public Drag dolly(Pointer start) {
        return relative(start, (dx, dy, _) -> zoom(dx - dy));
    }

    public Drag turnLights(Pointer start) {
        return relative(start, (dx, _, _) -> workspace.preview.turn(dx * RADIANS_PER_PIXEL));
    }

    public void turn(double yaw, double pitch) {
        Camera camera = comparison.camera();
        comparison.setCamera(camera.facing(camera.yaw() + yaw, camera.pitch() + pitch));
    }

    public void face(double yaw, double pitch) {
        comparison.setCamera(comparison.camera().facing(yaw, pitch));
    }

    public void zoom(double pixels) {
        double radius = workspace.scene.bounds().radius();
        Camera camera = comparison.camera();
        comparison.setCamera(camera.atDistance(Math.clamp(
                camera.distance() * Math.exp(-pixels * ZOOM_PER_PIXEL), NEAREST * radius, FARTHEST * radius)));
    }

    /** Frames what the page is about: the selected mesh, the light regions, or else the model. */
    public void frame() {
        Bounds model = workspace.scene.bounds();
        Bounds subject = switch (workspace.page()) {
            case SCENE ->
                workspace
                        .scene
                        .selected()
                        .map(mesh -> Bounds.of(mesh.positions()))
                        .orElse(model);
            case SCENARIO ->
                workspace.scenario.groups().stream()
                        // The suns' dome would leave the lamps of an interior too small to see.
                        .filter(group -> group.type().hasPosition()
                                || workspace
                                        .document
                                        .recipe()
                                        .scenario()
                                        .inside()
                                        .isEmpty())
                        .map(group -> group.region().frame(model).bounds())
                        .reduce(model, Bounds::union);
            default -> model;
        };
        Camera framed = comparison.camera().framing(subject);
        // The box around a dome is much larger than the dome.
        comparison.setCamera(
                workspace.page() == Page.SCENARIO
                        ? framed.atDistance(Math.max(
                                0.7 * framed.distance(),
                                1.2 * framed.framing(model).distance()))
                        : framed);
    }

    private static Drag relative(Pointer start, Motion motion) {
        Pointer[] last = {start};
        return pointer -> {
            motion.by(pointer.x() - last[0].x(), pointer.y() - last[0].y(), pointer.lens());
            last[0] = pointer;
        };
    }
}
