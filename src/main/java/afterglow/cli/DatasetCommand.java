package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.dataset.DatasetFolder;
import afterglow.dataset.DatasetWriter;
import afterglow.farm.ShellWords;
import afterglow.project.Project;
import afterglow.project.Recipe;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dataset",
        description = "Bake with another renderer: export the model and lightings, render, and import the lightmaps.",
        subcommands = {DatasetCommand.Export.class, DatasetCommand.Import.class})
final class DatasetCommand {
    @Command(
            name = "export",
            description = "Write the model with its atlas, the training lightings and a script for Blender.",
            modelTransformer = SettingFlags.Options.class)
    static final class Export extends ProjectCommand {
        @Option(
                names = {"-o", "--output"},
                required = true,
                paramLabel = "DIR",
                description = "A new or empty folder.")
        Path output;

        @Override
        void run(Project project, Terminal terminal) {
            var flags = new SettingFlags(spec);
            flags.check();
            var baker = new Baker(workers());
            Asset asset = loadAsset(project, terminal);
            int count = new DatasetWriter(new DatasetFolder(output))
                    .write(
                            baker,
                            asset,
                            flags.applyTo(project.recipe(), asset),
                            project.recipe().settings(),
                            terminal);
            terminal.say("Wrote " + Words.count(count, "lighting") + " to " + output + ". To render them with Cycles:");
            terminal.say("  blender -b --factory-startup --python-exit-code 1 -P "
                    + ShellWords.join(
                            List.of(output.resolve(DatasetWriter.SCRIPT).toString())));
        }
    }

    @Command(
            name = "import",
            description = "Bake P.bake from a dataset's lightmaps. The export's flags apply, and then these.",
            modelTransformer = SettingFlags.Options.class)
    static final class Import extends ProjectCommand {
        @Parameters(index = "1", paramLabel = "DIR", description = "The exported folder, with its lightmaps rendered.")
        Path input;

        @Override
        void run(Project project, Terminal terminal) {
            var flags = new SettingFlags(spec);
            flags.check();
            var dataset = new DatasetFolder(input);
            Recipe exported = project.recipe()
                    .withSettings(dataset.applyTo(project.recipe().settings()));
            var baker = new Baker(workers());
            Asset asset = loadAsset(project, terminal);
            Bake bake = dataset.bake(baker, asset, flags.applyTo(exported, asset), folder(), terminal);
            folder().write(bake);
            terminal.say("Fitted " + Words.count(bake.basisSize(), "element") + " to the lightmaps of " + input
                    + ", into " + folder().path() + ".");
        }
    }
}
