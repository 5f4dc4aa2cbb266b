package afterglow.export;

import afterglow.base.Rng;
import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the viewer's camera and its light start. viewer.js has the type of this JSON. */
final class FirstLook {
    private static final Set<Light.Type> OFFERED = Set.of(Light.Type.SPOT, Light.Type.POINT, Light.Type.DIRECTIONAL);
    private static final int PLACES = 48;
    private static final int HEADINGS = 24;

    // In metres.
    private static final double EYE_HEIGHT = 1.6;
    /** Less than the free space's clearance, so that the eye stays in the open. */
    private static final double MOST_EYE_SHIFT = 0.3;
    /** A deeper view is no better: the lamp would not light its end. */
    private static final double ENOUGH_DEPTH = 8;

    /** Lux on the walls around the lamp, which looks right without changing the exposure. */
    private static final double ILLUMINANCE = 2;

    private final TraceScene scene;
    private final double metre;

    private record View(Vec3 eye, Vec3 forward) {}

    private FirstLook(TraceScene scene, double metre) {
        this.scene = scene;
        this.metre = metre;
    }

    /** Inside if the bake was trained for lights there. Else from the front, with a light that it was trained for if it can be. */
    static ObjectNode of(Scenario scenario, TraceScene scene) {
        List<LightGroup> trained =
                scenario.groups().stream().filter(group -> group.weight() > 0).toList();
        for (LightGroup group : trained) {
            if (group.region() instanceof Region.Inside inside) {
                return new FirstLook(scene, inside.metre()).among(inside.placesIn(scene));
            }
        }
        LightGroup shown = trained.stream()
                .filter(group -> OFFERED.contains(group.type()))
                .findFirst()
                .orElseGet(() -> DefaultGroups.of(Light.Type.POINT, scene));
        return toJson(scene.model().front(), DefaultGroups.showcase(shown, scene));
    }

    private static ObjectNode toJson(Vec3 front, Light light) {
        ObjectNode json = Json.object().set("front", Json.vector(front));
        return json.set("light", LightingFile.toJson(light, Path.of("")));
    }

    /** The roomiest view, with a lamp that can circle in front of it and touch nothing. */
    private ObjectNode among(Function<Rng, Vec3> places) {
        var rng = new Rng(0);
        View view = Stream.generate(() -> atEyeHeight(places.apply(rng)))
                .limit(PLACES)
                .flatMap(eye -> headings().map(forward -> new View(eye, forward)))
                .max(Comparator.comparingDouble(this::roominess))
                .orElseThrow();
        double ahead = Math.min(ENOUGH_DEPTH * metre, depth(view.eye, view.forward)) / 2;
        Vec3 lamp = view.eye.plus(view.forward.times(ahead));
        double[] walls = headings()
                .mapToDouble(heading -> Math.min(ENOUGH_DEPTH * metre, depth(lamp, heading)))
                .sorted()
                .toArray();
        double reach = walls[walls.length / 2];
        ObjectNode json = toJson(view.forward.times(-1), Light.point(lamp, ILLUMINANCE * reach * reach));
        json.putObject("inside")
                .put("metre", metre)
                .put("reach", reach)
                .put("circle", 0.4 * Math.min(ahead, walls[0]))
                .set("eye", Json.vector(view.eye));
        return json;
    }

    private Vec3 atEyeHeight(Vec3 place) {
        double shift = EYE_HEIGHT - depth(place, Vec3.Y.times(-1)) / metre;
        return place.plus(Vec3.Y.times(metre * Math.clamp(shift, -MOST_EYE_SHIFT, MOST_EYE_SHIFT)));
    }

    /** The product of the depths across a view. What the lamp cannot light counts for less, the sky least. */
    private double roominess(View view) {
        double product = 1;
        for (double turn : new double[] {-0.5, -0.25, 0, 0, 0.25, 0.5}) {
            for (double rise : new double[] {0, 0.3}) {
                double share = depth(
                                view.eye,
                                view.forward
                                        .turned(Vec3.Y, turn)
                                        .plus(Vec3.Y.times(rise))
                                        .normalized())
                        / (ENOUGH_DEPTH * metre);
                product *= 0.1 + Math.min(share, 1 / share);
            }
        }
        return product;
    }

    private double depth(Vec3 from, Vec3 direction) {
        return scene.pick(from, direction)
                .map(hit -> hit.point().position().distance(from))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Stream<Vec3> headings() {
        return IntStream.range(0, HEADINGS).mapToObj(i -> Vec3.X.turned(Vec3.Y, 2 * Math.PI * i / HEADINGS));
    }
}
