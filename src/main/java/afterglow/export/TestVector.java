package afterglow.export;

import afterglow.formats.Json;
import afterglow.formats.LightingFile;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.AirPoint;
import afterglow.receiver.Harmonics;
import afterglow.receiver.ProbeCell;
import afterglow.receiver.ProbeField;
import afterglow.receiver.Receiver;
import afterglow.scenario.Sight;
import afterglow.scene.Bounds;
import afterglow.scene.Clip;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import afterglow.transfer.Probes;
import afterglow.transfer.Transfer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One lighting with the result of each step of the runtime, against which a port can be checked step by step. */
final class TestVector {
    static final String FILE = "test-vector.json";

    private static final int TEXELS_PER_PART = 16;
    private static final double CLIP_SHARE = 0.4;

    // Version 3 lists at most so many evenly spaced entries. It has more texels, since most of a level's are dark.
    private static final int LISTED_POINTS = 1024;
    private static final int LISTED_REGIONS = 64;
    private static final int LISTED_TEXELS = 256;
    private static final int LAMP_TRIES = 16;

    private TestVector() {}

    static ObjectNode of(Transfer transfer, TraceScene scene, int elements, boolean linked) {
        Model model = scene.model();
        Moment time = timeIn(model.clips());
        TraceScene posed = scene.at(time);
        MeasurementPoints points =
                model.clip() == null ? transfer.points() : new Anchors(transfer.points(), scene).on(posed.model());
        Light lamp = linked
                ? clearLamp(points, posed)
                : lampAbove(
                        points.point(0),
                        0.25 * model.bounds().radius(),
                        0.1 * model.bounds().radius() * model.bounds().radius());
        var lighting = new Lighting(lights(model, lamp), time);
        float[] direct = transfer.points().directVector(lighting, scene);

        ObjectNode json = Json.object();
        json.putObject("lighting")
                .setAll(time.isInFirstClip() ? Json.object().put("time", time.seconds()) : LightingFile.toJson(time));
        json.withObjectProperty("lighting")
                .set("lights", Json.array(lighting.lights(), light -> LightingFile.toJson(light, Path.of(""))));
        json.set("lit", Json.array(lighting.lights(), light -> json.textNode(litSamples(light, points, posed))));
        json.set("direct", rgb(direct, listed(json, "pointStride", points.count(), linked, LISTED_POINTS)));
        double[] weights = transfer.timeline().weightsAt(time, model.motion());
        transfer.lightProbes(direct).filter(_ -> linked).ifPresent(lit -> json.set("probes", results(lit)));
        return json.set(
                "parts",
                Json.array(transfer.parts(), part -> results(transfer, part, direct, weights, elements, linked)));
    }

    /** With several clips, a blend of the first and the last. */
    private static Moment timeIn(List<Clip> clips) {
        if (clips.size() < 2) {
            return Moment.of(clips.isEmpty() ? 0 : CLIP_SHARE * clips.getFirst().duration());
        }
        return new Moment(Stream.of(clips.getFirst(), clips.getLast())
                .map(clip -> new Moment.Play(
                        clip.name(), CLIP_SHARE * clip.duration(), clip.equals(clips.getFirst()) ? 0.25 : 0.75))
                .toList());
    }

    /** One of each type, in different colours. */
    private static List<Light> lights(Model model, Light lamp) {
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
                lamp,
                light(
                        Light.Type.DIRECTIONAL,
                        Vec3.ZERO,
                        model.front().plus(new Vec3(-0.5, 0.6, 0)).normalized().times(-1),
                        new Vec3(0.6, 0.7, 1),
                        0.5));
    }

    /** Near a sample, so that it reaches into a closed room. */
    private static Light lampAbove(SurfacePoint sample, double height, double intensity) {
        Vec3 position = sample.position().plus(sample.normal().times(height));
        return light(Light.Type.POINT, position, Light.DEFAULT_DIRECTION, new Vec3(0.5, 1, 0.7), intensity);
    }

    /** Of some lamps halfway between a point and what it faces, the one that reaches the most samples. */
    private static Light clearLamp(MeasurementPoints points, TraceScene posed) {
        double farthest = 0.5 * posed.model().bounds().radius();
        return IntStream.range(0, LAMP_TRIES)
                .mapToObj(i -> points.point(i * points.count() / LAMP_TRIES))
                .map(point -> {
                    Vec3 start = point.position().plus(point.normal().times(points.lift()));
                    double room = posed.pick(start, point.normal())
                            .map(hit ->
                                    Math.min(farthest, hit.point().position().distance(point.position())))
                            .orElse(farthest);
                    return lampAbove(point, room / 2, room * room);
                })
                .max(Comparator.comparingLong(lamp -> litSamples(lamp, points, posed)
                        .chars()
                        .filter(digit -> digit == '1')
                        .count()))
                .orElseThrow();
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

    private static ObjectNode results(
            Transfer transfer, Part part, float[] direct, double[] weights, int elements, boolean linked) {
        Receiver receiver = part.receiver();
        int texelCount = linked ? LISTED_TEXELS : TEXELS_PER_PART;
        int[] texels = IntStream.range(0, texelCount)
                .map(i -> receiver.from() + (int) ((i + 0.5) / texelCount * (receiver.to() - receiver.from())))
                .distinct()
                .toArray();
        Transfer few = transfer.select(texels);
        Basis basis = few.basis();
        float[] light = few.blend(direct, weights).upTo(elements).rgb();
        List<float[]> slopes = IntStream.range(0, basis.slopes().size())
                .mapToObj(axis -> few.withBasis(basis.slope(axis))
                        .blend(direct, weights)
                        .signedUpTo(elements)
                        .rgb())
                .toList();

        ObjectNode json = Json.object();
        if (linked) {
            float[] sources = part.sources().gather(Part.toGammaSpace(direct, part.gamma()));
            json.set(
                    "sources",
                    rgb(sources, listed(json, "sourceStride", part.sources().count(), true, LISTED_POINTS)));
        }
        int[] regions = listed(json, "regionStride", part.regions(), linked, LISTED_REGIONS);
        json.set(
                "coefficients",
                rgb(
                        part.coefficients(direct, basis.channels(), weights),
                        IntStream.range(0, elements * regions.length)
                                .map(i -> i / regions.length * part.regions() + regions[i % regions.length])
                                .toArray()));
        ArrayNode list = json.putArray("texels");
        for (int i = 0; i < texels.length; i++) {
            int pixel = basis.coverage().pixels()[i];
            int index = i;
            ObjectNode texel = list.addObject()
                    .put("column", pixel % basis.coverage().resolution())
                    .put("row", pixel / basis.coverage().resolution())
                    .set("light", rgb(light, index));
            if (!slopes.isEmpty()) {
                texel.set("slopes", Json.array(slopes, slope -> rgb(slope, index)));
            }
        }
        return json;
    }

    private static ObjectNode results(Probes.Lit lit) {
        ProbeField field = lit.probes().field();
        ObjectNode json = Json.object();
        List<float[]> listed = Arrays.stream(listed(json, "probeStride", field.count(), true, LISTED_REGIONS))
                .mapToObj(probe -> lit.coefficientsOf(probe))
                .toList();
        ArrayNode coefficients = Json.numbers();
        for (int element = 0; element < Harmonics.COUNT; element++) {
            for (float[] probe : listed) {
                coefficients.addAll(rgb(probe, element));
            }
        }
        json.set("coefficients", coefficients);
        ArrayNode lookups = json.putArray("lookups");
        List<Vec3> normals = Sight.allAround(LISTED_REGIONS);
        for (int i = 0; i < normals.size(); i++) {
            // Off a probe towards its first wall, so that walls count.
            ProbeCell cell = field.cells().get(i * field.count() / normals.size());
            Vec3 aside = cell.walls().stream()
                    .findFirst()
                    .map(wall -> wall.normal().times(-0.8 * Math.min(cell.radius(), wall.depthOf(cell.position()))))
                    .orElse(normals.get(i).times(0.3 * cell.radius()));
            var place = new AirPoint(cell.position().plus(aside), normals.get(i));
            List<ProbeField.Share> shares = field.sharesAt(place.position());
            ObjectNode lookup = lookups.addObject().set("position", Json.vector(place.position()));
            lookup.set("normal", Json.vector(place.normal()));
            lookup.set("probes", Json.array(shares, one -> json.numberNode(one.probe())));
            lookup.set("weights", Json.array(shares, one -> json.numberNode(one.weight())));
            lookup.set("light", Json.vector(lit.lightAt(place)));
        }
        return json;
    }

    /** The entries to list. If they may be thinned out, this notes their stride in a member. */
    private static int[] listed(ObjectNode json, String member, int count, boolean thinned, int most) {
        int stride = thinned ? Math.ceilDiv(count, most) : 1;
        if (thinned) {
            json.put(member, stride);
        }
        return IntStream.iterate(0, entry -> entry < count, entry -> entry + stride)
                .toArray();
    }

    private static ArrayNode rgb(float[] values, int... entries) {
        ArrayNode array = Json.numbers();
        for (int entry : entries) {
            array.add(values[3 * entry]).add(values[3 * entry + 1]).add(values[3 * entry + 2]);
        }
        return array;
    }
}
