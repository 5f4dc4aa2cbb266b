package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Digest;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.fit.Method;
import afterglow.fit.regional.ExpectedLight;
import afterglow.fit.regional.ProbeFit;
import afterglow.measure.Patches;
import afterglow.probes.Air;
import afterglow.probes.ProbePlacer;
import afterglow.probes.ProbeSites;
import afterglow.project.Setting;
import afterglow.receiver.ProbeField;
import afterglow.receiver.ProbeVolumes;
import afterglow.scenario.Region;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.AirStarts;
import afterglow.trace.AirTracer;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import afterglow.transfer.Probes;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The steps that give a traced bake its probes. Their paths and links are shares of the lightmap's, so that they add little to either. */
record ProbeTasks(Plan plan, Method.Traced method, Store store) {
    /** The names of the traced pieces start with this. */
    static final String PIECES = "probes-";

    /** Raise this whenever the same places would give other pieces, so that cached ones are not used. */
    private static final int VERSION = 2;

    private static final long PATH_STREAM = 103;
    /** Of the regions' links. */
    private static final double LINK_SHARE = 0.85;
    /** For each of the lightmap's pixels and samples. */
    private static final double PATH_SHARE = 0.1;
    /** With automatic spacing. */
    private static final int USUAL_LINKS = 160;

    static final int FEWEST_LINKS = 48;
    static final int FEWEST_ROWS = 2;
    private static final int MOST_ROWS = 64;
    private static final int FEWEST_PROBES = 32;

    /** {@code spacing} may be {@link Setting#AUTO}, for about {@code count} probes. */
    private record PlaceProbes(
            Asset asset, ProbeVolumes volumes, Optional<Region.Inside> inside, double spacing, int count)
            implements Task<Optional<ProbeField>> {
        @Override
        public Optional<ProbeField> compute(Store store, Progress progress) {
            var site = new Air.Site(asset.scene(), volumes, inside);
            OptionalDouble chosen =
                    spacing == Setting.AUTO ? ProbePlacer.spacingFor(site, count) : OptionalDouble.of(spacing);
            return chosen.isEmpty()
                    ? Optional.empty()
                    : ProbePlacer.place(site, chosen.getAsDouble(), store.workers(), progress);
        }
    }

    private record TraceProbes(PlaceProbes places, PointTasks.CountTraffic traffic, long paths, long seed) {}

    private record TraceProbeGlow(TraceProbes probes) {}

    /** {@code regions} is the key of the regions' links. */
    private record LinkProbes(TraceProbes probes, Object regions) {}

    static int usualCount(Method.Traced method) {
        return (int) Math.clamp(linksOf(method) / USUAL_LINKS, FEWEST_PROBES, ProbeField.MAX_PROBES / 8L);
    }

    static long linksOf(Method.Traced method) {
        return (long) (LINK_SHARE * method.basis().regions() * method.links());
    }

    static long pathsOf(Plan plan) {
        return (long) (PATH_SHARE * Math.pow(plan.atlas().resolution(), 2) * plan.samples());
    }

    private boolean isOn() {
        return plan.settings().isOn(Setting.PROBES);
    }

    private TraceProbes task() {
        var places = new PlaceProbes(
                plan.asset(),
                plan.recipe().probes(),
                plan.recipe().scenario().inside(),
                plan.settings().get(Setting.PROBE_SPACING),
                usualCount(method));
        return new TraceProbes(
                places,
                PointTasks.traffic(plan),
                pathsOf(plan),
                Rng.derive(plan.settings().whole(Setting.SEED), PATH_STREAM));
    }

    List<Step.Planned> tracingSteps() {
        return !isOn()
                ? List.of()
                : List.of(
                        Step.PROBE_PLACES.in(Stage.TRACE, store.has(task().places)),
                        Step.PROBE_PATHS.in(
                                Stage.TRACE, store.has(task()) ? 1 : store.keptShare(PIECES, Store.PIECES)));
    }

    List<Step.Planned> linkingSteps(Object regions) {
        return !isOn()
                ? List.of()
                : List.of(Step.PROBE_LINKS.in(Stage.FIT, store.has(new LinkProbes(task(), regions))));
    }

    /** Places and paths. Empty if there are no probes. */
    Optional<Traced> trace(Schedule schedule) {
        if (!isOn()) {
            store.pieces().delete(PIECES);
            return Optional.empty();
        }
        TraceProbes task = task();
        return store.get(task.places, schedule.start(Step.PROBE_PLACES)).map(field -> {
            int rows = Math.clamp(task.paths / AirStarts.PATHS_PER_ROW / field.count(), FEWEST_ROWS, MOST_ROWS);
            Progress progress = schedule.start(Step.PROBE_PATHS);
            return new Traced(field, rows, store.get(task, () -> {
                var starts = AirStarts.allAround(
                        ProbeSites.of(
                                field,
                                plan.recipe().airOf(plan.asset().scene()),
                                rows,
                                store.workers(),
                                progress.still()),
                        rows);
                String key = new Digest().addValues(VERSION, starts).finish() + "-";
                store.pieces().retain(PIECES, key);
                return new OperatorTracer(
                                store.get(task.traffic.cells(), progress.still()),
                                store.get(new PointTasks.IndexTails(task.traffic), progress.still()),
                                starts,
                                AirStarts.PATHS_PER_ROW,
                                true,
                                task.seed)
                        .trace(store, PIECES + key, (_, _, _, _) -> {}, progress);
            }));
        });
    }

    record Traced(ProbeField field, int rowsPerProbe, Operator operator) {}

    Probes link(
            Traced traced,
            Object regions,
            Patches patches,
            Function<Progress, ExpectedLight> expected,
            Progress progress) {
        return store.get(new LinkProbes(task(), regions), () -> {
            boolean glows = plan.asset().model().glows();
            Iterator<Progress> steps = progress.steps(glows ? 8 : 0, 1, 4);
            float[] glow = glow(traced, glows, steps.next());
            int links = Math.clamp(
                    linksOf(method) / traced.field.count(), Math.min(FEWEST_LINKS, method.links()), method.links());
            return new Probes(
                    traced.field,
                    ProbeFit.link(
                            traced.operator,
                            traced.field.count(),
                            traced.rowsPerProbe,
                            patches,
                            expected.apply(steps.next()),
                            links,
                            store.workers(),
                            steps.next()),
                    glow);
        });
    }

    private float[] glow(Traced traced, boolean glows, Progress progress) {
        return !glows
                ? new float[0]
                : store.get(
                        new TraceProbeGlow(task()),
                        () -> new AirTracer(plan.asset().scene(), task().seed, store.workers())
                                .traceEmission(
                                        traced.field.positions(),
                                        traced.rowsPerProbe * AirStarts.PATHS_PER_ROW,
                                        progress));
    }
}
