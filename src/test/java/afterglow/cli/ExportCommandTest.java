package afterglow.cli;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.Json;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
    @TempDir
    Path folder;

    private int exportedVersion(Path project, String options) {
        succeed("export", project, options + "-o", folder.resolve("package"));
        return (int) Json.read(folder.resolve("package/manifest.json"))
                .get("version")
                .number();
    }

    @Test
    void theVersionFollowsTheBakeUnlessTheFlagOverridesIt() {
        Path project = Scenes.writeCornell(folder);
        succeed(
                "bake",
                project,
                "--preset draft --resolution 32 --samples 4 --basis 4 --points 64 --regions 4 --links 16 --package-version 2");

        assertThat(exportedVersion(project, "")).isEqualTo(2);
        assertThat(exportedVersion(project, "--package-version 3 ")).isEqualTo(3);
        assertThat(folder.resolve("package/matrices.bin")).doesNotExist();
        assertThat(CommandRun.of("export", project, "--package-version 4 -o", folder.resolve("package")))
                .returns(2, CommandRun::exit)
                .extracting(CommandRun::err)
                .asString()
                .contains("--package-version must be from 2 to 3");
    }
}
