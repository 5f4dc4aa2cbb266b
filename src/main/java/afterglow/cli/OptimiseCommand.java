package afterglow.cli;

import afterglow.bake.Baker;
import afterglow.bake.PointAdvisor;
import afterglow.project.Project;
import afterglow.project.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "optimise",
        aliases = "optimize",
        description = "Add and move unpinned points to where the bake misses light, and write them into the project.")
final class OptimiseCommand extends ProjectCommand {
    @Option(names = "--add", paramLabel = "N", description = "The most points to add (default: an eighth more).")
    @Nullable
    Integer add;

    @Override
    void run(Project project, Terminal terminal) {
        int extra = add == null
                ? PointAdvisor.usualExtra(project.recipe())
                : inRange("--add", add, 0, Setting.POINTS.max());
        PointAdvisor.Result result = new PointAdvisor(
                        new Baker(workers()),
                        loadAsset(project, terminal),
                        project.recipe(),
                        terminal.task("Surveying"))
                .optimise(extra, terminal.task("Optimising"));
        boolean changed = !result.recipe().equals(project.recipe());
        if (changed) {
            update(result::applyTo);
        }
        terminal.say(result.describe() + (changed ? " Bake again to use them." : ""));
    }
}
