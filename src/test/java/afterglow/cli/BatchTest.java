package afterglow.cli;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    private static final String TINY = "--resolution 32 --samples 2 --lights 8 --points 16";

    @TempDir
    Path folder;

    private Path box;
    private Path twin;

    @BeforeEach
    void writeProjects() {
        box = Scenes.writeCornell(folder);
        twin = folder.resolve("twin.afterglow");
        FileAccess.write(twin, FileAccess.read(box));
    }

    private static List<JsonValue> events(CommandRun run) {
        return run.out()
                .lines()
                .map(line -> Json.parse(line.getBytes(StandardCharsets.UTF_8), line))
                .toList();
    }

    private static List<String> outcomes(CommandRun run) {
        return events(run).stream()
                .map(line -> line.get("event").text())
                .filter(List.of("done", "skipped", "failed")::contains)
                .toList();
    }

    @Test
    void bakeSkipsWhatIsUpToDateAndGoesOnPastAFailure() {
        assertThat(succeed("bake", box, TINY).out()).isEmpty();

        CommandRun run = CommandRun.of("bake", box, folder.resolve("absent"), twin, TINY, "--json");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(outcomes(run)).containsExactly("skipped", "failed", "done");
        assertThat(events(run)).anyMatch(line -> line.get("stage").textOr("").equals("Tracing bounces"));
        assertThat(events(run).getLast().get("failed").number()).isEqualTo(1);
        assertThat(run.err().lines()).last().asString().contains("1 done, 1 up to date, 1 failed", "absent");
        assertThat(BakeFolder.beside(twin).hasBake()).isTrue();
    }

    @Test
    void exportGivesEachProjectAPlaceAndRepeatsOnlyWhatChanged() {
        succeed("bake", box, twin, TINY);
        Path out = folder.resolve("out");
        assertThat(outcomes(succeed("export", box, twin, "--json -o", out))).containsExactly("done", "done");
        FileAccess.deleteIfPossible(out.resolve("twin/asset.glb"));

        assertThat(outcomes(succeed("export", box, twin, "--json -o", out))).containsExactly("skipped", "done");
        assertThat(out.resolve("twin/asset.glb")).exists();

        succeed("bake", box, TINY, "--lambda 0.5");
        assertThat(outcomes(succeed("export", box, twin, "--json -o", out))).containsExactly("done", "skipped");
        for (String reason : List.of("--force", "--basis 2")) {
            assertThat(outcomes(succeed("export", box, reason, "--json -o", out.resolve("box"))))
                    .containsExactly("done");
        }
        succeed("export", twin, "-o", out.resolve("{name}.zip"));
        assertThat(out.resolve("twin.zip")).isRegularFile();
        assertThat(CommandRun.of("export", box, twin, "-o", out.resolve("all.zip"))
                        .err())
                .contains("{name}.zip");
        assertThat(CommandRun.of("export", box, folder.resolve("other/box"), "-o", out)
                        .err())
                .contains("both go to");
    }

    @Test
    void aWrongStorageIsRefusedBeforeAnyExportStarts() {
        CommandRun run = CommandRun.of("export", box, twin, "--storage 8bit --json -o", folder.resolve("out"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines()).singleElement().asString().contains("--storage", "8-bit");
    }

    @Test
    void bakeRepeatsWhatIsForcedChangedOrDamaged() {
        succeed("bake", box, TINY);
        for (String reason : List.of("--force", "--no-cache", "--lambda 0.5")) {
            assertThat(outcomes(succeed("bake", box, TINY, "--json", reason))).containsExactly("done");
        }
        byte[] bytes = FileAccess.read(BakeFolder.beside(box).bakeFile());
        bytes[bytes.length * 3 / 4] ^= 1;
        FileAccess.write(BakeFolder.beside(box).bakeFile(), bytes);

        assertThat(outcomes(succeed("bake", box, TINY, "--json --lambda 0.5"))).containsExactly("done");
    }
}
