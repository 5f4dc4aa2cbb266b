package afterglow.farm;

import java.util.Arrays;
import java.util.List;

/**
 * How far a step has come.
 *
 * @param left the tasks that are neither done nor queued: failed, cancelled or never submitted
 */
public record StepStatus(FarmStep step, int done, int running, int waiting, List<Integer> left) {
    /** Ask the queue first, so that a task which ends meanwhile is not taken for failed. */
    public static List<StepStatus> of(FarmJob job, List<Slurm.Queued> queue) {
        return Arrays.stream(FarmStep.values())
                .map(step -> of(job, step, queue))
                .toList();
    }

    private static StepStatus of(FarmJob job, FarmStep step, List<Slurm.Queued> queue) {
        List<Integer> unfinished = job.unfinished(step);
        List<Slurm.Queued> own =
                queue.stream().filter(task -> task.step() == step).toList();
        int running = (int) own.stream().filter(Slurm.Queued::running).count();
        return new StepStatus(
                step,
                job.tasksOf(step) - unfinished.size(),
                running,
                own.size() - running,
                unfinished.stream()
                        .filter(task -> own.stream().noneMatch(queued -> queued.task() == task))
                        .toList());
    }

    /** One of "done", "queued" and "unfinished". */
    public static String overall(List<StepStatus> steps) {
        if (steps.stream().anyMatch(step -> step.running + step.waiting > 0)) {
            return "queued";
        }
        return steps.getLast().done > 0 ? "done" : "unfinished";
    }
}
