package afterglow.trace;

import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.AirPoint;
import afterglow.receiver.Harmonics;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** {@link ReferenceTracer}'s light at places in the air. */
public record AirTracer(TraceScene scene, long seed, Workers workers) {
    /** For each lighting, RGB for each place, in a lightmap's unit. All lightings are of one pose. */
    public List<float[]> trace(List<Lighting> lightings, List<AirPoint> places, int samples, Progress progress) {
        ReferenceTracer.Source[] sources = ReferenceTracer.Source.of(lightings, scene);
        TraceScene posed = scene.at(lightings.getFirst().time());
        List<float[]> results =
                lightings.stream().map(_ -> new float[3 * places.size()]).toList();
        workers.forEach(places.size(), progress, place -> {
            var path = new AirPath(posed, new AirStarts(places, 1), seed);
            var light = new LightSample();
            double[] sums = new double[3 * lightings.size()];
            path.moveTo(place);
            for (int sample = 0; sample < samples; sample++) {
                for (path.start(); path.advance(); ) {
                    ReferenceTracer.gather(path, sources, light, sums);
                }
            }
            for (int i = 0; i < sums.length; i++) {
                results.get(i / 3)[3 * place + i % 3] = (float) (sums[i] / samples);
            }
        });
        return results;
    }

    /** A lighting's light at some positions for every normal, as {@code [position][element][channel]} of {@link Harmonics}. */
    public float[] traceAllAround(Lighting lighting, List<Vec3> positions, int samples, Progress progress) {
        ReferenceTracer.Source[] sources = ReferenceTracer.Source.of(List.of(lighting), scene);
        return project(() -> sources, false, positions, samples, progress);
    }

    /** The same for all the light of the model's own emission, the direct part too. */
    public float[] traceEmission(List<Vec3> positions, int samples, Progress progress) {
        var emitter = new MeshEmitter(scene);
        return project(
                () -> new ReferenceTracer.Source[] {new ReferenceTracer.Source(new MeshEmitter(emitter), Vec3.ONE, 0)},
                true,
                positions,
                samples,
                progress);
    }

    private float[] project(
            Supplier<ReferenceTracer.Source[]> sourcesOfTask,
            boolean withDirect,
            List<Vec3> positions,
            int samples,
            Progress progress) {
        AirStarts starts = AirStarts.allAround(positions, 1);
        float[] coefficients = new float[3 * Harmonics.COUNT * positions.size()];
        Outputs outputs = Outputs.inArrays(positions.size(), MemorySegment.ofArray(coefficients));
        workers.shareEach("air-light", positions.size(), progress, outputs, place -> {
            var path = new AirPath(scene, starts, seed);
            ReferenceTracer.Source[] sources = sourcesOfTask.get();
            var light = new LightSample();
            var sum = new Sum();
            path.moveTo(place);
            for (int sample = 0; sample < samples; sample++) {
                path.start();
                if (withDirect
                        && sources[0]
                                .emitter()
                                .sample(path.hit, (sample + 0.5f) / samples, Lattice.first(path.shift, sample), light)
                        && light.isVisibleFrom(path.hit, 1, path.caster)) {
                    // As a path's does, this one direction's radiance stands for the whole sphere.
                    sum.radiance[0] = light.red / (4 * Math.PI);
                    sum.radiance[1] = light.green / (4 * Math.PI);
                    sum.radiance[2] = light.blue / (4 * Math.PI);
                    sum.addFrom(light.towards.x, light.towards.y, light.towards.z);
                }
                while (path.advance()) {
                    ReferenceTracer.gather(path, sources, light, sum.radiance);
                }
                sum.addFrom(path.slope[0], path.slope[1], path.slope[2]);
            }
            for (int i = 0; i < sum.coefficients.length; i++) {
                coefficients[sum.coefficients.length * place + i] = (float) (sum.coefficients[i] / samples);
            }
        });
        return coefficients;
    }

    private static final class Sum {
        final double[] radiance = new double[3];
        final double[] coefficients = new double[3 * Harmonics.COUNT];
        private final float[] factors = new float[Harmonics.COUNT];

        /** Moves the radiance, which comes from a direction, into the coefficients. */
        void addFrom(float x, float y, float z) {
            Harmonics.project(x, y, z, factors);
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] += factors[i / 3] * radiance[i % 3];
            }
            Arrays.fill(radiance, 0);
        }
    }
}
