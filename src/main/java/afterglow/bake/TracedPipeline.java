package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.regional.PatchLight;
import afterglow.fit.regional.PatchLighter;
import afterglow.fit.regional.TracedFit;
import afterglow.measure.PatchDrawer;
import afterglow.measure.Patches;
import afterglow.measure.PointLayout;
import afterglow.measure.Survey;
import afterglow.polish.TexelGraph;
import afterglow.project.Setting;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import afterglow.trace.Origins;
import java.util.Iterator;
import java.util.List;

/** {@link Method.Traced}, step by step. docs/architecture.md explains each. */
record TracedPipeline(Plan plan, Method.Traced method, Store store, BakeListener listener) implements Pipeline {
    /** The basis is fitted to the light on so many patches, whatever the points are. */
    private static final double PATCHES_PER_PIXEL = 1 / 32.0;

    private static final int MIN_PATCHES = 2048;

    @Override
    public Fitted fit() {
        // 1. Cut the surface into cells, and find out how much light each passes on.
        PointTasks.DrawPatches draw = PointTasks.patches(plan);
        store.get(draw.survey().traffic(), listener.of(Stage.POINTS));

        // 2. Shade the cells under the lightings, and gather those that are lit alike into patches, one for each point.
        store.pieces().retain(PointTasks.SURVEY, draw.survey().key());

        Patches patches = store.get(draw, listener.of(Stage.DIRECT));

        // 3. Trace the operator from cells to texels. No light is shaded.
        TraceOperator operator = operator();
        store.get(operator, () -> trace(operator));

        // 4. Fit regions and their basis to the light that the operator gives under the lightings.
        Iterator<Progress> steps = listener.of(Stage.FIT).steps(12, 1, 3);
        var fitBasis = new FitBasis(operator, draw.survey(), plan.lightings(), method.basis());
        Progress fitting = steps.next();
        TracedFit fit = store.get(fitBasis, () -> fitBasis(fitBasis, fitting));

        // 5. Link each region to the patches, finely where that matters to it and coarsely elsewhere.
        return store.get(new LinkRegions(fitBasis, draw, method.links()), () -> {
            PatchLight light = store.get(new StartLighting(plan.asset(), plan.lightings()), this::newLighter)
                    .light(patches, store.workers(), steps.next());
            return fit.link(light, method.links(), store.workers(), steps.next());
        });
    }

    private record LinkRegions(FitBasis basis, PointTasks.DrawPatches patches, int links) {}

    private record StartLighting(Asset asset, List<Lighting> lightings) {}

    private PatchLighter newLighter() {
        return new PatchLighter(plan.asset().scene(), plan.lightings());
    }

    @Override
    public void shade() {
        store.get(PointTasks.patches(plan).survey(), listener.of(Stage.DIRECT));
    }

    @Override
    public void trace() {
        trace(operator());
    }

    static int basisPatches(int resolution) {
        return Math.clamp((long) (PATCHES_PER_PIXEL * resolution * resolution), MIN_PATCHES, Setting.POINTS.max());
    }

    private record TraceOperator(
            AtlasTasks.PlaceOrigins origins, PointTasks.CutCells cells, int samples, boolean withSlopes, long seed) {}

    private TraceOperator operator() {
        return new TraceOperator(
                plan.origins(),
                PointTasks.cells(plan),
                plan.samples(),
                method.basis().withSlopes(),
                plan.pathSeed());
    }

    private record FitBasis(
            TraceOperator operator, PointTasks.SurveyCells survey, List<Lighting> lightings, Method.Regional options) {}

    private Operator trace(TraceOperator task) {
        Iterator<Progress> steps = listener.of(Stage.TRACE).steps(1, 15);
        Progress preparing = steps.next();
        Origins origins = store.get(task.origins, preparing);
        return new OperatorTracer(
                        store.get(task.cells, preparing.part(1, 1)), origins, task.samples, task.withSlopes, task.seed)
                .trace(
                        store,
                        LIGHT,
                        (from, to, reflected, rays) ->
                                listener.traced(origins.texels().coverage(), from, to, reflected, rays),
                        steps.next());
    }

    private TracedFit fitBasis(FitBasis task, Progress progress) {
        Iterator<Progress> steps = progress.steps(1, 1, 1, 12);
        Workers workers = store.workers();
        TexelGraph graph = store.get(new AtlasTasks.JoinTexels(task.operator.origins), steps.next());
        Survey survey = store.get(task.survey, progress.still());
        Patches fine = new PatchDrawer(survey)
                .draw(
                        PointLayout.AUTOMATIC,
                        basisPatches(task.operator.origins.atlas().resolution()),
                        1,
                        workers,
                        steps.next());
        PatchLight light = newLighter().light(fine, workers, steps.next());
        return new TracedFit(
                task.options,
                store.get(task.operator, () -> trace(task.operator)),
                graph,
                survey.spaces(),
                light,
                task.lightings,
                workers,
                steps.next());
    }
}
