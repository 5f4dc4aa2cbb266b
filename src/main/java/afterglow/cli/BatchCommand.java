package afterglow.cli;

import afterglow.base.Failures;
import afterglow.base.Words;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes many projects in turn, and goes on past those that fail. {@link #given} is the present one. */
abstract class BatchCommand extends ProjectCommand implements IExitCodeGenerator {
    @Parameters(index = "1..*", paramLabel = "MORE", description = "More projects. A failure does not stop the rest.")
    List<Path> more = new ArrayList<>();

    @Option(names = "--force", description = "Do it even where the result is up to date.")
    boolean force;

    @Option(names = "--json", description = "Print progress on standard output, as one JSON object a line.")
    boolean json;

    private boolean skipped;
    private int exitCode;

    /** Refuses what is wrong for every project, before the first is touched. */
    abstract void checkOptions(List<Path> projects);

    /** For {@link #run(Project, Terminal)} to call where it has nothing to do. */
    void skip(Path result, Terminal terminal) {
        terminal.say(result + " is up to date. --force makes it again.");
        skipped = true;
    }

    @Override
    public final void run() {
        List<Path> projects = Stream.concat(Stream.of(given), more.stream()).toList();
        workers();
        checkOptions(projects);
        PrintWriter err = spec.commandLine().getErr();
        Events events = json ? Events.to(spec.commandLine().getOut()) : Events.NONE;
        List<String> failed = new ArrayList<>();
        List<Path> current = new ArrayList<>();
        for (int i = 0; i < projects.size(); i++) {
            given = projects.get(i);
            if (!more.isEmpty()) {
                err.println(Words.format("[%d/%d] %s", i + 1, projects.size(), given));
            }
            if (!attempt(err, events.about(given))) {
                failed.add(given.toString());
            } else if (skipped) {
                current.add(given);
            }
        }
        int done = projects.size() - current.size() - failed.size();
        events.send(
                "summary",
                line -> line.put("done", done).put("skipped", current.size()).put("failed", failed.size()));
        if (!more.isEmpty()) {
            err.println(Words.format("%d done, %d up to date, %d failed", done, current.size(), failed.size())
                    + (failed.isEmpty() ? "." : ": " + String.join(", ", failed)));
        }
    }

    private boolean attempt(PrintWriter err, Events events) {
        long start = System.nanoTime();
        skipped = false;
        events.send("start", _ -> {});
        try {
            run(ProjectFile.read(projectFile(given)), new Terminal(err, events));
        } catch (RuntimeException | OutOfMemoryError e) {
            int code = Main.report(more.isEmpty() ? "" : given + ": ", e, err);
            // Only a batch whose failures are all the input's fault says so.
            exitCode = exitCode == Main.FAILED ? exitCode : code;
            events.send("failed", line -> line.put("exit", code).put("message", Failures.describe(e)));
            return false;
        }
        events.send(
                skipped ? "skipped" : "done",
                line -> line.put("seconds", Math.round((System.nanoTime() - start) / 1e6) / 1e3));
        return true;
    }

    @Override
    public int getExitCode() {
        return exitCode;
    }
}
