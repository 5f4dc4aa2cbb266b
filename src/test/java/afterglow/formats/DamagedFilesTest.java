package afterglow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Rng;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSource;
import afterglow.scene.Vec3;
import afterglow.testing.Mutations;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

class DamagedFilesTest {
    @TempDir
    Path folder;

    private Path exportedBox(String exporter, String extension) {
        Path file = folder.resolve("box." + extension);
        AIScene scene = Assimp.aiImportFile(Scenes.cornell().model().file().toString(), 0);
        assertThat(Assimp.aiExportScene(scene, exporter, file.toString(), 0)).isZero();
        Assimp.aiReleaseImport(scene);
        return file;
    }

    @Test
    void aCrashOfTheReaderIsAMessageAndTheNextFileIsRead() {
        Path box = Scenes.cornell().model().file();
        String key = Scenes.load(ModelSource.of(box)).key();
        try (var _ = ReaderProcess.use()) {
            assertThatThrownBy(() -> ReaderProcess.read(Path.of("bad.fbx"), () -> {
                        MemoryUtil.memPutInt(8, 0);
                        return 0;
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("bad.fbx", "crashed");

            assertThat(Scenes.load(ModelSource.of(box)).key()).isEqualTo(key);
        }
    }

    @ParameterizedTest
    @CsvSource({"stlb, stl", "stl, stl", "ply, ply", "plyb, ply", "collada, dae", "3ds, 3ds", "fbx, fbx", "glb2, glb"})
    void aTruncatedModelIsRefusedUnlessAllOfItIsThere(String exporter, String extension) {
        Path file = exportedBox(exporter, extension);
        byte[] whole = FileAccess.read(file);
        for (int part = 0; part < 13; part++) {
            FileAccess.write(file, Arrays.copyOf(whole, whole.length * part / 13));
            try {
                assertThat(ModelImporter.read(file, UpAxis.Y, _ -> {}).triangleCount())
                        .as("%d / 13", part)
                        .isEqualTo(30);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("box." + extension);
            }
        }
    }

    @Test
    void anObjThatIsCutWithinALineIsRefusedOrWarnedOf() {
        String whole = Objs.polygon("Floor", List.of(Vec3.ZERO, Vec3.Z, Vec3.X))
                + Objs.polygon("Wall", List.of(Vec3.ZERO, Vec3.X, Vec3.Y));
        for (int length = whole.indexOf("Wall") + 6; length < whole.length() - 1; length++) {
            List<String> complaints = new ArrayList<>();
            try {
                ModelImporter.read(
                        Objs.write(
                                folder.resolve("m.obj"),
                                whole.substring(0, length).stripTrailing()),
                        UpAxis.Y,
                        complaints::add);
            } catch (InputException e) {
                complaints.add(e.getMessage());
            }
            assertThat(complaints).as("after %d bytes", length).anyMatch(text -> text.contains("cut short"));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"stlb, stl", "plyb, ply", "collada, dae", "3ds, 3ds", "fbx, fbx", "glb2, glb", "obj, obj"})
    void aModelWithWrongBytesIsReadOrRefusedByName(String exporter, String extension) {
        Path file = exportedBox(exporter, extension);
        byte[] whole = FileAccess.read(file);
        var rng = new Rng(7);
        try (var _ = ReaderProcess.use()) {
            for (int round = 0; round < 8; round++) {
                FileAccess.write(file, Mutations.ofBytes(whole, rng));
                try {
                    assertThat(Scenes.load(ModelSource.of(file))
                                    .model()
                                    .bounds()
                                    .radius())
                            .isFinite();
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining("box." + extension);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "bmp", "tga", "hdr", "exr"})
    void aTruncatedImageIsRefused(String extension) {
        Path file = folder.resolve("image." + extension);
        var rng = new Rng(1);
        float[] noise = new float[4 * 32 * 32];
        IntStream.range(0, noise.length).forEach(i -> noise[i] = rng.nextFloat());
        try (var pixels = NativeBytes.copyOf(LittleEndian.bytes(noise))) {
            switch (extension) {
                case "png" -> STBImageWrite.stbi_write_png(file.toString(), 32, 32, 3, pixels.buffer(), 0);
                case "jpg" -> STBImageWrite.stbi_write_jpg(file.toString(), 32, 32, 3, pixels.buffer(), 95);
                case "bmp" -> STBImageWrite.stbi_write_bmp(file.toString(), 32, 32, 3, pixels.buffer());
                case "tga" -> STBImageWrite.stbi_write_tga(file.toString(), 32, 32, 3, pixels.buffer());
                case "hdr" -> STBImageWrite.stbi_write_hdr(file.toString(), 32, 32, 3, noise);
                default -> FileAccess.write(file, new Exr(32, 32, noise).encode(Exr.Precision.FLOAT));
            }
        }
        Function<Path, Object> read = SkyFile.EXTENSIONS.contains(extension)
                ? path -> SkyFile.environment(path).sky()
                : Images::readTexture;
        byte[] whole = FileAccess.read(file);
        Path cut = folder.resolve("cut." + extension);
        FileAccess.write(cut, Arrays.copyOf(whole, whole.length * 3 / 4));

        assertThat(read.apply(file)).isNotNull();
        assertThatThrownBy(() -> read.apply(cut))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut." + extension);
    }

    @Test
    void whatIsPastALimitIsRefusedByItsHeader() {
        byte[] png = Images.encodePng(1, 1, new int[1]);
        ByteBuffer.wrap(png).putInt(16, 16_385);
        FileAccess.write(folder.resolve("wide.png"), png);
        byte[] exr = new Exr(1, 1, new float[4]).encode(Exr.Precision.HALF);
        LittleEndian.wrap(exr).putInt(new String(exr, StandardCharsets.ISO_8859_1).indexOf("dataWindow") + 29, 99_999);
        FileAccess.write(folder.resolve("wide.exr"), exr);
        byte[] hair = Arrays.copyOf("HAIR".getBytes(StandardCharsets.UTF_8), 128);
        LittleEndian.wrap(hair).putInt(4, 1_000_001);
        FileAccess.write(folder.resolve("thick.hair"), hair);
        Path ply = Objs.write(folder.resolve("scan.ply"), "ply\nformat ascii 1.0\nelement face 20000001\nend_header\n");

        assertThatThrownBy(() -> Images.readTexture(folder.resolve("wide.png"))).hasMessageContaining("limit is 16384");
        assertThatThrownBy(() -> SkyFile.environment(folder.resolve("wide.exr")).sky())
                .hasMessageContaining("limit is 16384");
        assertThatThrownBy(() -> ModelImporter.readAll(folder.resolve("thick.hair"), UpAxis.Y, 1, ""))
                .hasMessageContaining("limit is 1,000,000");
        assertThatThrownBy(() -> ModelImporter.readAll(ply, UpAxis.Y, 1, ""))
                .hasMessageContaining("limit is 20,000,000");
    }
}
