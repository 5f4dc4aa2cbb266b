package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.Bake;
import afterglow.testing.Scenes;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenPackageTest {
    @TempDir
    Path folder;

    @Test
    void anExportedZipOpensWithABakeThatIsUpToDate() {
        Path zip = folder.resolve("box.zip");
        try (var bench = new Bench(folder)) {
            Workspace workspace = bench.workspace;
            workspace.exporter.export(Scenes.cornellBake(), 8, TexelFormat.BYTE, 2, zip);
            bench.until(() -> !workspace.exporter.isExporting());

            bench.open(zip).until(() -> workspace.comparison.left().bake().isPresent());

            Bake shown = workspace.comparison.left().bake().orElseThrow();
            assertThat(bench.errors).isEmpty();
            assertThat(shown.basisSize()).isEqualTo(8);
            assertThat(shown.transfer().basis().format()).isEqualTo(TexelFormat.BYTE);
            assertThat(workspace.document.name()).isEqualTo("box");
            assertThat(workspace.baking.changes()).isEmpty();
            assertThat(workspace.hasUnsavedWork()).isFalse();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("box.zip", "home");
    }
}
