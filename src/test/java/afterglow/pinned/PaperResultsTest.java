package afterglow.pinned;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Words;
import afterglow.formats.Exr;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The paper preset is the published method and stays so: it gives the lightmaps that the first release gave. Those are
 * stored as half floats, each beside its lighting. The lightmaps of this run stay in target/pinned.
 */
class PaperResultsTest {
    /** Half floats round by 2e-4. Another seed moves the box and the rabbit by over 0.2. */
    private static final double TOLERANCE = 1e-3;

    private static final Path RESULTS = Path.of("target", "pinned");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"STORED_BOX, --resolution 48 --samples 32", "CORNELL_BOX, --resolution 48"})
    void surfacesKeepTheirLight(PinnedProject pinned, String flags) {
        assertRelitAsStored(pinned, flags);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "NEW_CACTUS, --resolution 64 --samples 32",
        "JADE_RABBIT, --resolution 64 --samples 32",
        "DANCING_CACTUS, --resolution 64 --samples 16",
        "NEW_HAIRBALL, --resolution 128"
    })
    void otherLightsMaterialsAndMotionKeepTheirLight(PinnedProject pinned, String flags) {
        assertRelitAsStored(pinned, flags);
    }

    private void assertRelitAsStored(PinnedProject pinned, String flags) {
        String name = Words.key(pinned);
        Path project = pinned.writeInto(folder);
        CommandRun.succeed("bake", project, "--preset paper", flags);
        CommandRun.succeed(
                "relight", project, PinnedProject.RESOURCES.resolve(name + ".json"), "--basis 16 -o", RESULTS);

        float[] now = Exr.read(RESULTS.resolve(name + ".exr")).rgba();
        float[] then = Exr.read(PinnedProject.RESOURCES.resolve(name + ".exr")).rgba();
        assertThat(channels(now, true)).as("covered texels").isEqualTo(channels(then, true));
        assertThat(Scenes.relativeDifference(channels(now, false), channels(then, false)))
                .isLessThan(TOLERANCE);
    }

    /** Coverage and light are compared apart: the ones of the coverage would hide a change in dim light. */
    private static float[] channels(float[] rgba, boolean alpha) {
        float[] kept = new float[rgba.length];
        IntStream.range(0, rgba.length).filter(i -> (i % 4 == 3) == alpha).forEach(i -> kept[i] = rgba[i]);
        return kept;
    }
}
