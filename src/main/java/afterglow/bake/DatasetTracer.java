package afterglow.bake;

import afterglow.atlas.Coverage;
import afterglow.base.Bfloat16;
import afterglow.base.Progress;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.store.PieceOrder;
import afterglow.store.Share;
import afterglow.store.Store;
import afterglow.trace.ManyLightTracer;
import afterglow.trace.Origins;
import afterglow.trace.TraceScene;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Traces the store's share of the pieces of a dataset that are not there yet. */
record DatasetTracer(Plan plan, StoredDataset dataset, Store store) {
    /** The shaded cells and strands are kept under this prefix until the dataset is fitted. */
    static final String SHADED = "shaded-";

    private static final int PATHS_PER_TASK = 32_768;
    private static final int MAX_TEXELS_PER_TASK = 64;

    void shade(Progress progress) {
        for (int pose = 0; pose < plan.poses(); pose++) {
            Optional<Share> own = store.share().ofPose(pose, plan.poses());
            if (own.isPresent()) {
                Progress shading = progress.slice(pose, plan.poses());
                inPose(pose, store.limitedTo(own.get()), shading.still(), shading);
            }
        }
    }

    /** How much of the first pose's shading the store has. */
    static double shadedShare(Plan plan, Store store) {
        Model model = plan.asset().model();
        int arrays = model.meshes().isEmpty() || model.strands().isEmpty() ? 1 : 2;
        return store.keptShare(SHADED + "0-", arrays * Store.PIECES);
    }

    /** The first pose's shading has steps of its own. That of the others counts as tracing. */
    void trace(Schedule schedule) {
        long rays = 0;
        for (int pose = 0; pose < plan.poses(); pose++) {
            Progress tracing = schedule.of(Step.PATHS).slice(pose, plan.poses());
            Progress placing = pose == 0 ? schedule.start(Step.ORIGINS) : tracing.still();
            Progress shading = pose == 0 ? schedule.of(Step.SHADE) : tracing.still();
            Optional<Share> own = store.share().ofPose(pose, plan.poses());
            Set<Integer> missing = dataset.missing(
                    pose, piece -> own.isPresent() && own.get().has(piece), store.workers(), placing.still());
            if (!missing.isEmpty()) {
                ManyLightTracer tracer = inPose(pose, store.limitedTo(Share.ALL), placing, shading);
                tracePieces(pose, missing, tracer, tracing, rays, schedule.listener());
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
        Coverage coverage = store.get(plan.atlas(), progress.still()).texels().coverage();
        int width = dataset.columnsOf(pose);
        int grain = Math.clamp(
                PATHS_PER_TASK / plan.samples() / plan.asset().scene().pathCost(), 1, MAX_TEXELS_PER_TASK);
        PieceOrder.forEach(
                store.workers(),
                coverage.texelCount(),
                dataset.pieceTexels(),
                grain,
                progress,
                (first, end, inSteps) -> {
                    if (missing.contains(first)) {
                        short[] encoded = new short[(end - first) * width];
                        inSteps.accept((from, to) -> {
                            float[] values = tracer.trace(from, to, plan.pathSeed() + pose);
                            int at = (from - first) * width;
                            for (int i = 0; i < values.length; i++) {
                                encoded[at + i] = Bfloat16.encode(values[i]);
                            }
                            listener.traced(coverage, from, to, values, raysBefore + tracer.rayCount());
                        });
                        dataset.write(pose, first, encoded);
                    }
                });
    }

    /** Shades the share of a pose's cells and strands that {@code shaded} has. */
    ManyLightTracer inPose(int pose, Store shaded, Progress placing, Progress shading) {
        List<Lighting> lightings = plan.lightingsOf(pose);
        TraceScene scene = plan.asset().scene().at(lightings.getFirst().time());
        Origins origins = scene.equals(plan.asset().scene())
                ? store.get(plan.origins(), placing)
                : plan.origins().in(scene, store, placing);
        return new ManyLightTracer(scene, origins, lightings, plan.samples(), shaded, SHADED + pose + "-", shading);
    }
}
