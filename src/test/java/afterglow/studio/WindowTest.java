package afterglow.studio;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.studio.model.Workspace;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the studio on a small Cornell box or another file, and fails a test during which JavaFX warned or threw. */
abstract class WindowTest {
    private static final Logger JAVAFX = Logger.getLogger("javafx");

    @TempDir
    Path folder;

    StudioRobot robot;
    Workspace workspace;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Handler listener = new Handler() {
        @Override
        public void publish(LogRecord record) {
            if (record.getLevel().intValue() >= Level.WARNING.intValue()
                    && !record.getMessage().startsWith("Unsupported JavaFX configuration")) {
                warnings.add(record.getMessage());
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    Path opened() {
        return Scenes.writeCornell(folder);
    }

    @BeforeEach
    void open() {
        JAVAFX.addHandler(listener);
        robot = new StudioRobot(folder.resolve("home"), opened(), 1366, 768);
        workspace = robot.workspace;
    }

    @AfterEach
    void close() throws Throwable {
        JAVAFX.removeHandler(listener);
        if (robot != null) {
            robot.close();
            WaitForAsyncUtils.checkException();
        }
        assertThat(warnings).isEmpty();
    }
}
