package afterglow.measure;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where direct light is measured. Each point is a group of {@code supersampling} consecutive samples, the first of
 * which is the point itself.
 *
 * @param lift how far above the surface light is measured: enough that a shadow map and a ray agree
 */
public record MeasurementPoints(List<SurfacePoint> samples, int supersampling, double lift, boolean shadowed) {
    /** The floats of a sample in {@link #toFloats}. */
    public static final int SAMPLE_SIZE = 9;

    public MeasurementPoints {
        samples = List.copyOf(samples);
    }

    public MeasurementPoints withShadows(boolean seen) {
        return new MeasurementPoints(samples, supersampling, lift, seen);
    }

    public int count() {
        return samples.size() / supersampling;
    }

    public SurfacePoint point(int index) {
        return samples.get(index * supersampling);
    }

    /** RGB for each point: its samples' mean of albedo x irradiance / pi. shaders/direct_vector.glsl does the same. */
    public float[] directVector(Lighting lighting, TraceScene scene) {
        return directVectors(List.of(lighting), scene, new Workers(1), Progress.NONE)
                .getFirst();
    }

    /** The same for many lightings. Those of one pose should follow each other. */
    public List<float[]> directVectors(List<Lighting> lightings, TraceScene scene, Workers workers, Progress progress) {
        Anchors anchors = scene.model().clip() == null ? null : new Anchors(this, scene);
        float[][] vectors = new float[lightings.size()][];
        for (int from = 0, to = 0; from < vectors.length; from = to) {
            while (to < vectors.length && (anchors == null || lightings.get(to).isAtTimeOf(lightings.get(from)))) {
                to++;
            }
            TraceScene posed = scene.at(lightings.get(from).time());
            MeasurementPoints moved = anchors == null ? this : anchors.on(posed.model());
            int first = from;
            workers.forEach(
                    to - from,
                    progress.part(from / (double) vectors.length, to / (double) vectors.length),
                    i -> vectors[first + i] = moved.measure(lightings.get(first + i), posed));
        }
        return List.of(vectors);
    }

    private float[] measure(Lighting lighting, TraceScene posed) {
        float[] direct = new float[3 * count()];
        for (Light light : lighting.punctual()) {
            float[] irradiance = posed.tintedIrradiance(light, samples, lift, shadowed);
            for (int i = 0; i < samples.size(); i++) {
                if (irradiance[3 * i] + irradiance[3 * i + 1] + irradiance[3 * i + 2] > 0) {
                    Vec3 radiance = samples.get(i)
                            .albedo()
                            .times(light.color())
                            .times(Vec3.at(irradiance, i).times(1 / (Math.PI * supersampling)));
                    Vec3.at(direct, i / supersampling).plus(radiance).store(direct, i / supersampling);
                }
            }
        }
        return direct;
    }

    /** Position, normal and albedo of each sample, with the positions raised by {@code height}. */
    public float[] toFloats(double height) {
        float[] values = new float[SAMPLE_SIZE * samples.size()];
        for (int i = 0; i < samples.size(); i++) {
            SurfacePoint sample = samples.get(i);
            sample.position().plus(sample.normal().times(height)).store(values, 3 * i);
            sample.normal().store(values, 3 * i + 1);
            sample.albedo().store(values, 3 * i + 2);
        }
        return values;
    }

    public static MeasurementPoints fromFloats(float[] values, int supersampling, double lift) {
        return new MeasurementPoints(
                IntStream.range(0, values.length / SAMPLE_SIZE)
                        .mapToObj(i -> new SurfacePoint(
                                Vec3.at(values, 3 * i), Vec3.at(values, 3 * i + 1), Vec3.at(values, 3 * i + 2)))
                        .toList(),
                supersampling,
                lift,
                true);
    }

    /** A bake stores floats; rounding at once makes it measure the same before and after saving. */
    static MeasurementPoints rounded(List<SurfacePoint> samples, int supersampling, double lift) {
        return fromFloats(new MeasurementPoints(samples, supersampling, lift, true).toFloats(0), supersampling, lift);
    }
}
