package afterglow.studio.model;

import afterglow.base.Progress;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Lets background work wait until the user has stopped changing its inputs. */
final class Pause {
    private static final Duration STEP = Duration.ofMillis(20);

    private Pause() {}

    /** Ends early, by the progress throwing, if the work is overtaken. */
    static void of(Duration duration, Progress progress) {
        for (long left = duration.dividedBy(STEP); left > 0; left--) {
            LockSupport.parkNanos(STEP.toNanos());
            progress.report(0);
        }
    }
}
