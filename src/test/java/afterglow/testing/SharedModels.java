package afterglow.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public models that are kept beside the repository, not in it. */
public final class SharedModels {
    private static final Path FOLDER =
            Path.of("..", "shared", "models").toAbsolutePath().normalize();

    private SharedModels() {}

    /** Skips the test where the folder is absent, and fails it there under CI. */
    public static Path path(String name) {
        if (!Files.isDirectory(FOLDER)) {
            skipOrFailInCi("the public models are not in " + FOLDER);
        }
        return FOLDER.resolve(name);
    }

    public static void skipOrFailInCi(String reason) {
        if ("true".equals(System.getenv("CI"))) {
            fail(reason);
        }
        abort(reason);
    }
}
