package afterglow.farm;

import afterglow.asset.Asset;
import afterglow.bake.BakeListener;
import afterglow.bake.SplitBake;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Recipe;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A job's shared folder: the frozen plan, the pieces, and a mark for each task that is done.
 *
 * @param tasks how many shade, and how many trace
 * @param target where the merge puts the bake
 */
public record FarmJob(Path folder, String key, int tasks, BakeFolder target) {
    /** The largest job array that Slurm allows by default. */
    public static final int MAX_TASKS = 1000;

    private static final String FILE = "job.json";
    private static final String FORMAT = "afterglow-job";
    private static final int VERSION = 1;

    /** {@code recipe} is that of the project's file, but for its settings. */
    public static FarmJob plan(
            Path folder, Path project, Asset asset, Recipe recipe, int tasks, Workers workers, BakeListener listener) {
        Path absolute = project.toAbsolutePath().normalize();
        var job = new FarmJob(
                folder.toAbsolutePath().normalize(), SplitBake.key(asset, recipe), tasks, BakeFolder.beside(absolute));
        String[] present = folder.toFile().list();
        if (present != null && present.length > 0) {
            if (Files.exists(folder.resolve(FILE))
                    && open(folder).equals(job)
                    && FrozenRecipe.read(job.folder).equals(recipe)) {
                return job;
            }
            throw new InputException(folder + " holds another job or other files. Delete it, or choose a new folder.");
        }
        SplitBake.freeze(job.folder, asset, recipe, workers, listener);
        FrozenRecipe.write(job.folder, absolute, recipe);
        for (int task = 0; task < tasks && !SplitBake.needsShading(job.folder); task++) {
            job.markDone(FarmStep.SHADE, task);
        }
        ObjectNode json = Json.document(FORMAT, VERSION)
                .put("key", job.key)
                .put("tasks", tasks)
                .put("bake", job.target.path().toString());
        FileAccess.write(job.folder.resolve(FILE), Json.bytes(json));
        return job;
    }

    public static FarmJob open(Path folder) {
        if (!Files.exists(folder.resolve(FILE))) {
            throw new InputException(
                    folder + " is not a job's folder. Make one with \"afterglow farm plan PROJECT -o JOB\".");
        }
        Path absolute = folder.toAbsolutePath().normalize();
        JsonValue json = Json.read(folder.resolve(FILE));
        json.requireFormat(FORMAT, VERSION);
        return new FarmJob(
                absolute,
                json.get("key").text(),
                json.get("tasks").integer(1, MAX_TASKS),
                new BakeFolder(json.get("bake").path(absolute)));
    }

    public FarmJob mergingInto(BakeFolder other) {
        return new FarmJob(folder, key, tasks, other);
    }

    public int tasksOf(FarmStep step) {
        return step == FarmStep.MERGE ? 1 : tasks;
    }

    /** The tasks of a step that have not ended well. */
    public List<Integer> unfinished(FarmStep step) {
        return IntStream.range(0, tasksOf(step))
                .filter(task -> !Files.exists(mark(step, task)))
                .boxed()
                .toList();
    }

    private Path mark(FarmStep step, int task) {
        return folder.resolve("done").resolve(Words.key(step) + "-" + task);
    }

    /** A task that is run again checks its pieces and makes only those that are not whole. */
    public void run(FarmStep step, int task, Workers workers, BakeListener listener) {
        if (task < 0 || task >= tasksOf(step)) {
            throw new InputException("There is no " + Words.key(step) + " task " + task + " in " + folder
                    + ". They are numbered from 0 to " + (tasksOf(step) - 1) + ".");
        }
        if (step == FarmStep.MERGE && !unfinished(FarmStep.TRACE).isEmpty()) {
            throw new InputException("Cannot merge " + folder + ": these trace tasks are not done: "
                    + ranges(unfinished(FarmStep.TRACE)) + ". Run or submit them first.");
        }
        BakeFolder finished = SplitBake.finishedIn(folder);
        switch (step) {
            case SHADE -> {
                if (SplitBake.needsShading(folder)) {
                    open(workers).shade(task, tasks, listener);
                }
            }
            case TRACE -> {
                if (!finished.hasBake()) {
                    open(workers).trace(task, tasks, listener);
                }
            }
            case MERGE ->
                target.write(takeOver(finished, listener)
                        .orElseGet(() -> open(workers).merge(target, listener)));
        }
        markDone(step, task);
    }

    private SplitBake open(Workers workers) {
        return new SplitBake(folder, FrozenRecipe.read(folder), key, workers);
    }

    /** The bake that the tasks have finished, if it is whole. Its cache goes to the target. */
    private Optional<Bake> takeOver(BakeFolder finished, BakeListener listener) {
        if (!finished.hasBake()) {
            return Optional.empty();
        }
        try {
            Bake bake = finished.read();
            target.cache().adopt(finished.cache());
            return Optional.of(bake);
        } catch (InputException e) {
            listener.warning(finished.bakeFile() + " cannot be taken over, so the bake is fitted here.");
            return Optional.empty();
        }
    }

    private void markDone(FarmStep step, int task) {
        FileAccess.write(mark(step, task), new byte[0]);
    }

    /** Rising numbers as "0-3,7", which Slurm reads too. */
    public static String ranges(List<Integer> numbers) {
        var text = new StringJoiner(",");
        int start = 0;
        for (int end = 1; end <= numbers.size(); end++) {
            int last = numbers.get(end - 1);
            if (end == numbers.size() || numbers.get(end) != last + 1) {
                text.add(numbers.get(start) + (end - start > 1 ? "-" + last : ""));
                start = end;
            }
        }
        return text.toString();
    }
}
