package afterglow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Rng;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.ProjectFile;
import afterglow.scene.Model;
import afterglow.testing.CommandRun;
import afterglow.testing.Gltfs;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    @TempDir
    Path folder;

    @Test
    void aModelsFaultsAreListedWithTheirMeshesAndRemedies() {
        Path model = Objs.writeFaulty(folder);

        ObjectNode json = Gltfs.parse(CommandRun.succeed("check --json", model).out());

        assertThat(json.path("problems").asInt()).isEqualTo(2);
        assertThat(json.path("findings"))
                .extracting(finding -> finding.path("level").asText() + " "
                        + finding.path("kind").asText() + " "
                        + finding.at("/meshes/0").asText())
                .containsExactly(
                        "problem missing-texture Chest", "problem inside-out Crate", "mended empty-faces Floor");
        assertThat(CommandRun.succeed("check", model).out())
                .contains("gone.png", "\"flip\": true", "2 problems, 1 mended");
    }

    @Test
    void aProjectsEditsSettleFindingsAndItsResolutionIsTried() {
        FileAccess.write(folder.resolve("paint.png"), Images.encodePng(1, 1, new int[1]));
        ModelSource mended = ModelSource.of(Objs.writeFaulty(folder))
                .withEdit("Crate", MeshEdit.NONE.withFlip(true))
                .withEdit("Chest", MeshEdit.NONE.withTexture(folder.resolve("paint.png")));
        ProjectFile.write(folder.resolve("p.afterglow"), Scenes.cornell().withModel(mended));
        FileAccess.write(
                folder.resolve("soup.glb"), GlbWriter.encode(Model.of(List.of(Shapes.soup(2000, 0.05, new Rng(1))))));
        ProjectFile.write(
                folder.resolve("soup.afterglow"),
                Scenes.cornell().withModel(ModelSource.of(folder.resolve("soup.glb"))));

        assertThat(CommandRun.succeed("check", folder.resolve("p")).out()).contains("0 problems");
        assertThat(CommandRun.succeed("check", folder.resolve("soup")).out()).contains("Raise the resolution to 256");
    }

    @Test
    void aFileOfAnUnknownKindIsNotTakenForABrokenProject() {
        FileAccess.write(folder.resolve("room.xyz"), new byte[] {1, 2, 3});
        FileAccess.write(folder.resolve("room.afterglow"), new byte[] {1, 2, 3});
        assertThat(CommandRun.of("check", folder.resolve("room.xyz")).err())
                .contains("Use one of: glb")
                .doesNotContain("JSON");
        assertThat(CommandRun.of("check", folder.resolve("room.afterglow")).err())
                .contains("JSON");
    }
}
