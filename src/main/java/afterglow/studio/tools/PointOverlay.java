package afterglow.studio.tools;

import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.scene.Srgb;
import afterglow.scene.Vec3;
import afterglow.studio.model.PointEditor;
import afterglow.viewport.Camera;
import afterglow.viewport.Ramp;
import afterglow.viewport.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws the measurement points. Far ones get smaller, so that thousands do not hide the model. */
final class PointOverlay {
    /** More would hide the model and slow the viewport, so then only the selected points show theirs. */
    private static final int MAX_SUPERSAMPLES_SHOWN = 5000;
    /** The share of the distance between neighbours that a dot may fill. */
    private static final double FILL = 0.22;
    // In pixels.
    private static final double SMALLEST = 2.4;
    private static final double LARGEST = 7;

    private final PointEditor editor;
    private List<Object> inputs = List.of();
    private List<Stroke> strokes = List.of();

    PointOverlay(PointEditor editor) {
        this.editor = editor;
    }

    /** They are asked for at every move of the mouse, so they are kept while nothing changes. */
    List<Stroke> strokes(Lens lens, double exposure) {
        Optional<float[]> light = editor.directLight().filter(_ -> editor.coloring() == PointEditor.Coloring.LIGHT);
        List<Object> now = List.of(lens, exposure, light, editor.points(), editor.samples(), editor.selection());
        if (!now.equals(inputs)) {
            inputs = now;
            strokes = new ArrayList<>();
            editor.samples().filter(_ -> light.isEmpty()).ifPresent(all -> addSamples(all, lens));
            addPoints(lens, light, exposure);
        }
        return strokes;
    }

    private void addSamples(MeasurementPoints all, Lens lens) {
        Vec3 eye = lens.camera().eye();
        IntStream points = all.samples().size() <= MAX_SUPERSAMPLES_SHOWN
                ? IntStream.range(0, all.count())
                : editor.selection().stream()
                        .mapToInt(point -> point)
                        .filter(point -> point < all.count())
                        .limit(MAX_SUPERSAMPLES_SHOWN / all.supersampling());
        points.forEach(point ->
                all.samples().subList(point * all.supersampling() + 1, (point + 1) * all.supersampling()).stream()
                        .filter(sample -> isDrawn(lens, eye, sample.position(), sample.normal()))
                        .forEach(sample ->
                                strokes.add(Stroke.dotOnSurface(sample.position(), Ramp.distinct(point), 3))));
    }

    private void addPoints(Lens lens, Optional<float[]> light, double exposure) {
        List<PointLayout.Placed> points = editor.points();
        Function<Vec3, Camera.Projected> projection = lens.projection();
        Vec3 eye = lens.camera().eye();
        double sizeAtUnitDepth = FILL * editor.spacing() / lens.camera().pixelSize(1, lens.width(), lens.height());
        for (int i = 0; i < points.size(); i++) {
            PointLayout.Placed point = points.get(i);
            Camera.Projected at = projection.apply(point.position());
            if (!lens.holds(at) || !isDrawn(lens, eye, point.position(), point.normal())) {
                continue;
            }
            // Points crowd on a face that is seen from the side.
            double facing = point.normal().dot(eye.minus(point.position()).normalized());
            double size = Math.clamp(sizeAtUnitDepth / at.depth() * Math.sqrt(facing), SMALLEST, LARGEST);
            if (editor.selection().contains(i)) {
                strokes.add(Stroke.dotOnSurface(point.position(), Palette.SELECTED, 2.4 * size));
            }
            if (point.pinned()) {
                strokes.add(Stroke.dotOnSurface(point.position(), Vec3.ONE, size + 6));
            } else if (light.isPresent()) {
                strokes.add(Stroke.dotOnSurface(point.position(), Palette.MUTED, 1.55 * size));
            }
            Vec3 color = light.isPresent()
                    ? Srgb.fromLinear(
                            Vec3.at(light.get(), i).times(Math.pow(2, exposure)).saturated())
                    : Ramp.distinct(i);
            strokes.add(Stroke.dotOnSurface(point.position(), color, size));
        }
    }

    /** Points go with faces that are turned or cut away. What lies behind a wall is left to the viewport. */
    static boolean isDrawn(Lens lens, Vec3 eye, Vec3 position, Vec3 normal) {
        return normal.dot(eye.minus(position)) > 0
                && position.y() <= lens.cutaway().height();
    }
}
