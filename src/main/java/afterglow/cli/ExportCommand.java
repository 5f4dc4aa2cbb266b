package afterglow.cli;

import afterglow.bake.Bake;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.export.PackageWriter;
import afterglow.project.Project;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write the last bake as a package for an engine.")
final class ExportCommand extends ProjectCommand {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to, or NAME.zip for one file.")
    Path output;

    @Option(names = "--basis", paramLabel = "N", description = "How many elements to export (default: all).")
    @Nullable
    Integer basis;

    @Option(
            names = "--storage",
            paramLabel = "FORMAT",
            description = "How the basis textures are stored: half, float or 8-bit (default: as baked).")
    @Nullable
    String storage;

    private TexelFormat format(Bake bake) {
        return storage == null
                ? bake.transfer().basis().format()
                : Arrays.stream(TexelFormat.values())
                        .filter(format -> format.key().equalsIgnoreCase(storage))
                        .findFirst()
                        .orElseThrow(() ->
                                new InputException("There is no --storage " + storage + ". Use half, float or 8-bit."));
    }

    @Override
    void run(Project project, Terminal terminal) {
        Bake bake = lastBake(project, terminal);
        int count = basisCount(basis, bake);
        var writer = new PackageWriter(bake, count, format(bake));
        writer.write(output, workers(), Progress.NONE);
        terminal.say("Exported " + Words.count(count, "element") + " to " + output + ". They take "
                + Words.bytes(writer.runtimeBytes()) + " on the GPU.");
    }
}
