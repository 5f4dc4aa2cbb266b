package afterglow.studio;

import afterglow.formats.ReaderProcess;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.model.Home;
import afterglow.studio.model.Workspace;
import atlantafx.base.theme.PrimerDark;
import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX and opens the window. */
public final class StudioApplication extends Application {
    /** Held here because a logger that nobody holds loses its filter. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private @Nullable Workspace workspace;

    /** Returns when the window is closed. */
    public static void open(@Nullable Path file) {
        // JavaFX has to share the class path with ND4J, which cannot be a module, and it warns about that.
        JAVAFX_LOG.setFilter(
                record -> !String.valueOf(record.getMessage()).startsWith("Unsupported JavaFX configuration"));
        try (var _ = ReaderProcess.use()) {

            launch(StudioApplication.class, file == null ? new String[0] : new String[] {file.toString()});
        }
    }

    public static void applyTheme() {
        setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheetBSS());
    }

    @Override
    public void init() {
        workspace = new Workspace(Platform::runLater, Home.ofUser());
    }

    @Override
    public void start(Stage stage) {
        applyTheme();
        var window = new StudioWindow(stage, Objects.requireNonNull(workspace), new FilePicker.Native(stage));
        window.show(getParameters().getRaw().stream().map(Path::of).findFirst().orElse(null));
        Thread.startVirtualThread(ReaderProcess::warmUp);
    }
}
