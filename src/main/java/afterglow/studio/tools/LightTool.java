package afterglow.studio.tools;

import afterglow.scene.Bounds;
import afterglow.scene.Light;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.studio.model.Page;
import afterglow.studio.model.PreviewLights;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves and aims the preview lights. On the Scene page a click also selects a mesh. */
public final class LightTool implements Tool {
    /** In model radii: where a directional light, which has no position, is drawn. */
    private static final double SUN_DISTANCE = 1.1;

    private final Workspace workspace;
    private final PreviewLights preview;

    public LightTool(Workspace workspace) {
        this.workspace = workspace;
        preview = workspace.preview;
    }

    @Override
    public List<Stroke> strokes(Lens lens, @Nullable Pointer hover) {
        return preview.selected().filter(light -> light.type().hasDirection() && !preview.isCarrying()).stream()
                .flatMap(light -> {
                    Vec3 target = target(light);
                    Stream<Stroke> beam = Stream.concat(
                            Wires.panel(light, Palette.LIGHT),
                            Stream.of(Wires.line(lens.keptInView(place(light)), target, Palette.LIGHT)
                                    .faded(0.5)));
                    boolean showCone = light.type() == Light.Type.SPOT
                            && workspace.page() == Page.PREVIEW
                            && lens.keptInView(light.position()).distance(light.position()) < lens.pixelAt(target);
                    return showCone
                            ? Stream.concat(
                                    beam,
                                    Wires.cone(light, 0.35 * target.distance(light.position()), Palette.LIGHT)
                                            .map(stroke -> stroke.faded(0.5)))
                            : beam;
                })
                .toList();
    }

    @Override
    public List<Handle> handles(Lens lens) {
        var gizmos = new Gizmos(lens, workspace.viewing);
        List<Handle> handles = new ArrayList<>();
        List<Light> lights = preview.shown().lights();
        for (int i = 0; i < lights.size(); i++) {
            int index = i;
            if (index != preview.selectedIndex() && lights.get(i).type() != Light.Type.ENVIRONMENT) {
                handles.add(gizmos.free("Light " + (i + 1), place(lights.get(i)), Palette.LIGHT.times(0.75), 11, () -> {
                    preview.setCarrying(false);
                    preview.select(index);
                    return mover(lights.get(index));
                }));
            }
        }
        preview.selected()
                .filter(light -> light.type() != Light.Type.ENVIRONMENT && !preview.isCarrying())
                .ifPresent(light -> {
                    if (isAimable(light)) {
                        handles.add(aimHandle(light));
                    }
                    handles.addAll(gizmos.move("Light", place(light), Palette.LIGHT, () -> mover(light)));
                });
        return handles;
    }

    /** A light that is moved keeps shining at the same place. */
    private Consumer<Vec3> mover(Light light) {
        Vec3 target = target(light);
        return position -> pose("Move light", position, target);
    }

    private Handle aimHandle(Light light) {
        Vec3 target = target(light);
        return new Handle(
                "Aim",
                List.of(Stroke.dot(target, Palette.SELECTED, 9).inFront()),
                _ -> pointer -> pose(
                        "Aim light",
                        light.position(),
                        workspace
                                .scene
                                .asset()
                                .flatMap(asset -> pointer.pick(asset.scene()))
                                .map(SurfacePoint::position)
                                .orElseGet(() -> pointer.onPlaneThrough(target))));
    }

    private void pose(String edit, Vec3 position, Vec3 target) {
        if (position.distance(target) > 0) {
            preview.edit(edit, light -> light.withPose(position, target.minus(position)));
        }
    }

    private static boolean isAimable(Light light) {
        return light.type().hasPosition() && light.type().hasDirection();
    }

    private Vec3 place(Light light) {
        Bounds bounds = workspace.scene.bounds();
        return light.type() == Light.Type.DIRECTIONAL
                ? bounds.center().minus(light.direction().times(SUN_DISTANCE * bounds.radius()))
                : light.position();
    }

    /** Where a spot's axis meets the model, or else passes its centre. */
    private Vec3 target(Light light) {
        Bounds bounds = workspace.scene.bounds();
        if (!isAimable(light)) {
            return bounds.center();
        }
        double reach = Math.max(
                bounds.radius() / 2, bounds.center().minus(light.position()).dot(light.direction()));
        return workspace
                .viewing
                .pick(light.position(), light.direction())
                .map(pick -> pick.point().position())
                .orElse(light.position().plus(light.direction().times(reach)));
    }

    @Override
    public void click(Pointer pointer) {
        if (workspace.page() == Page.SCENE) {
            workspace.selection.clickAlong(
                    pointer.origin(),
                    pointer.direction(),
                    preview.playback.moment(),
                    pointer.lens().cutaway(),
                    pointer.shift() || pointer.control());
        }
    }

    @Override
    public String hint() {
        if (workspace.page() == Page.SCENE) {
            return "Click a mesh to select it";
        }
        return preview.isCarrying()
                ? "L leaves the torch here"
                : "Drag the yellow dot to move the light"
                        + (preview.selected().filter(LightTool::isAimable).isPresent()
                                ? ", the orange one to aim it"
                                : "");
    }
}
