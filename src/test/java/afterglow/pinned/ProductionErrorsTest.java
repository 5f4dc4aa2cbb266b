package afterglow.pinned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import afterglow.testing.CommandRun;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The production preset is no worse than in the first release. The figures are that release's median and 90th
 * percentile of the error on unseen lightings, in per cent, at 16 values a texel.
 */
@Tag("slow")
class ProductionErrorsTest {
    private static final int BASIS = 16;

    /** Another seed moves the figures of the box by up to 4 % of themselves. */
    private static final double MARGIN = 1.05;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "CORNELL_BOX,      96,  9.59, 13.63",
        "CONNECTED_ROOMS, 160, 24.29, 55.61",
        "JADE_RABBIT,      80,  8.48, 10.80",
        "DANCING_CACTUS,   64, 12.36, 16.65",
        "NEW_CACTUS,       64,  9.45, 19.90"
    })
    void thePresetIsNoWorse(PinnedProject pinned, int resolution, double median, double p90) throws IOException {
        Path project = pinned.writeInto(folder);

        CommandRun.succeed("bake", project, "--preset production --resolution", resolution);

        assertNoWorse(project, median, p90);
    }

    @ParameterizedTest
    @CsvSource("STORED_BOX, 10.38, 15.22")
    void aStoredProjectIsNoWorseWithItsOwnSettings(PinnedProject pinned, double median, double p90) throws IOException {
        Path project = pinned.writeInto(folder);

        CommandRun.succeed("bake", project);

        assertNoWorse(project, median, p90);
    }

    /** The first release had 47.7 %. */
    @Test
    void hairIsWithinAQuarterAndGetsNoWorseWithMoreElements() throws IOException {
        Path project = PinnedProject.NEW_HAIRBALL.writeInto(folder);

        CommandRun.succeed("bake", project, "--preset production --resolution 128");

        JsonNode result = new ObjectMapper()
                .readTree(CommandRun.succeed("evaluate", project, "--samples 64 --json")
                        .out());
        double withFour = result.at("/errors/0/median").asDouble();
        assertThat(result.at("/errors/1/median").asDouble()).isBetween(0.01, Math.min(0.25, withFour));
        assertThat(result.at("/errors/1/p90").asDouble()).isBetween(0.01, 0.4);
        assertThat(result.get("referenceNoise").asDouble()).isBetween(0.02, 0.15);
    }

    private static void assertNoWorse(Path project, double median, double p90) throws IOException {
        JsonNode errors = new ObjectMapper()
                .readTree(CommandRun.succeed("evaluate", project, "--json").out())
                .get("errors")
                .valueStream()
                .filter(row -> row.get("basis").asInt() == BASIS)
                .findFirst()
                .orElseThrow(() -> new AssertionError("The bake has fewer than " + BASIS + " elements."));
        assertAll(
                () -> assertThat(100 * errors.get("median").asDouble())
                        .as("median")
                        .isBetween(0.0, MARGIN * median),
                () -> assertThat(100 * errors.get("p90").asDouble()).as("p90").isBetween(0.0, MARGIN * p90));
    }
}
