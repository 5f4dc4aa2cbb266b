package afterglow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.project.ProjectFile;
import afterglow.testing.ArtistScenes;
import afterglow.testing.CommandRun;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bake of several clips, through the commands. */
class ClipsCommandTest {
    @TempDir
    static Path folder;

    private static Path project;

    @BeforeAll
    static void bake() {
        project = folder.resolve("rig.afterglow");
        FileAccess.write(folder.resolve("rig.glb"), ArtistScenes.animated());
        CommandRun.succeed("new", folder.resolve("rig.glb"), "--animation Move --animation Idle -o", project);
        CommandRun.succeed(
                "bake", project, "--resolution 48 --samples 8 --lights 16 --points 64 --regions 4 --poses 1");
    }

    @Test
    void thePackageListsTheClipsInTheProjectsOrder() {
        CommandRun.succeed("export", project, "-o", folder.resolve("package"));
        var manifest = Json.read(folder.resolve("package/manifest.json"));

        assertThat(ProjectFile.read(project).model().clips()).containsExactly("Move", "Idle");
        assertThat(manifest.get("version").number()).isEqualTo(4);
        assertThat(manifest.get("animation")
                        .get("clips")
                        .list(clip -> clip.get("index").number()))
                .containsExactly(1.0, 0.0);
    }

    @Test
    void version2IsRefused() {
        CommandRun run = CommandRun.of("export", project, "--package-version 2 -o", folder.resolve("older"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("holds one clip");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "relight | \"clips\": [{\"clip\": \"Fly\"}] | the baked clips are Move, Idle",
                "reference | \"clips\": [{\"clip\": \"Fly\"}] | the baked clips are Move, Idle",
                "relight | \"clips\": [{\"clip\": \"Idle\", \"weight\": 0}] | a weight above 0",
                "relight | \"clips\": [{\"clip\": \"Idle\"}], \"time\": 1 | its own time"
            })
    void aLightingWithFaultyClipsIsRefused(String command, String members, String message) {
        Path lighting = folder.resolve("lighting.json");
        FileAccess.write(lighting, ("{\"lights\": [], " + members + "}").getBytes(StandardCharsets.UTF_8));

        CommandRun run = CommandRun.of(command, project, lighting, "-o", folder);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("lighting.json", message);
    }
}
