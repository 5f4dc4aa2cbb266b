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
import afterglow.project.Setting;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.ManyLightTracer;
import afterglow.transfer.Sources;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** {@link Method.Paper} and {@link Method.Learned}, which both fit a dataset: every texel under every training lighting. */
record DatasetPipeline(Plan plan, Store store, BakeListener listener) implements Pipeline {
    /** Of the time that a learned fit takes. */
    private static final double BASIS_SHARE = 0.8;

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
        Iterator<Progress> placing = listener.of(Stage.POINTS).steps(1, 1);
        var fit = new PaperFit(
                method, texels(), train(PointTasks.inLayoutOrder(plan, store, placing.next()), placing.next()));
        if (fit.skippedLightings() > 0) {
            listener.warning(
                    fit.skippedLightings() + " of " + plan.lightings().size()
                            + " lightings barely reach the measurement points and were left out."
                            + " If that is many, keep the lights in front of the model's faces, or add points where they land.");
        }

        // 2. Trace the lightings' lightmaps.
        trace();

        // 3. Take their principal components, and regress the coefficients on what the points measured.
        Progress fitting = listener.of(Stage.FIT);
        return fit.fit(
                receiver -> dataset().view(receiver, method.gammas().of(receiver)),
                plan.graph().polisher(method.polish(), store, fitting.still()),
                store,
                fitting);
    }

    private Fitted fit(Method.Learned method) {
        // 1. Draw the patches, and measure the lightings at their points.
        Iterator<Progress> placing = listener.of(Stage.POINTS).steps(1, 1);
        PointTasks.DrawPatches draw = PointTasks.patches(plan);
        store.pieces().retain(PointTasks.SURVEY, draw.survey().key());
        Patches patches = store.get(draw, placing.next());
        Training training =
                train(patches.points().withShadows(plan.settings().isOn(Setting.SHADOWED_POINTS)), placing.next());

        // 2. Trace the lightings' lightmaps, and fit regions and their basis to them.
        LearnedFit fit = store.get(new FitBasis(plan.key(), method.basis(), method.gammas()), () -> fitBasis(method));

        // 3. Regress the regions' coefficients on the light of a few hundred runs of points.
        PointTree tree = patches.tree();
        int[] cut = tree.cut(Method.Learned.MAX_SOURCES);
        var sources = new Sources(
                Arrays.stream(cut).map(node -> tree.firsts()[node]).toArray(),
                Arrays.stream(cut).map(node -> tree.counts()[node]).toArray());
        return fit.link(
                method,
                training,
                sources,
                fraction -> listener.progress(Stage.FIT, BASIS_SHARE + (1 - BASIS_SHARE) * fraction));
    }

    private record Train(MeasurementPoints points, Asset asset, List<Lighting> lightings, int keyframes)
            implements Task<Training> {
        @Override
        public Training compute(Store store, Progress progress) {
            return Training.of(points, lightings, asset.scene(), keyframes, store.workers(), progress);
        }
    }

    private record FitBasis(String datasetKey, Method.Regional options, Method.Gammas gammas) {}

    private Training train(MeasurementPoints points, Progress progress) {
        return store.get(
                new Train(
                        points, plan.asset(), plan.lightings(), plan.settings().whole(Setting.KEYFRAMES)),
                progress);
    }

    private LearnedFit fitBasis(Method.Learned method) {
        trace();
        Progress progress = listener.of(Stage.FIT).part(0, BASIS_SHARE);
        Supplier<ManyLightTracer> again = () -> tracer().inPose(0, store, progress.still());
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
        return new LearnedFit(
                method.basis(), lightmaps, store.get(plan.graph(), progress.still()), store.workers(), progress);
    }

    @Override
    public void shade() {
        tracer().shade(listener.of(Stage.DIRECT));
    }

    @Override
    public void trace() {
        tracer().trace(listener);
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
