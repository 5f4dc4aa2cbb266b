package afterglow.cli;

import afterglow.bake.BakeListener;
import afterglow.bake.Stage;
import afterglow.base.Progress;
import afterglow.base.Words;
import java.io.PrintWriter;
import java.time.Duration;

/** Progress and warnings on standard error, as plain lines that suit a log as well as a screen. */
final class Terminal implements BakeListener {
    private static final long QUIET_NANOS = Duration.ofSeconds(2).toNanos();

    private final PrintWriter err;
    private final Events events;
    private String lastTask = "";
    private long lastPrinted;

    Terminal(PrintWriter err) {
        this(err, Events.NONE);
    }

    Terminal(PrintWriter err, Events events) {
        this.err = err;
        this.events = events;
    }

    void say(String line) {
        err.println(line);
    }

    @Override
    public void warning(String message) {
        say("Warning: " + message);
        events.send("warning", line -> line.put("message", message));
    }

    @Override
    public void progress(Stage stage, double fraction) {
        show(stage.label(), fraction, stage.overall(fraction));
    }

    Progress task(String label) {
        return fraction -> show(label, fraction, fraction);
    }

    private synchronized void show(String task, double fraction, double overall) {
        long now = System.nanoTime();
        if (!task.equals(lastTask) || now - lastPrinted > QUIET_NANOS) {
            say(task.equals(lastTask) ? Words.format("%s: %.0f %%", task, 100 * fraction) : task);
            events.send(
                    "progress", line -> line.put("stage", task).put("fraction", Math.round(1000 * overall) / 1000.0));
            lastTask = task;
            lastPrinted = now;
        }
    }
}
