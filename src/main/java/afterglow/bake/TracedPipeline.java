package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.regional.ExpectedLight;
import afterglow.fit.regional.PatchLight;
import afterglow.fit.regional.PatchLighter;
import afterglow.fit.regional.TracedFit;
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
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** {@link Method.Traced}, step by step. docs/method.md explains each. */
record TracedPipeline(Plan plan, Method.Traced method, Store store, Schedule schedule) implements Pipeline {
    /** The basis is fitted to the light on at least so many patches, however few the points are. */
    private static final double PATCHES_PER_PIXEL = 1 / 32.0;

    private static final int MIN_PATCHES = 2048;

    /** As in {@code production}. */
    private static final int SUPERSAMPLING = 4;

    static List<Step.Planned> steps(Plan plan, Method.Traced method, Store store, int texels) {
        FitBasis basis = basisOf(plan, method);
        boolean traced = store.has(basis.operator);
        int pieces = Math.ceilDiv(texels, OperatorTracer.pieceTexels(texels, plan.samples()));
        var regions = new LinkRegions(new LightPatches(basis, PointTasks.patches(plan)), method.links());
        var probes = new ProbeTasks(plan, method, store);
        List<Step.Planned> steps = new ArrayList<>(PointTasks.steps(plan, store, Stage.DIRECT));
        steps.addAll(List.of(
                Step.ORIGINS.in(Stage.TRACE, traced || store.has(plan.origins())),
                Step.PATHS.in(Stage.TRACE, traced ? 1 : store.keptShare(LIGHT, pieces))));
        steps.addAll(probes.tracingSteps());
        steps.addAll(List.of(
                Step.GRAPH.in(Stage.FIT, store.has(basis) || store.has(plan.graph())),
                Step.FINE_PATCHES.in(Stage.FIT, store.has(basis)),
                Step.BASIS.in(Stage.FIT, store.has(basis)),
                Step.PATCH_LIGHT.in(Stage.FIT, store.has(regions.light)),
                Step.LINKS.in(Stage.FIT, store.has(regions))));
        steps.addAll(probes.linkingSteps(regions));
        return steps;
    }

    @Override
    public Fitted fit() {
        // 1. Cut the surface into cells, and find out how much light each passes on.
        // 2. Shade the cells under the lightings, and gather those that are lit alike into patches, one for each point.
        Patches drawn = PointTasks.draw(plan, store, schedule);

        // 3. Trace the operator from cells to texels and to probes. No light is shaded.
        FitBasis basis = basisOf(plan, method);
        Operator operator = store.get(basis.operator, () -> trace(basis.operator));
        var probes = new ProbeTasks(plan, method, store);
        Optional<ProbeTasks.Traced> air = probes.trace(schedule);

        // 4. Fit regions and their basis to the light that the operator gives under the lightings.
        TracedFit fit = store.get(basis, () -> fitBasis(basis, operator));

        // 5. Link each region and probe to the patches, finely where that matters to it and coarsely elsewhere.
        var regions = new LinkRegions(new LightPatches(basis, PointTasks.patches(plan)), method.links());
        Progress lighting = schedule.start(Step.PATCH_LIGHT);
        PatchLight light = store.get(regions.light, () -> lighter().light(drawn, store.workers(), lighting));
        // The lighter moves the samples, and the bake must hold them where they were lit.
        Patches patches = light.patches();
        ExpectedLight expected = store.get(
                new ExpectLight(regions.light), () -> fit.expect(light, store.workers(), lighting.part(1, 1)));
        Fitted fitted = store.get(
                regions,
                () -> fit.link(patches, expected, method.links(), store.workers(), schedule.start(Step.LINKS)));
        return air.map(traced -> probes.link(
                        traced,
                        regions,
                        patches,
                        progress -> fit.expectInTheAir(light, expected, store.workers(), progress),
                        schedule.start(Step.PROBE_LINKS)))
                .map(linked -> fitted.with(fitted.transfer().withProbes(linked)))
                .orElse(fitted);
    }

    private record LightPatches(FitBasis basis, PointTasks.DrawPatches patches) {}

    private record ExpectLight(LightPatches light) {}

    private record LinkRegions(LightPatches light, int links) {}

    private record StartLighting(Asset asset, List<Lighting> lightings) {}

    private PatchLighter lighter() {
        return store.get(
                new StartLighting(plan.asset(), plan.lightings()),
                () -> new PatchLighter(plan.asset().scene(), plan.lightings()));
    }

    /**
     * They do not follow an artist's edits, so those leave the basis alone. Without edits they are nearly the points' own patches,
     * and the two share the work of drawing and lighting them.
     */
    static int basisPatches(Plan plan) {
        long least = Math.max(
                MIN_PATCHES, (long) (PATCHES_PER_PIXEL * Math.pow(plan.atlas().resolution(), 2)));
        return (int) Math.min(
                Setting.POINTS.max(),
                Math.max(least, Patches.roughly(plan.settings().whole(Setting.POINTS))));
    }

    private record TraceOperator(
            AtlasTasks.PlaceOrigins origins,
            PointTasks.CountTraffic traffic,
            int samples,
            boolean withSlopes,
            long seed) {}

    private record FitBasis(
            TraceOperator operator,
            PointTasks.SurveyCells survey,
            int patches,
            List<Lighting> lightings,
            Method.Regional options) {}

    private static FitBasis basisOf(Plan plan, Method.Traced method) {
        var operator = new TraceOperator(
                plan.origins(),
                PointTasks.traffic(plan),
                plan.samples(),
                method.basis().withSlopes(),
                plan.pathSeed());
        return new FitBasis(
                operator, PointTasks.patches(plan).survey(), basisPatches(plan), plan.lightings(), method.basis());
    }

    private Operator trace(TraceOperator task) {
        Origins origins = store.get(task.origins, schedule.start(Step.ORIGINS));
        Progress tracing = schedule.start(Step.PATHS);
        return new OperatorTracer(
                        store.get(task.traffic.cells(), tracing.still()),
                        store.get(new PointTasks.IndexTails(task.traffic), tracing.still()),
                        origins,
                        task.samples,
                        task.withSlopes,
                        task.seed)
                .trace(
                        store,
                        LIGHT,
                        (from, to, reflected, rays) ->
                                schedule.listener().traced(origins.texels().coverage(), from, to, reflected, rays),
                        tracing);
    }

    private TracedFit fitBasis(FitBasis task, Operator operator) {
        Workers workers = store.workers();
        TexelGraph graph = store.get(plan.graph(), schedule.start(Step.GRAPH));
        Progress progress = schedule.start(Step.FINE_PATCHES);
        Iterator<Progress> steps = progress.steps(1, 4);
        Survey survey = store.get(task.survey, progress.still());
        Patches fine = store.get(new PointTasks.StartDrawing(task.survey), progress.still())
                .draw(PointLayout.AUTOMATIC, task.patches, SUPERSAMPLING, workers, steps.next());
        PatchLight light = lighter().light(fine, workers, steps.next());
        return new TracedFit(
                task.options,
                operator,
                graph,
                survey.spaces(),
                light,
                task.lightings,
                workers,
                schedule.start(Step.BASIS));
    }
}
