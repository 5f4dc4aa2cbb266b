package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.fit.regional.KeyframeFit;
import afterglow.fit.regional.PatchLight;
import afterglow.fit.regional.RidingLight;
import afterglow.measure.PatchDrawer;
import afterglow.measure.Patches;
import afterglow.measure.PointLayout;
import afterglow.polish.OriginRepair;
import afterglow.scene.Lighting;
import afterglow.scene.Moment;
import afterglow.store.Store;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import afterglow.trace.Origins;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** {@link Method.Traced} for a model that moves: an operator for each keyframe, and one basis for all. docs/animation.md explains it. */
record KeyframePipeline(Plan plan, Method.Traced method, Store store, Schedule schedule) implements Pipeline.InShares {
    /** A keyframe gets this share of the samples. The basis sees the paths of all keyframes, and a link those of a whole region. */
    private static final int SAMPLES_DIVISOR = 3;

    /** The basis is fitted to the light on so many patches for each region, whatever the points are. */
    private static final int PATCHES_PER_REGION = 24;

    private static final int MIN_PATCHES = 2048;

    private record FitBasis(
            String operators, PointTasks.SurveyCells survey, List<Lighting> lightings, Method.Regional options) {}

    private record LinkRegions(FitBasis basis, PointTasks.DrawPatches patches, int links) {}

    static List<Step.Planned> steps(Plan plan, Method.Traced method, Store store) {
        FitBasis basis = basisOf(plan, method);
        boolean fitted = store.has(basis);
        boolean linked = store.has(new LinkRegions(basis, PointTasks.patches(plan), method.links()));
        List<Step.Planned> steps = new ArrayList<>(PointTasks.steps(plan, store, Stage.DIRECT));
        steps.addAll(List.of(
                Step.FINE_PATCHES.in(Stage.DIRECT, fitted),
                Step.KEYFRAME_PATHS.in(
                        Stage.TRACE,
                        fitted ? 1 : store.keptShare(LIGHT, plan.timeline().keyframes())),
                Step.GRAPH.in(Stage.FIT, fitted || store.has(plan.graph())),
                Step.BASIS.in(Stage.FIT, fitted),
                Step.PATCH_LIGHT.in(Stage.FIT, linked),
                Step.KEYFRAME_LINKS.in(Stage.FIT, linked)));
        return steps;
    }

    /** The paths of a texel in all keyframes together. */
    static long pathsInAll(Plan plan) {
        return (long) plan.timeline().keyframes() * pathsPerKeyframe(plan);
    }

    private static int pathsPerKeyframe(Plan plan) {
        int share = Math.ceilDiv(
                plan.samples(), Math.min(SAMPLES_DIVISOR, plan.timeline().keyframes()));
        return Texels.SITES * Math.ceilDiv(share, Texels.SITES);
    }

    private static FitBasis basisOf(Plan plan, Method.Traced method) {
        return new FitBasis(plan.key(), PointTasks.patches(plan).survey(), plan.lightings(), method.basis());
    }

    @Override
    public Fitted fit() {
        // 1. Gather the cells that are lit alike, in all poses, into patches. They ride on the skin.
        Patches patches = PointTasks.draw(plan, store, schedule);

        // 2. Trace each keyframe's operator, and fit one basis to the light that all of them give.
        FitBasis basis = basisOf(plan, method);
        KeyframeFit fit = store.get(basis, () -> fitBasis(basis));

        // 3. Link the regions to the patches, once for each keyframe.
        return store.get(new LinkRegions(basis, PointTasks.patches(plan), method.links()), () -> {
            PatchLight light = lightOn(patches, schedule.start(Step.PATCH_LIGHT));
            return fit.link(light, operators(), method.links(), store.workers(), schedule.start(Step.KEYFRAME_LINKS));
        });
    }

    private KeyframeFit fitBasis(FitBasis task) {
        Iterator<Progress> steps = schedule.start(Step.FINE_PATCHES).steps(1, 1);
        Patches fine = new PatchDrawer(
                        store.get(task.survey, schedule.of(Step.FINE_PATCHES).still()))
                .draw(
                        PointLayout.AUTOMATIC,
                        Math.max(MIN_PATCHES, PATCHES_PER_REGION * task.options.regions()),
                        1,
                        store.workers(),
                        steps.next());
        var sketch = new KeyframeFit.Sketch(
                lightOn(fine, steps.next()), plan.lightings(), texels().count(), task.options.elements());
        sketch.add(operators(), store.workers(), schedule.start(Step.KEYFRAME_PATHS));
        return new KeyframeFit(
                task.options,
                sketch,
                store.get(plan.graph(), schedule.start(Step.GRAPH)),
                store.workers(),
                schedule.start(Step.BASIS));
    }

    private PatchLight lightOn(Patches patches, Progress progress) {
        return RidingLight.of(patches, plan.asset().scene(), plan.lightings(), store.workers(), progress);
    }

    /** The survey of a moving model is not kept on disk, so there is nothing to share out. */
    @Override
    public void shade() {}

    @Override
    public void trace() {
        List<KeyframeFit.Keyframe> keyframes = operators();
        Progress progress = schedule.start(Step.KEYFRAME_PATHS);
        for (int keyframe = 0; keyframe < keyframes.size(); keyframe++) {
            if (store.share().has(keyframe)) {
                var _ = keyframes.get(keyframe).operator(progress.slice(keyframe, keyframes.size()));
            }
        }
    }

    /** Each is one piece of the store, and is in memory only while it is used. */
    private List<KeyframeFit.Keyframe> operators() {
        int paths = pathsPerKeyframe(plan);
        List<KeyframeFit.Keyframe> keyframes = new ArrayList<>();
        for (Moment moment : plan.timeline()
                .moments(Objects.requireNonNull(plan.asset().model().motion()))) {
            int number = keyframes.size();
            keyframes.add(progress -> OperatorWords.read(store.keep(
                    LIGHT + number, () -> OperatorWords.of(trace(moment, paths, plan.pathSeed() + number, progress)))));
        }
        return keyframes;
    }

    private Operator trace(Moment moment, int paths, long seed, Progress progress) {
        TraceScene posed = plan.asset().scene().at(moment);
        return new OperatorTracer(
                        store.get(PointTasks.cells(plan), progress.still()).on(posed),
                        originsIn(posed, progress.part(0, 0.3)),
                        paths,
                        false,
                        seed)
                .trace(
                        store.inMemory(),
                        LIGHT,
                        (from, to, reflected, rays) ->
                                schedule.listener().traced(texels().coverage(), from, to, reflected, rays),
                        progress.part(0.3, 1));
    }

    /** Buried texels are repaired, but none is lifted to a curved surface: skinning bends the normals of flat faces too. */
    private Origins originsIn(TraceScene posed, Progress progress) {
        Baker.Unwrapped atlas = store.get(plan.atlas(), progress.still());
        return Origins.of(
                plan.origins().repaired()
                        ? OriginRepair.unbury(posed, atlas.model(), atlas.texels(), store.workers(), progress)
                        : atlas.texels());
    }

    private Texels texels() {
        return store.get(plan.atlas(), Progress.NONE).texels();
    }
}
