package afterglow.fit.regional;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Training;
import afterglow.measure.Anchors;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.Patches;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the {@link PatchLight} of patches that ride on a moving model, with each lighting in its own pose. */
public final class RidingLight {
    /**
     * In model radii, and about what a still prop gets. Slits open and close, so no sample can be sunk into one. A sample
     * stays on its face instead, and all are lifted little.
     */
    private static final double LIFT = 5e-4;

    private RidingLight() {}

    /** Each patch's first sample stands for it. */
    public static PatchLight of(
            Patches drawn, TraceScene scene, List<Lighting> lightings, Workers workers, Progress progress) {
        MeasurementPoints points = drawn.points();
        double lift = LIFT * scene.model().bounds().radius();
        var anchors = new Anchors(
                new MeasurementPoints(
                        IntStream.range(0, points.count())
                                .mapToObj(points::point)
                                .toList(),
                        1,
                        lift,
                        true),
                scene);
        float[][] values = new float[points.count()][lightings.size()];
        int done = 0;
        for (List<Lighting> run : Lighting.byPose(lightings, scene.model())) {
            TraceScene posed = scene.at(run.getFirst().time());
            List<SurfacePoint> places = anchors.on(posed.model()).samples();
            int first = done;
            done += run.size();
            Progress share = progress.part(first / (double) lightings.size(), done / (double) lightings.size());
            workers.forEach(run.size(), share, lighting -> {
                for (Light light : run.get(lighting).punctual()) {
                    float brightness = (float) light.color().dot(Vec3.ONE);
                    float[] irradiance = posed.irradiance(light, places, lift, true);
                    for (int patch = 0; patch < values.length; patch++) {
                        values[patch][first + lighting] += brightness * irradiance[patch];
                    }
                }
            });
        }
        if (Arrays.stream(values).allMatch(row -> Part.norm(row, 0, 1) == 0)) {
            throw Training.unlit();
        }
        var lowered = new MeasurementPoints(points.samples(), points.supersampling(), lift, true);
        return new PatchLight(
                new Patches(lowered, drawn.tree(), drawn.patchOf(), drawn.traffic(), drawn.kept()), values);
    }
}
