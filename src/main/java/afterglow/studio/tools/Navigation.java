package afterglow.studio.tools;

import afterglow.scene.Bounds;
import afterglow.scene.Vec3;
import afterglow.studio.model.Page;
import afterglow.studio.model.Viewing;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Camera;
import java.util.Optional;

/** Moves the camera, as Blender and Substance Painter do, and indoors as Unity and Unreal do. */
public final class Navigation {
    private static final double RADIANS_PER_PIXEL = 0.008;
    private static final double LOOK_RADIANS_PER_PIXEL = 0.004;
    /** A notch of the wheel, which is 40 pixels, is a step. */
    private static final double WALK_SECONDS_PER_PIXEL = 0.005;

    private static final double ZOOM_PER_PIXEL = 0.004;
    // In model radii.
    private static final double NEAREST = 0.02;
    private static final double FARTHEST = 200;

    private final Workspace workspace;
    private final Viewing viewing;

    /** Hears how far the mouse has moved since the last time. */
    private interface Motion {
        void by(double dx, double dy, Lens lens);
    }

    public Navigation(Workspace workspace) {
        this.workspace = workspace;
        viewing = workspace.viewing;
    }

    public Drag orbit(Pointer start) {
        return relative(start, (dx, dy, _) -> turn(-dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL));
    }

    /** Turns the camera where it stands. */
    public Drag look(Pointer start) {
        return relative(start, (dx, dy, _) -> {
            Camera camera = viewing.camera();
            viewing.setCamera(camera.looking(
                    camera.yaw() - dx * LOOK_RADIANS_PER_PIXEL, camera.pitch() + dy * LOOK_RADIANS_PER_PIXEL));
        });
    }

    /** For a plain drag. Indoors an orbit would swing the camera through the walls. */
    public Drag lookOrOrbit(Pointer start) {
        return viewing.isIndoors() ? look(start) : orbit(start);
    }

    public Drag pan(Pointer start) {
        return relative(start, (dx, dy, lens) -> {
            Camera camera = viewing.camera();
            viewing.setCamera(camera.panned(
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
        Camera camera = viewing.camera();
        viewing.setCamera(camera.facing(camera.yaw() + yaw, camera.pitch() + pitch));
    }

    public void face(double yaw, double pitch) {
        viewing.setCamera(viewing.camera().facing(yaw, pitch));
    }

    /** Indoors it walks, since a zoom would never get past its target. */
    public void zoom(double pixels) {
        if (viewing.isIndoors()) {
            workspace.flight.go(viewing.camera().forward(), pixels * WALK_SECONDS_PER_PIXEL);
            return;
        }
        double radius = workspace.scene.bounds().radius();
        Camera camera = viewing.camera();
        viewing.setCamera(camera.atDistance(Math.clamp(
                camera.distance() * Math.exp(-pixels * ZOOM_PER_PIXEL), NEAREST * radius, FARTHEST * radius)));
    }

    /** Frames what the page is about: the selected meshes or points, the light regions, or else the model. */
    public void frame() {
        Optional<Bounds> selected = switch (workspace.page()) {
            case SCENE -> workspace.selection.bounds();
            case POINTS ->
                workspace.points.selection().stream()
                        .map(index -> workspace.points.points().get(index).position())
                        .map(at -> new Bounds(
                                at.minus(Vec3.ONE.times(viewing.metre() / 2)),
                                at.plus(Vec3.ONE.times(viewing.metre() / 2))))
                        .reduce(Bounds::union);
            default -> Optional.empty();
        };
        if (selected.isPresent()) {
            frame(selected.get());
        } else if (workspace.page() == Page.SCENARIO && !viewing.isInterior()) {
            frameRegions();
        } else {
            viewing.setCamera(viewing.camera().framing(workspace.scene.bounds()));
        }
    }

    /** Indoors the camera stops before a wall that would hide the subject, unless the subject is the room itself. */
    private void frame(Bounds subject) {
        Camera framed = viewing.camera().framing(subject);
        if (viewing.isIndoors()) {
            double clear = subject.radius();
            Vec3 back = framed.forward().times(-1);
            // From within the room, so that it is the wall's front that is met.
            Vec3 edge = subject.center().plus(back.times(clear));
            if (workspace.scene.bounds().holds(edge)) {
                framed = framed.atDistance(clear + 0.9 * viewing.clearance(edge, back, framed.distance() - clear));
            }
        }
        viewing.setCamera(framed);
    }

    private void frameRegions() {
        Bounds model = workspace.scene.bounds();
        Camera framed = viewing.camera()
                .framing(workspace.scenario.groups().stream()
                        .map(group -> group.region().frame(model).bounds())
                        .reduce(model, Bounds::union));
        // The box around a dome is much larger than the dome.
        viewing.setCamera(framed.atDistance(
                Math.max(0.7 * framed.distance(), 1.2 * framed.framing(model).distance())));
    }

    private static Drag relative(Pointer start, Motion motion) {
        Pointer[] last = {start};
        return pointer -> {
            motion.by(pointer.x() - last[0].x(), pointer.y() - last[0].y(), pointer.lens());
            last[0] = pointer;
        };
    }
}
