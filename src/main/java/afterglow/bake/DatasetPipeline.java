package afterglow.bake;

import afterglow.algebra.Dataset;
import afterglow.asset.Asset;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.Training;
import afterglow.fit.paper.PaperFit;
import afterglow.fit.regional.LearnedFit;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.Patches;
import afterglow.measure.PointTree;
import afterglow.polish.Polisher;
import afterglow.polish.TexelGraph;
import afterglow.project.Setting;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.ManyLightTracer;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** {@link Method.Paper} and {@link Method.Learned}, which both fit a dataset: every texel under every training lighting. */
record DatasetPipeline(Plan plan, Store store, Schedule schedule) implements Pipeline.InShares {
    static List<Step.Planned> steps(Plan plan, Store store, int texels) {
        boolean fitted = plan.method() instanceof Method.Learned learned && store.has(basisOf(plan, learned));
        double traced = fitted ? 1 : store.keptShare(LIGHT, StoredDataset.pieceCount(plan, texels));
        boolean firstPoseTraced = traced * plan.poses() >= 1;
        List<Step.Planned> steps = new ArrayList<>(
                PointTasks.hasPatches(plan)
                        ? PointTasks.steps(plan, store, Stage.POINTS)
                        : List.of(Step.PATCHES.in(Stage.POINTS, false)));
        steps.addAll(List.of(
                Step.TRAINING.in(Stage.POINTS, false),
                Step.ORIGINS.in(Stage.DIRECT, firstPoseTraced || store.has(plan.origins())),
                Step.SHADE.in(Stage.DIRECT, firstPoseTraced ? 1 : DatasetTracer.shadedShare(plan, store)),
                Step.PATHS.in(Stage.TRACE, traced),
                Step.GRAPH.in(Stage.FIT, store.has(plan.graph())),
                Step.BASIS.in(Stage.FIT, fitted)));
        if (plan.method() instanceof Method.Learned) {
            steps.add(Step.LINKS.in(Stage.FIT, false));
        }
        return steps;
    }

    @Override
    public Fitted fit() {
        Fitted fitted = switch (plan.method()) {
            case Method.Paper paper -> fit(paper);
            case Method.Learned learned -> fit(learned);
            case Method.Traced _ -> throw new IllegalStateException("Traced links have no dataset");
        };
        store.pieces().delete(DatasetTracer.SHADED);
        return fitted;
    }

    private Fitted fit(Method.Paper method) {
        // 1. Place the points, and measure the lightings at them.
        if (PointTasks.hasPatches(plan)) {
            PointTasks.draw(plan, store, schedule);
        }
        var fit =
                new PaperFit(method, texels(), train(PointTasks.inLayoutOrder(plan, store, schedule.of(Step.PATCHES))));
        if (fit.skippedLightings() > 0) {
            schedule.listener()
                    .warning(
                            fit.skippedLightings() + " of " + plan.lightings().size()
                                    + " lightings barely reach the measurement points and were left out."
                                    + " If that is many, keep the lights in front of the model's faces, or add points where they land.");
        }

        // 2. Trace the lightings' lightmaps.
        trace();

        // 3. Take their principal components, and regress the coefficients on what the points measured.
        Polisher polisher = plan.graph().polisher(method.polish(), store, schedule.start(Step.GRAPH));
        return fit.fit(
                receiver -> dataset().view(receiver, method.gammas().of(receiver)),
                polisher,
                store,
                schedule.start(Step.BASIS));
    }

    private Fitted fit(Method.Learned method) {
        // 1. Draw the patches, and measure the lightings at their points.
        Patches patches = PointTasks.draw(plan, store, schedule);
        Training training = train(patches.points().withShadows(plan.settings().isOn(Setting.SHADOWED_POINTS)));

        // 2. Trace the lightings' lightmaps, and fit regions and their basis to them.
        LearnedFit fit = store.get(basisOf(plan, method), () -> fitBasis(method));

        // 3. Regress the regions' coefficients on the light of a few hundred runs of points.
        PointTree tree = patches.tree();
        int[] cut = tree.cut(Method.Learned.MAX_SOURCES);
        var sources = new Sources(
                Arrays.stream(cut).map(node -> tree.firsts()[node]).toArray(),
                Arrays.stream(cut).map(node -> tree.counts()[node]).toArray());
        return fit.link(method, training, sources, schedule.start(Step.LINKS));
    }

    private record Train(MeasurementPoints points, Asset asset, List<Lighting> lightings, int keyframes)
            implements Task<Training> {
        @Override
        public Training compute(Store store, Progress progress) {
            return Training.of(points, lightings, asset.scene(), keyframes, store.workers(), progress);
        }
    }

    private record FitBasis(String datasetKey, Method.Regional options, Method.Gammas gammas) {}

    private static FitBasis basisOf(Plan plan, Method.Learned method) {
        return new FitBasis(plan.key(), method.basis(), method.gammas());
    }

    private Training train(MeasurementPoints points) {
        return store.get(
                new Train(
                        points, plan.asset(), plan.lightings(), plan.settings().whole(Setting.KEYFRAMES)),
                schedule.start(Step.TRAINING));
    }

    private LearnedFit fitBasis(Method.Learned method) {
        trace();
        TexelGraph graph = store.get(plan.graph(), schedule.start(Step.GRAPH));
        Progress progress = schedule.start(Step.BASIS);
        Supplier<ManyLightTracer> again = () -> tracer().inPose(0, store, progress.still(), progress.still());
        Store once = new Store(store.workers());
        var lightmaps = new LearnedFit.Lightmaps() {
            @Override
            public Dataset of(Receiver receiver) {
                return dataset().view(receiver, method.gammas().of(receiver));
            }

            /** Slopes would make the dataset four times as large, so they are traced as they are read. */
            @Override
            public Dataset slope(Receiver receiver, int axis) {
                ManyLightTracer tracer = once.get(plan.key(), again);
                return new Dataset(receiver.count(), 3 * plan.lightings().size(), (from, to, values) -> {
                    float[] traced =
                            tracer.traceSlope(receiver.from() + from, receiver.from() + to, plan.pathSeed(), axis);
                    System.arraycopy(traced, 0, values, 0, traced.length);
                });
            }
        };
        return new LearnedFit(method.basis(), lightmaps, graph, store.workers(), progress);
    }

    @Override
    public void shade() {
        tracer().shade(schedule.listener().of(Stage.DIRECT));
    }

    @Override
    public void trace() {
        tracer().trace(schedule);
    }

    private Texels texels() {
        return store.get(plan.atlas(), Progress.NONE).texels();
    }

    private StoredDataset dataset() {
        return StoredDataset.of(plan, store);
    }

    private DatasetTracer tracer() {
        return new DatasetTracer(plan, dataset(), store);
    }
}
