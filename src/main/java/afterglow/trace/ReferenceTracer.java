package afterglow.trace;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** A plain, unbiased path tracer with a shadow ray to every light at every hit. It judges everything else. */
public final class ReferenceTracer {
    /** Keeps a task to some milliseconds, so that cancelling is prompt. */
    private static final int PATHS_PER_TASK = 16_384;

    private static final int MAX_VALUES_IN_MEMORY = 1 << 26;

    private final TraceScene scene;
    private final Texels texels;
    private final Workers workers;

    private record Source(Emitter emitter, Vec3 color, int lighting) {}

    public ReferenceTracer(TraceScene scene, Texels texels, Workers workers) {
        this.scene = scene;
        this.texels = texels;
        this.workers = workers;
    }

    /** For a model that has its atlas. */
    public static ReferenceTracer of(Model model, int resolution, Workers workers) {
        return new ReferenceTracer(
                new TraceScene(model, Progress.NONE),
                Texels.rasterize(model, resolution, workers, Progress.NONE),
                workers);
    }

    /** The lighting's lightmap, from {@code samples} paths a texel. */
    public Lightmap trace(Lighting lighting, int samples, long seed, Progress progress) {
        return traceBatch(List.of(lighting), samples, seed, progress).getFirst();
    }

    /** Hands over what {@link #trace} gives for each lighting, with its index. They all follow the same paths. */
    public void traceEach(
            List<Lighting> lightings, int samples, long seed, Progress progress, ObjIntConsumer<Lightmap> results) {
        int batch = Math.max(1, MAX_VALUES_IN_MEMORY / (3 * texels.count()));
        double count = lightings.size();
        for (int from = 0; from < count; from += batch) {
            int to = Math.min(lightings.size(), from + batch);
            List<Lightmap> lightmaps =
                    traceBatch(lightings.subList(from, to), samples, seed, progress.part(from / count, to / count));
            for (int i = from; i < to; i++) {
                results.accept(lightmaps.get(i - from), i);
            }
        }
    }

    private List<Lightmap> traceBatch(List<Lighting> lightings, int samples, long seed, Progress progress) {
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < lightings.size(); i++) {
            for (Light light : lightings.get(i).lights()) {
                sources.add(new Source(scene.emitter(light), light.color(), i));
            }
        }
        Source[] all = sources.toArray(Source[]::new);
        List<Lightmap> lightmaps =
                lightings.stream().map(_ -> Lightmap.black(texels.coverage())).toList();
        workers.forRanges(texels.count(), Math.max(1, PATHS_PER_TASK / samples), progress, (from, to) -> {
            var path = new LightPath(scene, texels, seed);
            double[] sums = new double[3 * lightmaps.size()];
            for (int texel = from; texel < to; texel++) {
                path.moveTo(texel);
                Arrays.fill(sums, 0);
                for (int sample = 0; sample < samples; sample++) {
                    addPath(path, all, sums);
                }
                for (int i = 0; i < sums.length; i++) {
                    lightmaps.get(i / 3).rgb()[3 * texel + i % 3] = (float) (sums[i] / samples);
                }
            }
        });
        return lightmaps;
    }

    private static void addPath(LightPath path, Source[] sources, double[] sums) {
        path.start();
        while (path.advance()) {
            for (Source source : sources) {
                float irradiance = source.emitter.irradiance(path.hit, path.caster);
                if (irradiance > 0) {
                    sums[3 * source.lighting] += path.red * irradiance * source.color.x();
                    sums[3 * source.lighting + 1] += path.green * irradiance * source.color.y();
                    sums[3 * source.lighting + 2] += path.blue * irradiance * source.color.z();
                }
            }
        }
    }
}
