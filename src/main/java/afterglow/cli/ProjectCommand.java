package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that work on a project share. */
abstract class ProjectCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PROJECT", description = "The .afterglow file.")
    Path given;

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    abstract void run(Project project, Terminal terminal);

    @Override
    public void run() {
        run(
                ProjectFile.read(projectFile(given)),
                new Terminal(spec.commandLine().getErr()));
    }

    /** The extension may be left out. */
    static Path projectFile(Path given) {
        return !Files.isRegularFile(given) && Files.exists(ProjectFile.withExtension(given))
                ? ProjectFile.withExtension(given)
                : given;
    }

    /** Reads the project's file again first, since it may have been edited while the command ran. */
    void update(UnaryOperator<Recipe> change) {
        Project current = ProjectFile.read(projectFile(given));
        ProjectFile.write(projectFile(given), current.withRecipe(change.apply(current.recipe())));
    }

    BakeFolder folder() {
        return BakeFolder.beside(projectFile(given));
    }

    Workers workers() {
        return threads.workers();
    }

    static Asset loadAsset(Project project, Terminal terminal) {
        Asset asset = new AssetLoader().load(project.model(), Progress.NONE);
        asset.warnings().forEach(terminal::warning);
        return asset;
    }

    /** Settings are not compared with the project's, since a bake's flags may override them on purpose. */
    Bake lastBake(Project project, Terminal terminal) {
        Bake bake = folder().read();
        if (bake.provenance().isImported()) {
            terminal.say("The bake was fitted to imported lightmaps.");
        }
        Asset asset = null;
        try {
            asset = new AssetLoader().load(project.model(), Progress.NONE);
        } catch (InputException e) {
            terminal.warning(e.getMessage() + " The bake's own copy of the model is used.");
        }
        List<Bake.Change> changes =
                bake.changes(asset, project.recipe().withSettings(bake.recipe().settings()));
        if (!changes.isEmpty()) {
            terminal.warning("The bake is stale. Changed since: "
                    + changes.stream().map(Bake.Change::what).collect(Collectors.joining(", ")) + ".");
        }
        return bake;
    }

    static int inRange(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(option + " must be from " + min + " to " + max + ", not " + value + ".");
        }
        return value;
    }

    static int inRange(String option, int value, Setting range) {
        return inRange(option, value, range.min(), range.max());
    }
}
