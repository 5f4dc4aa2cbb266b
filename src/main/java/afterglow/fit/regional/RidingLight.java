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
import afterglow.trace.RayQuery;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures the {@link PatchLight} of patches that ride on a moving model, with each lighting in its own pose. */
public final class RidingLight {
    private RidingLight() {}

    /** Each patch's first sample stands for it. */
    public static PatchLight of(
            Patches drawn, TraceScene scene, List<Lighting> lightings, Workers workers, Progress progress) {
        MeasurementPoints points = onFaces(drawn, scene);
        double lift = points.lift();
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
                        boolean dark = places.get(patch).albedo().equals(Vec3.ZERO);
                        values[patch][first + lighting] += dark ? 0 : brightness * irradiance[patch];
                    }
                }
            });
        }
        if (Arrays.stream(values).allMatch(row -> Part.norm(row, 0, 1) == 0)) {
            throw Training.unlit();
        }
        return new PatchLight(
                new Patches(points, drawn.tree(), drawn.patchOf(), drawn.traffic(), drawn.kept()), values);
    }

    /**
     * Samples are lifted as those of a still model are. One that rides cannot be sunk into a slit, such as that under clothes.
     * If its lift takes it through the face above, it counts as dark instead of measuring the light outside.
     */
    private static MeasurementPoints onFaces(Patches drawn, TraceScene scene) {
        double lift = drawn.closeToSurfaces(scene).points().lift();
        double offset = TraceScene.RAY_OFFSET * scene.model().bounds().radius();
        var query = new RayQuery(scene);
        List<SurfacePoint> samples = drawn.points().samples().stream()
                .map(sample -> query.isBlocked(
                                sample.position().plus(sample.normal().times(offset)),
                                sample.position().plus(sample.normal().times(offset + lift)))
                        ? new SurfacePoint(sample.position(), sample.normal(), Vec3.ZERO)
                        : sample)
                .toList();
        return new MeasurementPoints(samples, drawn.points().supersampling(), lift, true);
    }
}
