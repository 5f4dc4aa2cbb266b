package afterglow.trace;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plain, unbiased path tracer with a shadow ray to every light at every hit. It judges everything else. */
public final class ReferenceTracer {
    /** Keeps a task to some milliseconds, so that cancelling is prompt. */
    private static final int PATHS_PER_TASK = 4096;

    private static final int MAX_VALUES_IN_MEMORY = 1 << 26;

    private final TraceScene scene;
    private final Texels texels;
    private final Workers workers;
    private final int[] selection;
    private final Coverage coverage;

    record Source(Emitter emitter, Vec3 color, int lighting) {
        static Source[] of(List<Lighting> lightings, TraceScene scene) {
            return IntStream.range(0, lightings.size())
                    .boxed()
                    .flatMap(i -> lightings.get(i).lights().stream()
                            .map(light -> new Source(scene.emitter(light), light.color(), i)))
                    .toArray(Source[]::new);
        }
    }

    public ReferenceTracer(TraceScene scene, Texels texels, Workers workers) {
        this(scene, texels, IntStream.range(0, texels.count()).toArray(), workers);
    }

    /** Traces some of the texels only. */
    public ReferenceTracer(TraceScene scene, Texels texels, int[] selection, Workers workers) {
        this.selection = selection;
        coverage = texels.coverage().select(selection);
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

    /** Hands over what {@link #trace} gives for each lighting, with its index. Those of one pose follow the same paths. */
    public void traceEach(
            List<Lighting> lightings, int samples, long seed, Progress progress, ObjIntConsumer<Lightmap> results) {
        int batch = Math.max(1, MAX_VALUES_IN_MEMORY / (3 * selection.length));
        double count = lightings.size();
        for (int from = 0, to = 0; from < count; from = to) {
            while (to < count
                    && to < from + batch
                    && (scene.model().clip() == null || lightings.get(to).isAtTimeOf(lightings.get(from)))) {
                to++;
            }
            List<Lightmap> lightmaps =
                    traceBatch(lightings.subList(from, to), samples, seed, progress.part(from / count, to / count));
            for (int i = from; i < to; i++) {
                results.accept(lightmaps.get(i - from), i);
            }
        }
    }

    /** All the light of the model's own emission, the direct part too, since no engine light stands for it. */
    public Lightmap traceEmission(int samples, long seed, Progress progress) {
        var emitter = new MeshEmitter(scene);
        return run(
                        scene,
                        () -> new MeshEmitter(emitter)
                                .withRays(scene).stream()
                                        .map(way -> new Source(way, Vec3.ONE, 0))
                                        .toArray(Source[]::new),
                        1,
                        true,
                        samples,
                        seed,
                        progress)
                .getFirst();
    }

    private List<Lightmap> traceBatch(List<Lighting> lightings, int samples, long seed, Progress progress) {
        Source[] sources = Source.of(lightings, scene);
        return run(
                scene.at(lightings.getFirst().time()), () -> sources, lightings.size(), false, samples, seed, progress);
    }

    private List<Lightmap> run(
            TraceScene posed,
            Supplier<Source[]> sourcesOfTask,
            int count,
            boolean withDirect,
            int samples,
            long seed,
            Progress progress) {
        List<Lightmap> lightmaps =
                Stream.generate(() -> Lightmap.black(coverage)).limit(count).toList();
        Outputs outputs = Outputs.in((from, to) -> lightmaps.stream()
                .map(lightmap -> MemorySegment.ofArray(lightmap.rgb())
                        .asSlice(3L * Float.BYTES * from, 3L * Float.BYTES * (to - from)))
                .toList());
        int grain = Math.max(1, PATHS_PER_TASK / samples / scene.pathCost());
        workers.shareRanges("lightmaps", selection.length, grain, progress, outputs, (from, to) -> {
            var path = new TexelPath(posed, Origins.of(texels), seed);
            Source[] sources = sourcesOfTask.get();
            var light = new LightSample();
            double[] sums = new double[3 * count];
            for (int texel = from; texel < to; texel++) {
                path.moveTo(selection[texel]);
                Arrays.fill(sums, 0);
                for (int sample = 0; sample < samples; sample++) {
                    path.start();
                    if (withDirect && (path.hit.strand >= 0 || path.isOnOpaqueSurface())) {
                        // Direct light is most of the glow, so its samples are spread evenly.
                        float u = Lattice.first(path.shift, sample);
                        gather(path, u, Lattice.second(path.shift, sample), sources, light, sums);
                    }
                    while (path.advance()) {
                        gather(path, sources, light, sums);
                    }
                }
                for (int i = 0; i < sums.length; i++) {
                    lightmaps.get(i / 3).rgb()[3 * texel + i % 3] = (float) (sums[i] / samples);
                }
            }
        });
        return lightmaps;
    }

    /** Adds the light at the path's hit to the RGB of each source's lighting. */
    static void gather(LightPath path, Source[] sources, LightSample light, double[] sums) {
        gather(path, path.rng.nextFloat(), path.rng.nextFloat(), sources, light, sums);
    }

    private static void gather(LightPath path, float u, float v, Source[] sources, LightSample light, double[] sums) {
        float luck = path.hit.strand < 0 ? 0 : path.rng.nextFloat();
        for (Source source : sources) {
            float cosine = source.emitter.sample(path.hit, u, v, light) ? response(path, light, luck) : 0;
            if (cosine > 0) {
                sums[3 * source.lighting] += path.red * cosine * light.red * source.color.x();
                sums[3 * source.lighting + 1] += path.green * cosine * light.green * source.color.y();
                sums[3 * source.lighting + 2] += path.blue * cosine * light.blue * source.color.z();
            }
        }
    }

    /** What the hit makes of a light's sample. A fibre colours the sample itself. */
    private static float response(LightPath path, LightSample light, float luck) {
        if (path.hit.strand < 0) {
            return light.cosineAt(path.hit, path.caster, false);
        }
        // Russian roulette: most lights lie outside the fibre's narrow lobes, and are seldom worth a shadow ray.
        float chance = path.fibre().table().worth(path.fibreEvent, light.towards);
        if (luck >= chance || !light.isVisibleFrom(path.hit, 1, path.caster)) {
            return 0;
        }
        path.fibreEvent.evaluate(path.fibre(), light.towards);
        light.red *= path.fibreEvent.result[0];
        light.green *= path.fibreEvent.result[1];
        light.blue *= path.fibreEvent.result[2];
        return (float) Math.PI / chance;
    }
}
