package afterglow.studio.model;

import afterglow.base.Failures;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * What the view models share: their thread, the news that something has changed, and the log. There is one signal for
 * all changes; whoever hears it compares what it shows with what is, so nobody keeps a list of what affects what.
 */
public final class Hub {
    private static final int MAX_LOG_LINES = 500;

    private final Executor thread;
    private final List<Runnable> listeners = new ArrayList<>();
    private List<String> log = List.of();
    private BiConsumer<String, String> errorHandler = (_, _) -> {};
    private boolean notifying;
    private boolean changedAgain;

    public Hub(Executor thread) {
        this.thread = thread;
    }

    /** Returns what removes the listener again. */
    public Runnable onChange(Runnable listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Hears a heading and a message whenever something that the user asked for fails. */
    public void onError(BiConsumer<String, String> handler) {
        errorHandler = handler;
    }

    public void changed() {
        changedAgain = true;
        if (notifying) {
            return;
        }
        notifying = true;
        try {
            while (changedAgain) {
                changedAgain = false;
                List.copyOf(listeners).forEach(Runnable::run);
            }
        } finally {
            notifying = false;
        }
    }

    /** Makes several changes, of which the listeners hear once. */
    void together(Runnable changes) {
        boolean nested = notifying;
        notifying = true;
        try {
            changes.run();
        } finally {
            notifying = nested;
        }
        changed();
    }

    /** From any thread: makes a change on the view models' thread. */
    public void post(Runnable change) {
        thread.execute(() -> {
            change.run();
            changed();
        });
    }

    public List<String> logLines() {
        return log;
    }

    public void log(String message) {
        String line = LocalTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("HH:mm:ss  ")) + message;
        log = Stream.concat(log.stream().skip(log.size() < MAX_LOG_LINES ? 0 : 1), Stream.of(line))
                .toList();
    }

    public void fail(String heading, Throwable failure) {
        logFailure(heading, failure);
        errorHandler.accept(heading, Failures.describe(failure));
    }

    /** For work that the user did not ask for, and that should not interrupt. */
    public void logFailure(String heading, Throwable failure) {
        log(heading + ": " + Failures.describe(failure));
        if (!Failures.isExpected(failure)) {
            System.getLogger("afterglow").log(System.Logger.Level.ERROR, heading, failure);
        }
    }
}
