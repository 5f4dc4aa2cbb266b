package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.atlas.Texels;
import afterglow.bake.Bake;
import afterglow.base.InputException;
import afterglow.base.LittleEndian;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.ModelImporter;
import afterglow.formats.UpAxis;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageWriterTest {
    @TempDir
    Path folder;

    private final Bake bake = Scenes.cornellBake();

    private void export(int elements) {
        new PackageWriter(bake, elements).write(folder, Scenes.WORKERS, Progress.NONE);
    }

    /** A runtime written from docs/package.md, which uses the package's files alone. */
    static float[] relight(Path folder, Lighting lighting) {
        JsonValue manifest = Json.read(folder.resolve("manifest.json"));
        var scene = new TraceScene(
                ModelImporter.read(folder.resolve(manifest.get("model").text()), UpAxis.Y, _ -> {}), Progress.NONE);
        float[] samples = LittleEndian.floats(FileAccess.read(
                folder.resolve(manifest.get("points").get("file").text())));
        float[] direct = MeasurementPoints.fromFloats(
                        samples,
                        (int) manifest.get("points").get("supersampling").number(),
                        0)
                .directVector(lighting, scene);
        float[] matrix = LittleEndian.floats(FileAccess.read(
                folder.resolve(manifest.get("transfer").get("file").text())));
        List<Double> normWeights = manifest.get("transfer")
                .get("parts")
                .list(part -> part)
                .getFirst()
                .get("normWeights")
                .list(JsonValue::number);
        List<Exr> textures = manifest.get("basis").get("textures").list(name -> Exr.read(folder.resolve(name.text())));
        float[] rgba = new float[textures.getFirst().rgba().length];
        for (int element = 0; element < manifest.get("basis").get("elements").number(); element++) {
            for (int channel = 0; channel < 3; channel++) {
                double coefficient = 0;
                double squares = 0;
                for (int point = 0; point < manifest.get("points").get("count").number(); point++) {
                    coefficient += matrix[element * direct.length + 3 * point + channel] * direct[3 * point + channel];
                    squares += Math.pow(direct[3 * point + channel], 2);
                }
                coefficient += normWeights.get(element) * Math.sqrt(squares);
                for (int pixel = 0; pixel < rgba.length; pixel += 4) {
                    rgba[pixel + channel] +=
                            (float) (coefficient * textures.get(element / 4).rgba()[pixel + element % 4]);
                }
            }
        }
        IntStream.range(0, rgba.length).forEach(i -> rgba[i] = Math.max(0, rgba[i]));
        return rgba;
    }

    static float[] expected(Bake bake, Lighting lighting, int elements) {
        float[] rgba = bake.transfer()
                .relight(lighting, new TraceScene(bake.model(), Progress.NONE), elements)
                .toRgba();
        IntStream.range(0, rgba.length / 4).forEach(pixel -> rgba[4 * pixel + 3] = 0);
        return rgba;
    }

    @Test
    void thePackageAloneGivesTheBakesLight() {
        export(10);
        Lighting lighting = Scenes.cornell().preview();

        assertThat(Scenes.relativeDifference(relight(folder, lighting), expected(bake, lighting, 10)))
                .isLessThan(0.002);
        Model asset = ModelImporter.read(folder.resolve("asset.glb"), UpAxis.Y, _ -> {});
        assertThat(Texels.rasterize(asset, 64, Scenes.WORKERS, Progress.NONE)
                        .coverage()
                        .pixels())
                .isEqualTo(bake.coverage().pixels());
    }

    @Test
    void exportingAgainRemovesItsOwnLeftoversOnly() {
        export(16);
        FileAccess.write(folder.resolve("basis_09.exr"), new byte[1]);

        export(4);

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "asset.glb", "basis_00.exr", "basis_09.exr", "manifest.json", "matrices.bin", "points.bin");
    }

    @Test
    void anotherProgramsManifestIsNotOverwritten() {
        FileAccess.write(folder.resolve("manifest.json"), "{}".getBytes(StandardCharsets.UTF_8));

        assertThatThrownBy(() -> export(4)).isInstanceOf(InputException.class).hasMessageContaining("another folder");
        assertThat(folder.toFile().list()).containsExactly("manifest.json");
    }
}
