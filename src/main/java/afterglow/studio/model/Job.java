package afterglow.studio.model;

import afterglow.base.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs one piece of work at a time in the background. Starting another stops the one before at its next report. */
final class Job {
    private static final int IDLE_SECONDS = 10;

    private final Hub hub;
    private final ExecutorService thread;
    private final AtomicInteger latest = new AtomicInteger();
    private int cancelledUpTo;
    private int unfinished;

    Job(Hub hub, String name) {
        this.hub = hub;
        thread = new ThreadPoolExecutor(
                0,
                1,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Thread.ofPlatform().daemon().name("afterglow-" + name).factory());
    }

    /** Work that finishes although it was overtaken still delivers, so that results keep coming during a drag. */
    <T> void start(Function<Progress, T> work, Consumer<T> done, Consumer<Throwable> failed) {
        int number = latest.incrementAndGet();
        Progress stopWhenOvertaken = _ -> {
            if (latest.get() != number) {
                throw new CancellationException();
            }
        };
        unfinished++;
        thread.execute(() -> {
            Runnable outcome = run(work, stopWhenOvertaken, done, failed);
            hub.post(() -> {
                unfinished--;
                if (number > cancelledUpTo) {
                    outcome.run();
                }
            });
        });
    }

    private static <T> Runnable run(
            Function<Progress, T> work, Progress progress, Consumer<T> done, Consumer<Throwable> failed) {
        try {
            progress.report(0);
            T result = work.apply(progress);
            return () -> done.accept(result);
        } catch (CancellationException e) {
            return () -> {};
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            return () -> failed.accept(e);
        }
    }

    /** Nothing that was started so far will deliver. */
    void cancel() {
        cancelledUpTo = latest.incrementAndGet();
    }

    boolean isBusy() {
        return unfinished > 0;
    }
}
