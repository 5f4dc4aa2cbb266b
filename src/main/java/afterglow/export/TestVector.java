package afterglow.export;

import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.Receiver;
import afterglow.scene.Bounds;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One lighting with the result of each step of the runtime, against which a port can be checked step by step. */
final class TestVector {
    static final String FILE = "test-vector.json";

    private static final int TEXELS_PER_PART = 16;
    private static final double CLIP_SHARE = 0.4;

    private TestVector() {}

    static ObjectNode of(Transfer transfer, TraceScene scene, int elements) {
        Model model = scene.model();
        double time = model.clip() == null ? 0 : CLIP_SHARE * model.clip().duration();
        TraceScene posed = scene.at(time);
        MeasurementPoints points =
                model.clip() == null ? transfer.points() : new Anchors(transfer.points(), scene).on(posed.model());
        var lighting = new Lighting(lights(model, points.point(0)), time);
        float[] direct = transfer.points().directVector(lighting, scene);

        ObjectNode json = Json.object();
        json.putObject("lighting")
                .put("time", time)
                .set("lights", Json.array(lighting.lights(), light -> LightingFile.toJson(light, Path.of(""))));
        json.set("lit", Json.array(lighting.lights(), light -> json.textNode(litSamples(light, points, posed))));
        json.set("direct", numbers(direct, 0, direct.length));
        return json.set(
                "parts",
                Json.array(transfer.parts(), part -> results(transfer, part, direct, model.share(time), elements)));
    }

    /** One of each type, in different colours. The point light is near a sample, so that it reaches into a closed room. */
    private static List<Light> lights(Model model, SurfacePoint sample) {
        Bounds bounds = model.bounds();
        double radius = bounds.radius();
        Vec3 outward = model.front().plus(new Vec3(0.2, 0.4, 0)).normalized();
        return List.of(
                light(
                        Light.Type.SPOT,
                        bounds.center().plus(outward.times(1.6 * radius)),
                        outward.times(-1),
                        new Vec3(1, 0.8, 0.6),
                        8 * radius * radius),
                light(
                        Light.Type.POINT,
                        sample.position().plus(sample.normal().times(0.25 * radius)),
                        Light.DEFAULT_DIRECTION,
                        new Vec3(0.5, 1, 0.7),
                        0.1 * radius * radius),
                light(
                        Light.Type.DIRECTIONAL,
                        Vec3.ZERO,
                        model.front().plus(new Vec3(-0.5, 0.6, 0)).normalized().times(-1),
                        new Vec3(0.6, 0.7, 1),
                        0.5));
    }

    private static Light light(Light.Type type, Vec3 position, Vec3 direction, Vec3 color, double intensity) {
        return new Light(type, position, direction, color, intensity, 0.25, 0.5, Extent.NONE);
    }

    private static String litSamples(Light light, MeasurementPoints points, TraceScene posed) {
        var lit = new StringBuilder();
        for (float irradiance : posed.irradiance(light, points.samples(), points.lift(), points.shadowed())) {
            lit.append(irradiance > 0 ? '1' : '0');
        }
        return lit.toString();
    }

    private static ObjectNode results(Transfer transfer, Part part, float[] direct, double share, int elements) {
        Receiver receiver = part.receiver();
        int[] texels = IntStream.range(0, TEXELS_PER_PART)
                .map(i -> receiver.from() + (int) ((i + 0.5) / TEXELS_PER_PART * (receiver.to() - receiver.from())))
                .distinct()
                .toArray();
        Transfer few = transfer.select(texels);
        Basis basis = few.basis();
        float[] light = few.blend(direct, share).upTo(elements).rgb();
        List<float[]> slopes = IntStream.range(0, basis.slopes().size())
                .mapToObj(axis -> few.withBasis(basis.slope(axis))
                        .blend(direct, share)
                        .signedUpTo(elements)
                        .rgb())
                .toList();

        ObjectNode json = Json.object();
        json.set(
                "coefficients",
                numbers(part.coefficients(direct, basis.channels(), share), 0, 3 * elements * part.regions()));
        ArrayNode list = json.putArray("texels");
        for (int i = 0; i < texels.length; i++) {
            int pixel = basis.coverage().pixels()[i];
            int first = 3 * i;
            ObjectNode texel = list.addObject()
                    .put("column", pixel % basis.coverage().resolution())
                    .put("row", pixel / basis.coverage().resolution())
                    .set("light", numbers(light, first, first + 3));
            if (!slopes.isEmpty()) {
                texel.set("slopes", Json.array(slopes, slope -> numbers(slope, first, first + 3)));
            }
        }
        return json;
    }

    private static ArrayNode numbers(float[] values, int from, int to) {
        ArrayNode array = Json.numbers();
        for (float value : Arrays.copyOfRange(values, from, to)) {
            array.add(value);
        }
        return array;
    }
}
