package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.Bake;
import afterglow.bake.BakeFolder;
import afterglow.formats.Exr;
import afterglow.formats.LightingFile;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Lighting;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as released versions wrote them. They are never written again: every later version has to open them. */
class ReleasedFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = "version-1")
    void aProjectItsBakeAndItsPackageStillGiveTheSameLight(String version) {
        Path folder = Path.of("src/test/resources/released", version);
        Project project = ProjectFile.read(folder.resolve("box.afterglow"));
        Bake bake = new BakeFolder(folder.resolve("baked")).read();
        float[] then = PackageWriterTest.onSurfaceOnly(
                Exr.read(folder.resolve("lighting.exr")).rgba());
        Lighting lighting = LightingFile.read(folder.resolve("lighting.json"));

        assertThat(bake.changes(Scenes.load(project.model()).key(), project.recipe()))
                .isEmpty();
        assertThat(Scenes.relativeDifference(PackageWriterTest.expected(bake, lighting, bake.basisSize()), then))
                .isLessThan(1e-4);
        assertThat(Scenes.relativeDifference(PackageWriterTest.relight(folder.resolve("package"), lighting), then))
                .isLessThan(0.002);
    }
}
