package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.project.Setting;
import afterglow.testing.Datasets;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    @Test
    void anImportedBakeStaysImportedThroughRefitsUntilItIsBaked(@TempDir Path folder) {
        Path project = Scenes.writeCornell(folder);
        Datasets.render(project, folder.resolve("dataset"), "--resolution 32 --lights 8", 1);
        try (var bench = new Bench(folder).open(project)) {
            Baking baking = bench.workspace.baking;
            baking.importDataset(folder.resolve("dataset"));
            bench.until(() -> !baking.isRunning());

            assertThat(bench.errors).isEmpty();
            assertThat(baking.changes()).isEmpty();
            assertThat(bench.workspace.document.recipe().settings().whole(Setting.LIGHTS))
                    .isEqualTo(8);

            bench.workspace.document.set(Setting.LAMBDA, 0.5);
            bench.until(() -> baking.bake().orElseThrow().fit().lambda() == 0.5);
            assertThat(baking.isImported()).isTrue();

            baking.importDataset(folder);
            bench.until(() -> !baking.isRunning());
            assertThat(bench.errors).singleElement().asString().contains("Cannot import", "dataset.json");
            assertThat(baking.isImported()).isTrue();

            assertThat(bench.bake().provenance().isImported()).isFalse();
        }
    }
}
