package afterglow.bake;

import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.store.Task;
import afterglow.trace.Pilot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The steps that a bake has yet to do. It tells the listener their {@link Forecast}, and turns their progress into that of stages. */
final class Schedule {
    /** What a step takes whose result is there. */
    private static final double MIN_SECONDS = 1e-4;

    private final Plan plan;
    private final Store store;
    private final BakeListener listener;
    private List<Entry> entries = List.of();

    private record Entry(Step.Planned planned, double seconds) {}

    private record Fly(AtlasTasks.Unwrap atlas, List<Lighting> lightings) implements Task<Pilot> {
        @Override
        public Pilot compute(Store store, Progress progress) {
            return Pilot.of(atlas.asset().scene(), store.get(atlas, progress).texels(), lightings);
        }
    }

    /** Starts from a guess at the atlas. */
    Schedule(Plan plan, Store store, BakeListener listener) {
        this.plan = plan;
        this.store = store;
        this.listener = listener;
        foresee(Workload.guessed(plan));
    }

    /** Predicts again, from the atlas and a few paths through it. */
    void refine(Texels texels) {
        foresee(new Workload(plan, texels.count(), store.get(new Fly(plan.atlas(), plan.lightings()), Progress.NONE)));
    }

    private void foresee(Workload workload) {
        List<Step.Planned> steps = new ArrayList<>();
        steps.add(
                entries.isEmpty() ? Step.UNWRAP.in(Stage.ATLAS, store.has(plan.atlas())) : entries.getFirst().planned);
        steps.addAll(Pipeline.stepsOf(plan, store, workload.texels()));
        if (plan.asset().model().glows()) {
            steps.add(Step.GLOW.in(Stage.FIT, store.has(plan.glow())));
        }
        int threads = Math.min(store.workers().threads(), Workers.allCores().threads());
        entries = steps.stream()
                .map(step -> new Entry(step, MIN_SECONDS + (1 - step.kept()) * workload.seconds(step.step(), threads)))
                .toList();
        listener.expect(new Forecast(entries.stream()
                .collect(Collectors.toMap(entry -> entry.planned.stage(), Entry::seconds, Double::sum))));
    }

    BakeListener listener() {
        return listener;
    }

    /** Reports nothing by itself, so that a stage with nothing to do is never heard of. */
    Progress of(Step step) {
        Entry own = entries.stream()
                .filter(entry -> entry.planned.step() == step)
                .findFirst()
                .orElseThrow();
        Stage stage = own.planned.stage();
        List<Entry> all =
                entries.stream().filter(entry -> entry.planned.stage() == stage).toList();
        double total = all.stream().mapToDouble(Entry::seconds).sum();
        double before = all.subList(0, all.indexOf(own)).stream()
                .mapToDouble(Entry::seconds)
                .sum();
        // Pieces are always made in the same order, so the kept ones come first, and take no time.
        double kept = own.planned.kept() < 1 ? own.planned.kept() : 0;
        return fraction -> listener.progress(
                stage, Math.min(1, (before + own.seconds * Math.max(0, (fraction - kept) / (1 - kept))) / total));
    }

    /** The same for a step that starts now. */
    Progress start(Step step) {
        Progress progress = of(step);
        progress.report(0);
        return progress;
    }
}
