package afterglow.studio.tools;

import afterglow.measure.PointLayout;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.studio.model.PointEditor;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Camera;
import afterglow.viewport.Stroke;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Selects, moves and adds measurement points, and paints their density. */
public final class PointTool implements Tool {
    private static final double PICK_PIXELS = 9;
    private static final double DRAG_PIXELS = 3;
    /** A point this share of its distance behind a surface still counts as seen, as in shaders/viewport/stroke.vert. */
    private static final double HIDDEN_SHARE = 0.004;

    private final Workspace workspace;
    private final PointEditor editor;
    private final PointOverlay overlay;
    private @Nullable Pointer boxStart;

    public PointTool(Workspace workspace) {
        this.workspace = workspace;
        editor = workspace.points;
        overlay = new PointOverlay(editor);
    }

    @Override
    public List<Stroke> strokes(Lens lens, @Nullable Pointer hover) {
        List<Stroke> strokes =
                new ArrayList<>(overlay.strokes(lens, workspace.viewing.look().exposure()));
        if (hover != null && boxStart != null) {
            List<Vec3> corners = Stream.of(
                            boxStart, hover.at(hover.x(), boxStart.y()), hover, hover.at(boxStart.x(), hover.y()))
                    .map(corner -> corner.onPlaneThrough(lens.camera().target()))
                    .toList();
            IntStream.range(0, 4)
                    .forEach(i -> strokes.add(Wires.line(corners.get(i), corners.get((i + 1) % 4), Palette.SELECTED)
                            .inFront()));
        } else if (hover != null && editor.tool() == PointEditor.Tool.PAINT) {
            surfaceUnder(hover)
                    .ifPresent(at -> Wires.circle(at.position(), at.normal(), editor.brushRadius(), Vec3.ONE)
                            .map(Stroke::inFront)
                            .forEach(strokes::add));
        }
        return strokes;
    }

    @Override
    public Optional<Drag> press(Pointer pointer) {
        return switch (editor.tool()) {
            case SELECT ->
                pointUnder(pointer)
                        .map(index -> grab(index, pointer))
                        .or(() -> pointer.shift() ? Optional.of(box(pointer)) : Optional.empty());
            case BOX -> Optional.of(box(pointer));
            case ADD -> Optional.empty();
            case PAINT ->
                surfaceUnder(pointer).map(at -> {
                    editor.paint(at.position(), !pointer.control(), true);
                    return moved -> surfaceUnder(moved)
                            .ifPresent(next -> editor.paint(next.position(), !moved.control(), false));
                });
        };
    }

    @Override
    public void click(Pointer pointer) {
        if (editor.tool() == PointEditor.Tool.ADD) {
            surfaceUnder(pointer).ifPresent(editor::add);
        } else {
            editor.select(Set.of());
        }
    }

    /** Every selected point follows the mouse on the screen, and lands on the surface there. */
    private Drag grab(int index, Pointer start) {
        Set<Integer> selection =
                new HashSet<>(start.shift() || editor.selection().contains(index) ? editor.selection() : Set.of());
        if (!selection.add(index) && start.shift()) {
            selection.remove(index);
        }
        editor.select(selection);
        List<PointLayout.Placed> before = editor.points();
        return pointer -> {
            if (Math.hypot(pointer.x() - start.x(), pointer.y() - start.y()) < DRAG_PIXELS
                    && editor.points().equals(before)) {
                return;
            }
            Map<Integer, SurfacePoint> targets = new HashMap<>();
            for (int i : editor.selection()) {
                Camera.Projected was = start.lens().project(before.get(i).position());
                surfaceUnder(pointer.at(was.x() + pointer.x() - start.x(), was.y() + pointer.y() - start.y()))
                        .ifPresent(at -> targets.put(i, at));
            }
            editor.move(targets);
        };
    }

    private Drag box(Pointer start) {
        boxStart = start;
        return new Drag() {
            @Override
            public void move(Pointer pointer) {
                // The box is drawn to wherever the mouse hovers.
            }

            @Override
            public void end(Pointer pointer) {
                boxStart = null;
                Set<Integer> selection = new HashSet<>(pointer.shift() ? editor.selection() : Set.of());
                visiblePoints(
                                pointer.lens(),
                                at -> isBetween(at.x(), start.x(), pointer.x())
                                        && isBetween(at.y(), start.y(), pointer.y()))
                        .forEach(selection::add);
                editor.select(selection);
            }
        };
    }

    private static boolean isBetween(double value, double a, double b) {
        return value >= Math.min(a, b) && value <= Math.max(a, b);
    }

    private Optional<Integer> pointUnder(Pointer pointer) {
        ToDoubleFunction<Camera.Projected> distance = at -> Math.hypot(at.x() - pointer.x(), at.y() - pointer.y());
        return visiblePoints(pointer.lens(), at -> distance.applyAsDouble(at) < PICK_PIXELS)
                .boxed()
                .min(Comparator.comparingDouble(i -> distance.applyAsDouble(
                        pointer.lens().project(editor.points().get(i).position()))));
    }

    private IntStream visiblePoints(Lens lens, Predicate<Camera.Projected> onScreen) {
        List<PointLayout.Placed> points = editor.points();
        Function<Vec3, Camera.Projected> projection = lens.projection();
        Vec3 eye = lens.camera().eye();
        return IntStream.range(0, points.size()).filter(i -> {
            PointLayout.Placed point = points.get(i);
            Camera.Projected at = projection.apply(point.position());
            return lens.holds(at)
                    && onScreen.test(at)
                    && PointOverlay.isDrawn(lens, eye, point.position(), point.normal())
                    && isInSight(eye, point.position());
        });
    }

    private boolean isInSight(Vec3 eye, Vec3 position) {
        double nearest = (1 - HIDDEN_SHARE) * eye.distance(position);
        return workspace.viewing.clearance(eye, position.minus(eye).normalized(), nearest) == nearest;
    }

    private Optional<SurfacePoint> surfaceUnder(Pointer pointer) {
        return editor.surface().flatMap(pointer::pick);
    }

    @Override
    public String hint() {
        return switch (editor.tool()) {
            case SELECT -> "Click a point to select it, drag to move it  ·  Shift adds, or drags a box";
            case BOX -> "Drag a box around points  ·  Shift adds";
            case ADD -> "Click the model to add a point";
            case PAINT -> "Paint where points should be denser  ·  Ctrl thins them out";
        };
    }
}
