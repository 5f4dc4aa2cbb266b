package afterglow.studio.model;

import afterglow.project.Project;
import afterglow.project.Shot;
import afterglow.scenario.Region;
import afterglow.scenario.Viewpoint;
import afterglow.scene.Cutaway;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import java.util.Optional;
import java.util.function.Function;

/** How a model is first seen. */
final class FirstLook {
    /** A level look, lowered a little, shows more of the floor and its furniture than of the ceiling. */
    private static final double DOWNWARDS = 0.1;

    private FirstLook() {}

    /** The project's own camera, if it was saved with one. */
    static Shot at(TraceScene scene, Project project) {
        Shot saved = project.views().camera();
        return saved != null ? saved : fresh(scene, project);
    }

    /** An interior from eye height, facing its first lamp or else its largest room. Anything else from outside. */
    static Shot fresh(TraceScene scene, Project project) {
        Camera camera = project.recipe()
                .scenario()
                .inside()
                .flatMap(inside -> within(new Region.Inside(inside.metre(), null), scene, project.preview()))
                .orElseGet(() -> Camera.overview(scene.model()));
        return camera.toShot(
                LightMeter.stops(scene, camera, project.preview(), Cutaway.NONE).orElse(0), Cutaway.NONE.height());
    }

    private static Optional<Camera> within(Region.Inside inside, TraceScene scene, Lighting preview) {
        Function<Vec3, Optional<Camera>> facing = lamp -> Viewpoint.facing(lamp, inside, scene)
                .map(eye -> Camera.standing(eye, lamp, scene.model().bounds()))
                .map(camera -> camera.looking(camera.yaw(), DOWNWARDS));
        return preview.lights().stream()
                .filter(light -> light.type().hasPosition())
                .findFirst()
                .map(Light::position)
                .flatMap(facing)
                .or(() -> Viewpoint.inLargestRoom(inside, scene).flatMap(facing));
    }
}
