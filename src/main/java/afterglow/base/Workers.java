package afterglow.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Runs numbered tasks on a fixed number of threads, and shares some loops with a team of other processes. */
public record Workers(int threads, Team team) {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("afterglow-worker-", 0).factory());

    public Workers(int threads) {
        this(threads, Team.ALONE);
    }

    public static Workers allCores() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    /** For background work that should leave a core to whoever is drawing. */
    public static Workers spareCores() {
        return new Workers(Math.max(1, allCores().threads - 1));
    }

    /** A task over the items {@code from} (included) to {@code to} (excluded). */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Splits the items into ranges of {@code grain}, the same ones for any number of threads. */
    public void forRanges(int items, int grain, Progress progress, RangeTask task) {
        forEach(Math.ceilDiv(items, grain), progress, i -> task.run(i * grain, Math.min(items, (i + 1) * grain)));
    }

    /** As {@link #forRanges}, for a loop that is worth dividing among the team. It must not be called from within another loop. */
    public void shareRanges(String name, int items, int grain, Progress progress, Outputs outputs, RangeTask task) {
        team.share(name, this, items, grain, progress, outputs, task);
    }

    /** The same for {@link #forEach}. */
    public void shareEach(String name, int count, Progress progress, Outputs outputs, IntConsumer task) {
        shareRanges(name, count, 1, progress, outputs, (item, _) -> task.accept(item));
    }

    /** A task over a large range. If it has work to do, it hands that to {@code inSteps}, which runs it over small ranges. */
    @FunctionalInterface
    public interface NestedTask {
        void run(int from, int to, Consumer<RangeTask> inSteps);
    }

    /** For pieces that are kept whole, but take too long to go without reporting progress. */
    public void forNestedRanges(int items, int pieceSize, int grain, Progress progress, NestedTask task) {
        var done = new AtomicInteger();
        forRanges(items, pieceSize, Progress.NONE, (from, to) -> {
            int[] stepped = {0};
            task.run(from, to, step -> {
                for (int first = from; first < to; first += grain) {
                    int count = Math.min(grain, to - first);
                    step.run(first, first + count);
                    stepped[0] += count;
                    progress.report(done.addAndGet(count) / (double) items);
                }
            });
            progress.report(done.addAndGet(to - from - stepped[0]) / (double) items);
        });
    }

    /** Returns when no task runs any more. The first failure stops the rest and is thrown here. */
    public void forEach(int count, Progress progress, IntConsumer task) {
        var next = new AtomicInteger();
        var done = new AtomicInteger();
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    task.accept(i);
                    progress.report(done.incrementAndGet() / (double) count);
                }
            } finally {
                next.set(count);
            }
        };
        List<Future<?>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.add(POOL.submit(drain));
        }
        try {
            drain.run();
        } finally {
            awaitAll(helpers, 0);
        }
    }

    private static void awaitAll(List<Future<?>> futures, int first) {
        if (first < futures.size()) {
            try {
                await(futures.get(first));
            } finally {
                awaitAll(futures, first + 1);
            }
        }
    }

    /** Waits for another thread's result, and throws its failure as it was thrown there. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case RuntimeException failure -> throw failure;
                case Error failure -> throw failure;
                case null, default -> throw new IllegalStateException(e);
            }
        }
    }
}
