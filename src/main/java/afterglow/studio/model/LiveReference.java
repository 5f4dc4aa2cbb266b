package afterglow.studio.model;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Lighting;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The path-traced light of the lighting being shown. It gets smoother pass by pass, and starts over on any change. */
public final class LiveReference {
    public static final int TARGET_SAMPLES = 256;

    private static final int MAX_PASS_SAMPLES = 16;
    private static final Duration FIRST_PASS_PATIENCE = Duration.ofMillis(500);
    private static final Duration PAUSE_WHEN_UNSEEN = Duration.ofMillis(400);

    private final Hub hub;
    private final Job job;
    private @Nullable Inputs wanted;
    private @Nullable Estimate estimate;
    private boolean tracing;

    private record Inputs(TraceScene scene, Texels texels, Lighting lighting) {}

    private record Estimate(Inputs inputs, Lightmap lightmap, int samples) {}

    LiveReference(Hub hub) {
        this.hub = hub;
        job = new Job(hub, "reference");
    }

    /** An unseen reference only serves the error figure, so it waits until the light rests. */
    void follow(TraceScene scene, Texels texels, Lighting lighting, boolean seen) {
        var inputs = new Inputs(scene, texels, lighting);
        if (inputs.equals(wanted) && (tracing || samples() >= TARGET_SAMPLES)) {
            return;
        }
        wanted = inputs;
        tracing = true;
        Estimate before = estimate != null && estimate.inputs.equals(inputs) ? estimate : null;
        job.start(
                progress -> {
                    Pause.of(seen || before != null ? Duration.ZERO : PAUSE_WHEN_UNSEEN, progress);
                    return refine(inputs, before, progress);
                },
                refined -> {
                    estimate = refined;
                    if (refined.inputs.equals(wanted)) {
                        tracing = false;
                    }
                },
                failure -> hub.logFailure("Cannot trace the reference", failure));
    }

    private static Estimate refine(Inputs inputs, @Nullable Estimate before, Progress progress) {
        int done = before == null ? 0 : before.samples;
        int samples = Math.clamp(done, 1, MAX_PASS_SAMPLES);
        // A quick first pass is finished even when overtaken, or a moving light would get no reference at all.
        long patienceEnds = System.nanoTime() + (before == null ? FIRST_PASS_PATIENCE.toNanos() : 0);
        Progress patient = fraction -> {
            if (System.nanoTime() - patienceEnds >= 0) {
                progress.report(fraction);
            }
        };
        Workers workers = before == null ? Workers.spareCores() : Workers.allCores();
        Lightmap pass = new ReferenceTracer(inputs.scene, inputs.texels, workers)
                .trace(inputs.lighting, samples, done, patient);
        for (int i = 0; before != null && i < pass.rgb().length; i++) {
            pass.rgb()[i] = (pass.rgb()[i] * samples + before.lightmap.rgb()[i] * done) / (samples + done);
        }
        return new Estimate(inputs, pass, samples + done);
    }

    /** Keeps what has been traced, to go on from there. */
    void pause() {
        job.cancel();
        tracing = false;
    }

    void clear() {
        pause();
        wanted = null;
        estimate = null;
    }

    /** For these texels. For a moment after a change it is that of the lighting before. */
    Optional<Lightmap> lightmap(Texels texels) {
        return Optional.ofNullable(estimate)
                .filter(latest -> latest.inputs.texels.equals(texels))
                .map(Estimate::lightmap);
    }

    /** The paths for each texel under the present lighting. */
    public int samples() {
        return estimate != null && estimate.inputs.equals(wanted) ? estimate.samples : 0;
    }

    boolean isBusy() {
        return job.isBusy();
    }
}
