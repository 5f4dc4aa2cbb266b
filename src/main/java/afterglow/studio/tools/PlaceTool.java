package afterglow.studio.tools;

import afterglow.scene.SurfacePoint;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Stroke;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the selected light on the surface that is clicked. */
public final class PlaceTool implements Tool {
    private static final double RING_PIXELS = 18;

    private final Workspace workspace;

    public PlaceTool(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public List<Stroke> strokes(Lens lens, @Nullable Pointer hover) {
        return Optional.ofNullable(hover).flatMap(this::surfaceUnder).stream()
                .flatMap(at -> Wires.circle(
                        at.position(), at.normal(), RING_PIXELS * lens.pixelAt(at.position()), Palette.LIGHT))
                .map(Stroke::inFront)
                .toList();
    }

    @Override
    public void click(Pointer pointer) {
        surfaceUnder(pointer).ifPresent(workspace.preview::putOn);
    }

    private Optional<SurfacePoint> surfaceUnder(Pointer pointer) {
        return workspace.scene.asset().flatMap(asset -> pointer.pick(asset.scene()));
    }

    @Override
    public String hint() {
        return "Click where the light should go";
    }
}
