package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.farm.FarmJob;
import afterglow.farm.FarmStep;
import afterglow.farm.ShellWords;
import afterglow.project.Project;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "farm",
        description = "Split one bake into tasks over a shared folder, and run them on Slurm or any other scheduler.",
        subcommands = {
            FarmCommand.Plan.class,
            FarmCommand.Run.class,
            QueueCommands.Submit.class,
            QueueCommands.Status.class,
            QueueCommands.Cancel.class
        })
final class FarmCommand {
    @Command(
            name = "plan",
            description = "Freeze a project into a job's folder, and print the command of each task.",
            modelTransformer = SettingFlags.Options.class)
    static final class Plan extends ProjectCommand {
        @Option(
                names = {"-o", "--output"},
                required = true,
                paramLabel = "JOB",
                description = "A new folder that every machine can write to.")
        Path output;

        @Option(names = "--tasks", paramLabel = "N", description = "Tasks that shade, and that trace (default: 16).")
        int tasks = 16;

        @Override
        void run(Project project, Terminal terminal) {
            var flags = new SettingFlags(spec);
            flags.check();
            inRange("--tasks", tasks, 1, FarmJob.MAX_TASKS);
            Asset asset = loadAsset(project, terminal);
            FarmJob job = FarmJob.plan(
                    output,
                    projectFile(given),
                    asset,
                    flags.applyTo(project.recipe(), asset),
                    tasks,
                    workers(),
                    terminal);
            for (FarmStep step : FarmStep.values()) {
                for (int task = 0; task < job.tasksOf(step); task++) {
                    List<String> words = List.of(job.folder().toString(), Words.key(step), String.valueOf(task));
                    spec.commandLine().getOut().println("afterglow farm run " + ShellWords.join(words));
                }
            }
            terminal.say("Planned " + output + ". Run its tasks step by step, or use \"afterglow farm submit\".");
        }
    }

    @Command(name = "run", description = "Run one task of a job. Running it again does no harm.")
    static final class Run extends JobCommand {
        @Parameters(index = "1", paramLabel = "shade|trace|merge", description = "The step.")
        String step;

        @Parameters(
                index = "2",
                arity = "0..1",
                paramLabel = "TASK",
                description = "Its task, from 0. The merge has one.")
        @Nullable
        Integer task;

        @Option(
                names = "--into",
                paramLabel = "P.bake",
                description = "Where the merge writes, if this machine reaches the project by another path.")
        @Nullable
        Path into;

        @Mixin
        ThreadsOption threads = new ThreadsOption();

        @Override
        void run(FarmJob planned, Terminal terminal) {
            FarmStep chosen = Choices.parse("step", step, FarmStep.class);
            if (task == null && chosen != FarmStep.MERGE) {
                throw new InputException("Name the " + step + " task, from 0 to " + (planned.tasks() - 1) + ".");
            }
            FarmJob job = into == null ? planned : planned.mergingInto(new BakeFolder(into));
            long start = System.nanoTime();
            job.run(chosen, task == null ? 0 : task, threads.workers(), terminal);
            terminal.say(Words.format(
                    "%s in %.1f s.",
                    chosen == FarmStep.MERGE ? "Merged into " + job.target().path() : "Ran " + step + " task " + task,
                    (System.nanoTime() - start) / 1e9));
        }
    }
}
