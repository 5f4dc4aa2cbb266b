package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.base.InputException;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
    @TempDir
    Path folder;

    private Lighting lighting(String json) {
        FileAccess.write(folder.resolve("l.json"), json.getBytes(StandardCharsets.UTF_8));
        return LightingFile.read(folder.resolve("l.json"));
    }

    @Test
    void anExrKeepsRowsChannelsAndNegativeValues() {
        float[] rgba = new float[4 * 3 * 2];
        IntStream.range(0, rgba.length).forEach(i -> rgba[i] = i - 5.5f);
        for (Exr.Precision precision : Exr.Precision.values()) {
            FileAccess.write(folder.resolve("i.exr"), new Exr(3, 2, rgba).encode(precision));
            assertThat(Exr.read(folder.resolve("i.exr")))
                    .usingRecursiveComparison()
                    .isEqualTo(new Exr(3, 2, rgba));
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        Path file = folder.resolve("kept");
        FileAccess.write(file, new byte[] {1});

        assertThatThrownBy(() -> FileAccess.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space left");

        assertThat(file).hasBinaryContent(new byte[] {1});
        assertThat(folder.toFile().list()).containsExactly("kept");
    }

    @Test
    void aLightHasTheDefaultsOfGltf() {
        assertThat(lighting("{\"lights\": [{\"type\": \"spot\"}]}"))
                .isEqualTo(Lighting.of(Light.spot(Vec3.ZERO, new Vec3(0, 0, -1), 1, 0, Math.PI / 4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                       | lights is missing
            {"lights": [{"type": "laser"}]}                          | lights[0].type is "laser"
            {"lights": [{"type": "spot", "colour": [1, 1, 1]}]}      | Did you mean "color"?
            {"lights": [{"type": "spot", "direction": [0, 0, 0]}]}   | a direction with some length
            {"lights": [{"type": "point", "intensity": -2}]}         | nearest valid value is 0
            {"lights": [{"type": "point", "position": [1, 2]}]}      | three numbers
            {"lights": [                                             | not valid JSON at line 1
            """)
    void aWrongLightingNamesItsFileAndFault(String json, String fault) {
        assertThatThrownBy(() -> lighting(json))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("l.json")
                .hasMessageContaining(fault);
    }
}
