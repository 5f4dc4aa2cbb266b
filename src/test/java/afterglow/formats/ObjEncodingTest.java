package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.model.ModelImporter;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OBJ and MTL files in the code pages of Windows. */
class ObjEncodingTest {
    private static final Path SHIFT_JIS = Path.of("src/test/resources/faults/shift-jis-obj");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static String model(String name) {
        return "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\no " + name + "\nusemtl " + name + "\nf 1/1 2/1 3/1\n";
    }

    private static String library(String name) {
        return "newmtl " + name + "\nKd 0.25 0.25 0.25\n";
    }

    private Model read(byte[] model, byte[] library) {
        FileAccess.write(folder.resolve("m.obj"), model);
        FileAccess.write(folder.resolve("m.mtl"), library);
        return ModelImporter.read(folder.resolve("m.obj"), UpAxis.Y, warnings::add);
    }

    @Test
    void aNameWhoseLastByteIsABackslashContinuesNoLine() {
        Model named = ModelImporter.read(SHIFT_JIS.resolve("model.obj"), UpAxis.Y, warnings::add);
        Model face = ModelImporter.read(SHIFT_JIS.resolve("face.obj"), UpAxis.Y, warnings::add);

        assertThat(List.of(named, face))
                .allSatisfy(model -> assertThat(model.triangleCount()).isEqualTo(4));
        assertThat(named.meshes()).extracting(Mesh::name).containsExactly("床", "壁の表");
        assertThat(warnings).singleElement().asString().contains("表面.png", "not found");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-31j, 床 壁の表 テーブル 天井 窓のｶｰﾃﾝ 机01",
        "GBK, 地板 外墙 沙发 窗户 材质01 木桌",
        "Big5, 地板 牆壁 沙發 窗戶 屋頂蓋",
        "x-windows-949, 바닥 벽 책상 창문 의자01",
        "windows-1251, Пол Стена окно Дверь_01 ёлка",
        "windows-1252, Café rosé Größe Tür Écran Fußboden Ääni chão 90° 2×4 Ø10 ½ m²",
        "UTF-8, Café 床 Пол 바닥 Łóżko"
    })
    void oneNameTellsTheCodePage(Charset charset, String names) {
        for (String name : names.split(" ", -1)) {
            assertThat(read(model(name).getBytes(charset), library(name).getBytes(charset))
                            .meshes())
                    .extracting(Mesh::name)
                    .containsExactly(name);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void noLeadByteBeforeABackslashLosesAFaceOrAMaterial() {
        for (char lead = 0x81; lead <= 0xFE; lead++) {
            String name = "Wall" + lead + "\\";
            Model model = read(
                    model(name).getBytes(StandardCharsets.ISO_8859_1),
                    library(name).getBytes(StandardCharsets.ISO_8859_1));

            assertThat(model.triangleCount()).as(name).isOne();
            assertThat(warnings).as(name).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"windows-31j, UTF-8, 壁の表", "UTF-8, windows-31j, 壁の表", "UTF-8, windows-1252, rosé"})
    void oneOfTheFilesMayHaveBeenSavedAgainAsUtf8(Charset ofModel, Charset ofLibrary, String name) {
        assertThat(read(model(name).getBytes(ofModel), library(name).getBytes(ofLibrary))
                        .meshes())
                .extracting(Mesh::name)
                .containsExactly(name);
        assertThat(warnings).isEmpty();
    }

    /** By their bytes alone these would be taken for UTF-8, Korean, Russian and Chinese. */
    @ParameterizedTest
    @CsvSource({"GBK, 木头", "GBK, 到弧度", "Big5, 關", "x-windows-949, 비행"})
    void aTextureThatExistsSettlesTheCodePage(Charset charset, String name) {
        FileAccess.write(folder.resolve(name + ".png"), Images.encodePng(1, 1, new int[1]));

        for (String material : List.of("Wood", name)) {
            String library = library(material) + "map_Kd -s 1 1 1 C:\\maps\\" + name + ".png\n";
            assertThat(read(model(material).getBytes(charset), library.getBytes(charset))
                            .meshes())
                    .extracting(Mesh::name)
                    .containsExactly(material);
        }
        assertThat(warnings).isEmpty();
    }
}
