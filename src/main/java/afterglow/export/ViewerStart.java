package afterglow.export;

import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.scenario.Aim;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.FirstLights;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scenario.Viewpoint;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Where the viewer's camera and its light start. viewer.js has the type of this JSON. */
final class ViewerStart {
    private static final Set<Light.Type> OFFERED = Set.of(Light.Type.SPOT, Light.Type.POINT, Light.Type.DIRECTIONAL);
    private static final int HEADINGS = 48;

    // In metres.
    private static final double EYE_HEIGHT = 1.6;
    /** Less than the free space's clearance, so that the eye stays in the open. */
    private static final double MOST_EYE_SHIFT = 0.3;
    /** Stands in for the distance of a wall where there is none. */
    private static final double FARTHEST_WALL = 8;

    /** Lux between the floor under the lamp and the walls around it, which looks right without changing the exposure. */
    private static final double ILLUMINANCE = 2;

    private ViewerStart() {}

    /** Inside if the bake was trained for lights there. Else from the front, with a light that it was trained for if it can be. */
    static ObjectNode of(Scenario scenario, TraceScene scene) {
        return scenario.inside().flatMap(inside -> within(inside, scene)).orElseGet(() -> {
            LightGroup shown = scenario.groups().stream()
                    .filter(group -> group.weight() > 0 && OFFERED.contains(group.type()))
                    .findFirst()
                    .orElseGet(() -> DefaultGroups.of(Light.Type.POINT, scene));
            return toJson(scene.model().front(), FirstLights.of(shown, scene));
        });
    }

    private static ObjectNode toJson(Vec3 front, Light light) {
        ObjectNode json = Json.object().set("front", Json.vector(front));
        return json.set("light", LightingFile.toJson(light, Path.of("")));
    }

    /** At eye height, looking level at a lamp that can circle and touch nothing. */
    private static Optional<ObjectNode> within(Region.Inside inside, TraceScene scene) {
        double metre = inside.metre();
        Vec3 lamp = FirstLights.of(LightGroup.of("", Light.Type.POINT, inside, Aim.SURFACE), scene)
                .position();
        double[] walls = IntStream.range(0, HEADINGS)
                .mapToDouble(i -> depth(scene, lamp, Vec3.X.turned(Vec3.Y, 2 * Math.PI * i / HEADINGS), metre))
                .sorted()
                .toArray();
        double reach = walls[HEADINGS / 2];
        Light light = Light.point(lamp, ILLUMINANCE * reach * Math.min(reach, EYE_HEIGHT * metre));
        return Viewpoint.facing(lamp, inside, scene).map(place -> {
            double shift = EYE_HEIGHT - depth(scene, place, Vec3.Y.times(-1), metre) / metre;
            Vec3 eye = place.plus(Vec3.Y.times(metre * Math.clamp(shift, -MOST_EYE_SHIFT, MOST_EYE_SHIFT)));
            Vec3 back = eye.minus(lamp).times(new Vec3(1, 0, 1));
            ObjectNode json = toJson(back.normalized(), light);
            json.putObject("inside")
                    .put("metre", metre)
                    .put("reach", reach)
                    .put("circle", Math.min(0.3 * back.length(), 0.6 * walls[0]))
                    .set("eye", Json.vector(eye));
            return json;
        });
    }

    private static double depth(TraceScene scene, Vec3 from, Vec3 direction, double metre) {
        return scene.pick(from, direction)
                .map(hit -> hit.point().position().distance(from))
                .filter(distance -> distance < FARTHEST_WALL * metre)
                .orElse(FARTHEST_WALL * metre);
    }
}
