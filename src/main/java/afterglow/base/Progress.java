package afterglow.base;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;

/**
 * Hears how far a long job has come, from any thread. It cancels the job by throwing {@link
 * java.util.concurrent.CancellationException}, so jobs report several times a second.
 */
@FunctionalInterface
public interface Progress {
    Progress NONE = _ -> {};

    void report(double fraction);

    /** The progress of one of some equal steps. */
    default Progress slice(int step, int steps) {
        return part(step / (double) steps, (step + 1.0) / steps);
    }

    /** The progress of each of this job's steps in turn, from how long they take relative to each other. */
    default Iterator<Progress> steps(double... durations) {
        double total = Arrays.stream(durations).sum();
        return IntStream.range(0, durations.length)
                .mapToObj(step -> part(
                        Arrays.stream(durations, 0, step).sum() / total,
                        Arrays.stream(durations, 0, step + 1).sum() / total))
                .iterator();
    }

    /** For a step too short to count, which can still be cancelled. */
    default Progress still() {
        return part(0, 0);
    }

    /** The progress of a step that takes this job from one fraction to another. */
    default Progress part(double from, double to) {
        return fraction -> report(from + fraction * (to - from));
    }
}
