package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.model.ModelImporter;
import afterglow.scene.Model;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** OBJ and MTL files as people type and save them. */
class ObjTextTest {
    private static final String MODEL = "mtllib m.mtl\no Café\nv 0.5 0 0\nv 1 0 0\nv 0 2.5 0\nusemtl rosé\nf 1 2 3\n";
    private static final String LIBRARY = "newmtl rosé\nKd 0.25 0.25 0.25\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Model read(String model, String library, Charset charset) {
        FileAccess.write(folder.resolve("m.obj"), model.getBytes(charset));
        FileAccess.write(folder.resolve("m.mtl"), library.getBytes(charset));
        return ModelImporter.read(folder.resolve("m.obj"), UpAxis.Y, warnings::add);
    }

    static List<Arguments> habits() {
        return List.of(
                Arguments.of(" ", "\t", "windows-1252"),
                Arguments.of("\n", "\r\n", "UTF-16"),
                Arguments.of("\n", "\r", "UTF-8"),
                Arguments.of("\n", " \n   ", "UTF-8"),
                Arguments.of(" 0", "\u00a00", "UTF-8"),
                Arguments.of("0.", "0,", "UTF-8"),
                Arguments.of(" 0\n", " 0 # a note\n", "UTF-8"),
                Arguments.of("1 2", "1 \\\n2", "UTF-8"),
                Arguments.of("Kd 0.25 0.25", "KD", "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("habits")
    void itIsTheSameAsTheCleanFile(String clean, String typed, Charset charset) {
        assertThat(read(MODEL.replace(clean, typed), LIBRARY.replace(clean, typed), charset))
                .usingRecursiveComparison()
                .isEqualTo(read(MODEL, LIBRARY, StandardCharsets.UTF_8));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aMaterialThatTheLibraryLacksIsNamed() {
        read(MODEL, "", StandardCharsets.UTF_8);

        assertThat(warnings).singleElement().asString().contains("rosé", "m.mtl");
    }

    @Test
    void aStrayByteSpoilsNoOtherAccent() {
        assertThat(FileAccess.decodeText(new byte[] {(byte) 0xC3, (byte) 0xA9, (byte) 0xFC}))
                .isEqualTo("éü");
    }
}
