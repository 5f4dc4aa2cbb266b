package afterglow.cli;

import afterglow.base.Words;
import afterglow.farm.FarmJob;
import afterglow.farm.FarmStep;
import afterglow.farm.Slurm;
import afterglow.farm.StepStatus;
import afterglow.formats.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The farm commands that talk to Slurm. */
final class QueueCommands {
    private QueueCommands() {}

    @Command(name = "submit", description = "Submit the tasks that are not done to Slurm, as job arrays.")
    static final class Submit extends JobCommand {
        @Option(
                names = "--afterglow",
                paramLabel = "COMMAND",
                description = "The afterglow command on the nodes (default: this installation, at the same path).")
        @Nullable
        String afterglow;

        @Parameters(
                index = "1..*",
                paramLabel = "SBATCH_OPTION",
                description = "After --, options for sbatch, such as --partition=render --cpus-per-task=16 --mem=8G.")
        List<String> options = new ArrayList<>();

        @Override
        void run(FarmJob job, Terminal terminal) {
            var slurm = new Slurm(job);
            Map<FarmStep, String> arrays =
                    slurm.submit(afterglow == null ? thisProgram() : List.of(afterglow), options);
            arrays.forEach((step, id) -> spec.commandLine().getOut().println(Words.key(step) + " " + id));
            terminal.say(arrays.isEmpty() ? "Every task is done." : "Submitted. The logs go to " + slurm.logs() + ".");
        }

        /** Without the class archive, which belongs to this machine. */
        private static List<String> thisProgram() {
            List<String> words = new ArrayList<>();
            words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(option -> !option.matches("-XX:.*(SharedArchive|AOT).*"))
                    .forEach(words::add);
            words.add("-cp");
            words.add(Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getProperty("java.class.path"))
                    .map(entry -> new File(entry).getAbsolutePath())
                    .collect(Collectors.joining(File.pathSeparator)));
            words.add(Main.class.getName());
            return words;
        }
    }

    @Command(name = "status", description = "Show which tasks are done, and which are in Slurm's queue.")
    static final class Status extends JobCommand {
        @Option(names = "--json", description = "Print it as JSON.")
        boolean json;

        @Override
        void run(FarmJob job, Terminal terminal) {
            List<StepStatus> steps = StepStatus.of(job, new Slurm(job).queued());
            PrintWriter out = spec.commandLine().getOut();
            if (json) {
                ObjectNode report = Json.object().put("state", StepStatus.overall(steps));
                out.print(Json.text(report.set("steps", Json.array(steps, Status::toJson))));
                return;
            }
            for (StepStatus step : steps) {
                out.println(Words.format(
                                "%s: %d of %d done, %d running, %d waiting",
                                Words.key(step.step()),
                                step.done(),
                                job.tasksOf(step.step()),
                                step.running(),
                                step.waiting())
                        + (step.left().isEmpty() ? "" : "; not queued: " + FarmJob.ranges(step.left())));
            }
            out.println("The job is " + StepStatus.overall(steps) + ".");
        }

        private static ObjectNode toJson(StepStatus step) {
            ObjectNode json = Json.object()
                    .put("step", Words.key(step.step()))
                    .put("done", step.done())
                    .put("running", step.running())
                    .put("waiting", step.waiting());
            return json.set("left", Json.array(step.left(), task -> Json.number(task)));
        }
    }

    @Command(name = "cancel", description = "Take a job's tasks out of Slurm's queue. What is done stays done.")
    static final class Cancel extends JobCommand {
        @Override
        void run(FarmJob job, Terminal terminal) {
            terminal.say("Cancelled " + Words.count(new Slurm(job).cancel(), "task") + ".");
        }
    }
}
