package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.measure.PointLayout;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
    @TempDir
    Path folder;

    @Test
    void aModelThatChangesOnDiskIsReloadedUnderItsPointsAndMakesTheBakeStale() {
        Path file = Scenes.writeCornell(folder);
        Project project = ProjectFile.read(file);
        var placed = new PointLayout(
                PointLayout.Placement.SURFACE,
                List.of(new PointLayout.Placed(new Vec3(0.9, 0, 0.9), Vec3.Y, true)),
                List.of());
        ProjectFile.write(file, project.withRecipe(project.recipe().withPoints(placed)));
        try (var bench = new Bench(folder).open(file)) {
            Workspace workspace = bench.workspace;
            bench.bake();
            assertThat(workspace.baking.isStale()).isFalse();

            FileAccess.write(folder.resolve("box.glb"), new byte[] {1, 2, 3});
            workspace.scene.lookForChanges();
            bench.until(() -> workspace.scene.problem().isPresent());
            assertThat(workspace.scene.meshes()).hasSizeGreaterThan(1);

            FileAccess.write(folder.resolve("box.glb"), GlbWriter.encode(Model.of(List.of(Scenes.floor(Vec3.ONE)))));
            workspace.scene.lookForChanges();
            bench.until(() -> workspace.scene.meshes().size() == 1);

            assertThat(workspace.scene.problem()).isEmpty();
            assertThat(workspace.baking.isStale()).isTrue();
            assertThat(workspace.document.recipe().points()).isEqualTo(placed);
        }
    }
}
