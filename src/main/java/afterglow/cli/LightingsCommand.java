package afterglow.cli;

import afterglow.base.Words;
import afterglow.formats.LightingFile;
import afterglow.project.Project;
import afterglow.scenario.Scenario;
import afterglow.scene.Lighting;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lightings",
        description =
                "Draw lightings from the project's scenario, as JSON files. No bake has seen them, whatever the seed.")
final class LightingsCommand extends ProjectCommand {
    private static final int MAX_COUNT = 100_000;

    @Mixin
    OutputFolderOption output = new OutputFolderOption();

    @Option(names = "--count", paramLabel = "K", description = "How many (default: 16).")
    int count = 16;

    @Option(names = "--seed", paramLabel = "S", description = "Which ones (default: 1).")
    long seed = 1;

    @Override
    void run(Project project, Terminal terminal) {
        inRange("--count", count, 1, MAX_COUNT);
        List<Lighting> lightings = project.recipe()
                .scenario()
                .draw(loadAsset(project, terminal).scene(), count, seed, Scenario.Purpose.FILES);
        for (int i = 0; i < count; i++) {
            LightingFile.write(output.folder.resolve(Words.format("lighting_%04d.json", i)), lightings.get(i));
        }
        terminal.say("Wrote " + Words.count(count, "lighting") + " to " + output.folder + ".");
    }
}
