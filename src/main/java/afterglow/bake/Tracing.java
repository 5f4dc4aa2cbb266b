package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Bfloat16;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Dataset;
import afterglow.polish.OriginRepair;
import afterglow.project.Setting;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Origins;
import afterglow.trace.Shelf;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/** Traces the pieces of a dataset that are not there yet. */
final class Tracing {
    /** The shaded cells and strands are kept under this prefix until the dataset is whole. */
    static final String SHADED = "shaded-";

    private static final int PATHS_PER_TASK = 32_768;
    private static final int MAX_TEXELS_PER_TASK = 64;

    private final Plan plan;
    private final Baker.Unwrapped atlas;
    private final StoredDataset dataset;
    private final Workers workers;
    private final int samples;

    Tracing(Plan plan, Baker.Unwrapped atlas, StoredDataset dataset, Workers workers) {
        this.plan = plan;
        this.atlas = atlas;
        this.dataset = dataset;
        this.workers = workers;
        samples = plan.settings().whole(Setting.SAMPLES);
    }

    /** A share of the pieces. Without {@code keepShading}, an interrupted bake shades its cells again. */
    void trace(Share share, boolean keepShading, BakeListener listener) {
        double poses = plan.poses();
        long rays = 0;
        for (int index = 0; index < poses; index++) {
            int pose = index;
            Progress tracing = fraction -> listener.progress(Stage.TRACE, (pose + fraction) / poses);
            Progress shading = pose == 0 ? listener.of(Stage.DIRECT) : tracing.part(0, 0);
            Set<Integer> missing = dataset.missing(pose, piece -> share.has(pose, piece), workers, shading.part(0, 0));
            if (!missing.isEmpty()) {
                ManyLightTracer tracer = tracer(pose, keepShading ? shelf(pose) : Shelf.NONE, shading);
                tracePieces(pose, missing, tracer, tracing, rays, listener);
                rays += tracer.rayCount();
            }
        }
    }

    private void tracePieces(
            int pose,
            Set<Integer> missing,
            ManyLightTracer tracer,
            Progress progress,
            long raysBefore,
            BakeListener listener) {
        Texels texels = atlas.texels();
        int width = dataset.columnsOf(pose);
        int grain = Math.clamp(PATHS_PER_TASK / samples / plan.asset().scene().pathCost(), 1, MAX_TEXELS_PER_TASK);
        workers.forNestedRanges(texels.count(), dataset.pieceTexels(), grain, progress, (first, end, inSteps) -> {
            if (missing.contains(first)) {
                short[] encoded = new short[(end - first) * width];
                inSteps.accept((from, to) -> {
                    float[] values = tracer.trace(from, to, plan.pathSeed() + pose);
                    int at = (from - first) * width;
                    for (int i = 0; i < values.length; i++) {
                        encoded[at + i] = Bfloat16.encode(values[i]);
                    }
                    listener.traced(texels.coverage(), from, to, values, raysBefore + tracer.rayCount());
                });
                dataset.write(pose, first, encoded);
            }
        });
    }

    /** Shades a share of the cells and strands, for other processes to trace with. */
    void shade(Share share, Progress progress) {
        for (int pose = 0; pose < plan.poses(); pose++) {
            if (share.touches(pose)) {
                shade(pose, share, progress.part(pose / (double) plan.poses(), (pose + 1.0) / plan.poses()));
            }
        }
    }

    /** The pieces are listed before any is shaded, since only their sorted names number them alike in every process. */
    private void shade(int pose, Share share, Progress progress) {
        Shelf kept = shelf(pose);
        Map<String, Runnable> byName = new ConcurrentSkipListMap<>();
        tracer(
                pose,
                (name, target, compute) -> byName.put(name, () -> kept.fill(name, target, compute)),
                Progress.NONE);
        List<Runnable> all = List.copyOf(byName.values());
        int[] own = IntStream.range(0, all.size())
                .filter(piece -> share.has(pose, piece))
                .toArray();
        workers.forEach(own.length, progress, i -> all.get(own[i]).run());
    }

    private Shelf shelf(int pose) {
        return dataset.pieces().shelf(SHADED + pose + "-");
    }

    void forgetShading() {
        dataset.pieces().delete(SHADED);
    }

    private ManyLightTracer tracer(int pose, Shelf shelf, Progress progress) {
        List<Lighting> lightings = plan.lightingsOf(pose);
        TraceScene scene = plan.asset().scene().at(lightings.getFirst().time());
        Origins origins = plan.settings().isOn(Setting.REPAIR_TEXELS)
                ? OriginRepair.of(scene, atlas.model(), atlas.texels(), workers, progress.part(0, 0.1))
                : Origins.of(atlas.texels());
        return new ManyLightTracer(scene, origins, lightings, samples, shelf, workers, progress.part(0.1, 1));
    }

    /** The slopes of a still model's light along each axis, traced as they are read. */
    List<Dataset> slopes(Receiver receiver, Progress progress) {
        ManyLightTracer tracer = tracer(0, shelf(0), progress);
        return IntStream.range(0, 3)
                .mapToObj(axis ->
                        new Dataset(receiver.to() - receiver.from(), dataset.columns(), (from, to, values) -> {
                            float[] traced = tracer.traceSlope(
                                    receiver.from() + from, receiver.from() + to, plan.pathSeed(), axis);
                            System.arraycopy(traced, 0, values, 0, traced.length);
                        }))
                .toList();
    }
}
