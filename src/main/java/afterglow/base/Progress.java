package afterglow.base;

/**
 * Hears how far a long job has come, from any thread. It cancels the job by throwing {@link
 * java.util.concurrent.CancellationException}, so jobs report several times a second.
 */
@FunctionalInterface
public interface Progress {
    Progress NONE = _ -> {};

    void report(double fraction);

    /** The progress of a step that takes this job from one fraction to another. */
    default Progress part(double from, double to) {
        return fraction -> report(from + fraction * (to - from));
    }
}
