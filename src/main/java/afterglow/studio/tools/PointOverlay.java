package afterglow.studio.tools;

import afterglow.measure.PointLayout;
import afterglow.scene.Srgb;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.studio.model.PointEditor;
import afterglow.viewport.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws the measurement points. */
final class PointOverlay {
    /** More would hide the model and slow the viewport, so then only the selected points show theirs. */
    private static final int MAX_SUPERSAMPLES_SHOWN = 5000;

    private PointOverlay() {}

    static List<Stroke> strokes(PointEditor editor, Lens lens, double exposure) {
        List<PointLayout.Placed> points = editor.points();
        Optional<float[]> light = editor.directLight().filter(_ -> editor.coloring() == PointEditor.Coloring.LIGHT);
        List<Stroke> strokes = new ArrayList<>();
        editor.samples().filter(_ -> light.isEmpty()).ifPresent(all -> {
            for (int i = 0; i < all.samples().size(); i++) {
                SurfacePoint sample = all.samples().get(i);
                boolean shown = all.samples().size() <= MAX_SUPERSAMPLES_SHOWN
                        || editor.selection().contains(i / all.supersampling());
                if (shown && i % all.supersampling() > 0 && faces(lens, sample.position(), sample.normal())) {
                    strokes.add(Stroke.dot(sample.position(), Palette.group(i / all.supersampling()), 3));
                }
            }
        });
        for (int i = 0; i < points.size(); i++) {
            int index = i;
            PointLayout.Placed point = points.get(i);
            if (!faces(lens, point.position(), point.normal())) {
                continue;
            }
            if (editor.selection().contains(i)) {
                strokes.add(Stroke.dot(point.position(), Palette.SELECTED, 17));
            }
            if (point.pinned() || light.isPresent()) {
                strokes.add(Stroke.dot(
                        point.position(), point.pinned() ? Vec3.ONE : Palette.MUTED, point.pinned() ? 13 : 11));
            }
            Vec3 color = light.map(direct -> Srgb.fromLinear(
                            Vec3.at(direct, index).times(Math.pow(2, exposure)).saturated()))
                    .orElse(Palette.group(i));
            strokes.add(Stroke.dot(point.position(), color, 7));
        }
        return strokes;
    }

    /** Points on faces that are turned away are hidden with those faces. */
    static boolean faces(Lens lens, Vec3 position, Vec3 normal) {
        return normal.dot(lens.camera().eye().minus(position)) > 0;
    }
}
