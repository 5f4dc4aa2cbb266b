package afterglow.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

final class OutputFolderOption {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    Path folder;
}
