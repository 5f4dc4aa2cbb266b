package afterglow.farm;

import afterglow.base.Digest;
import afterglow.base.InputException;
import afterglow.base.UnavailableException;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job on Slurm: a job array for each step, which waits for the step before it. Slurm does all the scheduling. */
public final class Slurm {
    private static final String LOGS = "logs";

    /** Names this job in the queue. Unlike a job's number, Slurm never gives it to another. */
    private static final String NAME = "slurm-name";

    /** Where the job was last submitted, if sbatch was told to choose a cluster. */
    private static final String CLUSTER = "slurm-cluster";

    private final FarmJob job;
    private final Commands commands;

    /** Runs one of Slurm's commands on some input, and returns what it prints. */
    interface Commands {
        String call(List<String> command, String input);
    }

    /** A task that Slurm has not finished with. */
    public record Queued(String id, FarmStep step, int task, boolean running) {}

    public Slurm(FarmJob job) {
        this(job, Slurm::runProcess);
    }

    Slurm(FarmJob job, Commands commands) {
        this.job = job;
        this.commands = commands;
    }

    public Path logs() {
        return job.folder().resolve(LOGS);
    }

    /**
     * Submits the tasks that are not done, and returns the number of each step's array.
     *
     * @param afterglow the words that start Afterglow on a node
     * @param options for sbatch
     */
    public Map<FarmStep, String> submit(List<String> afterglow, List<String> options) {
        if (!queued().isEmpty()) {
            throw new InputException(
                    job.folder() + " is still in Slurm's queue. Wait for it, or use \"afterglow farm cancel\" first.");
        }
        // Fails where there is no Slurm, before the job counts as submitted.
        commands.call(List.of("sbatch", "--version"), "");
        FileAccess.createFolder(logs());
        String name = "afterglow-"
                + new Digest().addValues(job.folder(), job.key()).finish().substring(0, 8);
        FileAccess.write(job.folder().resolve(NAME), name.getBytes(StandardCharsets.UTF_8));
        FileAccess.write(job.folder().resolve(CLUSTER), new byte[0]);
        Map<FarmStep, String> arrays = new EnumMap<>(FarmStep.class);
        try {
            List<String> after = List.of();
            for (FarmStep step : FarmStep.values()) {
                if (!job.unfinished(step).isEmpty()) {
                    String id = submit(
                            step,
                            afterglow,
                            Stream.concat(options.stream(), after.stream()).toList());
                    arrays.put(step, id);
                    // Otherwise a failed task would leave the later steps waiting for ever.
                    after = List.of("--dependency=afterok:" + id, "--kill-on-invalid-dep=yes");
                }
            }
        } catch (UnavailableException e) {
            cancel(List.copyOf(arrays.values()));
            throw e;
        }
        return arrays;
    }

    private String submit(FarmStep step, List<String> afterglow, List<String> options) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--requeue"));
        command.addAll(options);
        // A step can only wait for one on its own cluster.
        command.addAll(onItsCluster());
        command.addAll(List.of(
                "--parsable",
                "--job-name=" + name(step),
                "--array=" + FarmJob.ranges(job.unfinished(step)),
                "--chdir=" + job.folder(),
                "--output=" + LOGS + "/" + Words.key(step) + "-%a.log",
                "--open-mode=append"));
        String script = "#!/bin/sh\nexec " + ShellWords.join(afterglow) + " "
                + ShellWords.join(List.of("farm", "run", job.folder().toString(), Words.key(step)))
                + " \"$SLURM_ARRAY_TASK_ID\" --threads \"${SLURM_CPUS_ON_NODE:-1}\"\n";
        String[] numberAndCluster = commands.call(command, script).strip().split(";", 2);
        if (numberAndCluster.length == 2) {
            FileAccess.write(job.folder().resolve(CLUSTER), numberAndCluster[1].getBytes(StandardCharsets.UTF_8));
        }
        return numberAndCluster[0];
    }

    /** The option that sends a command to the job's cluster, or none for the local one. */
    private List<String> onItsCluster() {
        Path file = job.folder().resolve(CLUSTER);
        String cluster = Files.exists(file) ? FileAccess.decodeText(FileAccess.read(file)) : "";
        return cluster.isEmpty() ? List.of() : List.of("--clusters=" + cluster);
    }

    private String callOnItsCluster(String program, List<String> arguments) {
        return commands.call(
                Stream.of(List.of(program), onItsCluster(), arguments)
                        .flatMap(List::stream)
                        .toList(),
                "");
    }

    private String name(FarmStep step) {
        return FileAccess.decodeText(FileAccess.read(job.folder().resolve(NAME))) + "-" + Words.key(step);
    }

    /** Slurm is not asked about a job that was never submitted to it. */
    public List<Queued> queued() {
        if (!Files.exists(job.folder().resolve(NAME))) {
            return List.of();
        }
        Map<String, FarmStep> steps =
                Arrays.stream(FarmStep.values()).collect(Collectors.toMap(this::name, step -> step));
        String names = "--name=" + String.join(",", steps.keySet());
        return callOnItsCluster("squeue", List.of("--noheader", "--all", "--array", names, "--format=%F %j %K %T"))
                .lines()
                .map(line -> line.strip().split(" ", -1))
                .filter(words -> words.length == 4 && words[2].matches("\\d+"))
                .map(words -> new Queued(
                        words[0],
                        steps.getOrDefault(words[1], FarmStep.MERGE),
                        Integer.parseInt(words[2]),
                        !words[3].equals("PENDING")))
                .toList();
    }

    /** Returns how many tasks were in the queue. What is done stays done. */
    public int cancel() {
        List<Queued> tasks = queued();
        cancel(tasks.stream().map(Queued::id).distinct().toList());
        return tasks.size();
    }

    private void cancel(List<String> ids) {
        if (!ids.isEmpty()) {
            callOnItsCluster(
                    "scancel", Stream.concat(Stream.of("--quiet"), ids.stream()).toList());
        }
    }

    private static String runProcess(List<String> command, String input) {
        Process process;
        try {
            process = new ProcessBuilder(command).start();
        } catch (IOException e) {
            throw new UnavailableException(
                    "Cannot run " + command.getFirst()
                            + ". Use a machine with Slurm's commands, or run the tasks that \"afterglow farm plan\" lists.",
                    e);
        }
        try {
            var complaint = CompletableFuture.supplyAsync(
                    () -> process.errorReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining(" ")));
            feed(process, input);
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new UnavailableException(
                        "Slurm refused: " + complaint.join().strip(), null);
            }
            return output;
        } catch (IOException e) {
            throw new UnavailableException("Cannot read what " + command.getFirst() + " says: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    private static void feed(Process process, String input) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            // It ended without reading, and its exit code and message say why.
        }
    }
}
