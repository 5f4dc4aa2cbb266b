package afterglow.fit.regional;

import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Training;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.Patches;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures {@link PatchLight}. It keeps that of the latest patches, since an edit leaves most points where they are. */
public final class PatchLighter {
    /** Few enough to stay in the processor's cache from one light to the next. */
    private static final int PLACES_PER_TASK = 256;

    private final TraceScene scene;
    private final List<List<Light>> lightings;
    private final Map<Place, float[]> known = new HashMap<>();

    private record Place(Vec3 position, Vec3 normal, double lift) {}

    public PatchLighter(TraceScene scene, List<Lighting> lightings) {
        this.scene = scene;
        this.lightings = lightings.stream().map(Lighting::punctual).toList();
    }

    /** Each patch's first sample stands for it. */
    public synchronized PatchLight light(Patches drawn, Workers workers, Progress progress) {
        Patches patches = drawn.closeToSurfaces(scene);
        MeasurementPoints points = patches.points();
        List<Place> places = IntStream.range(0, points.count())
                .mapToObj(points::point)
                .map(point -> new Place(point.position(), point.normal(), points.lift()))
                .toList();
        known.keySet().retainAll(new HashSet<>(places));
        List<Place> missing =
                places.stream().filter(place -> !known.containsKey(place)).toList();
        float[][] rows = new float[missing.size()][lightings.size()];
        workers.shareRanges(
                "patch-light",
                rows.length,
                PLACES_PER_TASK,
                progress,
                Outputs.inRows(rows),
                (from, to) -> measure(missing.subList(from, to), Arrays.copyOfRange(rows, from, to)));
        for (int i = 0; i < rows.length; i++) {
            known.put(missing.get(i), rows[i]);
        }

        float[][] values = places.stream().map(known::get).toArray(float[][]::new);
        if (Arrays.stream(values).allMatch(row -> Part.norm(row, 0, 1) == 0)) {
            throw Training.unlit();
        }
        return new PatchLight(patches, values);
    }

    private void measure(List<Place> places, float[][] rows) {
        List<SurfacePoint> points = places.stream()
                .map(place -> new SurfacePoint(place.position, place.normal, Vec3.ONE))
                .toList();
        for (int lighting = 0; lighting < lightings.size(); lighting++) {
            for (Light light : lightings.get(lighting)) {
                float brightness = (float) light.color().dot(Vec3.ONE);
                float[] irradiance = scene.irradiance(light, points, places.getFirst().lift, true);
                for (int i = 0; i < rows.length; i++) {
                    rows[i][lighting] += brightness * irradiance[i];
                }
            }
        }
    }
}
