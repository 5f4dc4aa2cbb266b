package afterglow.studio.tools;

import afterglow.scenario.FloorPlan;
import afterglow.scenario.Region;
import afterglow.scene.Vec3;
import afterglow.studio.model.ScenarioEditor;
import afterglow.viewport.Camera;
import afterglow.viewport.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Draws where the lights of an inside region can stand, as dots on the floor, and the boxes that trim it. */
final class FreeSpaceOverlay {
    /** The share of the distance between neighbours that a dot may fill. */
    private static final double FILL = 0.35;
    // In pixels.
    private static final double SMALLEST = 3;
    private static final double LARGEST = 8;
    /** How much of a box shows through walls. */
    private static final double HIDDEN_OPACITY = 0.3;

    private final ScenarioEditor editor;

    FreeSpaceOverlay(ScenarioEditor editor) {
        this.editor = editor;
    }

    List<Stroke> strokes(Region.Inside region, Lens lens) {
        List<Stroke> strokes = new ArrayList<>();
        editor.floorPlan().ifPresent(plan -> {
            Function<Vec3, Camera.Projected> projection = lens.projection();
            double sizeAtUnitDepth = FILL * plan.spacing() / lens.camera().pixelSize(1, lens.width(), lens.height());
            for (FloorPlan.Spot spot : plan.spots()) {
                Camera.Projected at = projection.apply(spot.ground());
                if (lens.holds(at) && spot.ground().y() <= lens.cutaway().height()) {
                    double size = Math.clamp(sizeAtUnitDepth / at.depth(), SMALLEST, LARGEST);
                    strokes.add(
                            region.admits(spot.place())
                                    ? Stroke.dotOnSurface(spot.ground(), Palette.ALLOWED, size)
                                    : Stroke.dotOnSurface(spot.ground(), Palette.FORBIDDEN, SMALLEST));
                }
            }
        });
        if (region.within() != null) {
            addBox(region.within(), Palette.GUIDE, strokes);
        }
        for (int i = 0; i < region.without().size(); i++) {
            addBox(region.without().get(i), i == editor.trimIndex() ? Palette.SELECTED : Palette.FORBIDDEN, strokes);
        }
        return strokes;
    }

    private static void addBox(Region.Box box, Vec3 color, List<Stroke> strokes) {
        Wires.region(box, color)
                .forEach(edge ->
                        strokes.addAll(List.of(edge, edge.faded(HIDDEN_OPACITY).inFront())));
    }
}
