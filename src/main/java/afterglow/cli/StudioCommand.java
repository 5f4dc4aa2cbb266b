package afterglow.cli;

import afterglow.base.InputException;
import afterglow.studio.StudioApplication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "studio", description = "Open the studio. This is the default command.")
final class StudioCommand implements Runnable {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A project, a model, an exported package, or a folder that holds one (default: a sample).")
    @Nullable
    Path file;

    @Override
    public void run() {
        open(file);
    }

    static void open(@Nullable Path file) {
        Path opened = file == null ? null : ProjectCommand.projectFile(file);
        if (opened != null && !Files.exists(opened)) {
            throw new InputException("Cannot open " + opened + ": it does not exist. Check the path.");
        }
        if (System.getProperty("os.name").equals("Linux")
                && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
            throw noDisplay(null);
        }
        try {
            StudioApplication.open(opened);
        } catch (UnsupportedOperationException e) {
            throw noDisplay(e);
        }
    }

    private static InputException noDisplay(@Nullable Throwable cause) {
        return new InputException(
                "There is no display to open the studio on. Use \"afterglow bake\" to bake without one; \"afterglow --help\" lists the commands.",
                cause);
    }
}
