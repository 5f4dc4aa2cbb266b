package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.ModelSource;
import afterglow.project.Setting;
import afterglow.scene.Finish;
import afterglow.scene.Model;
import afterglow.scene.Texture;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinishTest {
    @TempDir
    Path folder;

    private static Texture map(String name, int red) {
        return Images.decodeTexture(
                name,
                Images.encodePng(1, 1, new byte[] {(byte) red, 127, -1, -1}),
                Texture.Wrap.REPEAT,
                Texture.Wrap.REPEAT);
    }

    private ModelSource write(String name, Finish finish) {
        Model box = Scenes.load(Scenes.cornell().model()).model();
        FileAccess.write(
                folder.resolve(name),
                GlbWriter.encode(box.withMeshes(box.meshes().stream()
                        .map(mesh -> mesh.withMaterial(mesh.material().withFinish(finish)))
                        .toList())));
        return ModelSource.of(folder.resolve(name));
    }

    @Test
    void mapsAndFactorsSurviveImportAndTheBakesFileWithoutChangingTheKey() {
        var finish = new Finish(map("normal", 127), 0.5, 0.25, 0.75, map("metal", 1), map("shade", 2), 0.125);
        Bake bake = Scenes.bake(write("fine.glb", finish), Scenes.TINY.with(Setting.SAMPLES, 8));
        var saved = new BakeFolder(folder.resolve("fine.bake"));
        saved.write(bake);

        assertThat(saved.read().model().meshes().getFirst().material().finish())
                .usingRecursiveComparison()
                .isEqualTo(finish);
        assertThat(bake.modelKey())
                .isEqualTo(Scenes.load(write("matt.glb", Finish.MATT)).key());
    }
}
