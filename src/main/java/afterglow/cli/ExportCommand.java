package afterglow.cli;

import afterglow.bake.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.export.PackageWriter;
import afterglow.project.Project;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write the last bake as a package for an engine.")
final class ExportCommand extends ProjectCommand {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    Path output;

    @Option(names = "--basis", paramLabel = "N", description = "How many elements to export (default: all).")
    @Nullable
    Integer basis;

    @Override
    void run(Project project, Terminal terminal) {
        Bake bake = lastBake(project, terminal);
        int count = basisCount(basis, bake);
        var writer = new PackageWriter(bake, count);
        writer.write(output, workers(), Progress.NONE);
        terminal.say("Exported " + Words.count(count, "element") + " to " + output + ". They take "
                + Words.bytes(writer.runtimeBytes()) + " on the GPU.");
    }
}
