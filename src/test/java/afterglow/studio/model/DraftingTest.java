package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.project.Project;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftingTest {
    @TempDir
    Path folder;

    @Test
    void aModelWithoutABakeShowsADraftThatIsNeverStored() {
        Path file = Scenes.writeCornell(folder);
        try (Bench bench = new Bench(folder).open(file)) {
            Workspace workspace = bench.workspace;
            Project before = workspace.document.project();
            workspace.drafting.setAutomatic(true);
            bench.until(() -> workspace.comparison.left().bake().isPresent());

            assertThat(workspace.comparison.left().bake()).isEqualTo(workspace.drafting.draft());
            assertThat(workspace.document.project()).isEqualTo(before);
            assertThat(workspace.hasUnsavedWork()).isFalse();
            assertThat(BakeFolder.beside(file).hasBake()).isFalse();

            Bake real = bench.bake();
            workspace.scenario.add(Light.Type.POINT);
            assertThat(workspace.drafting.isRunning()).isFalse();
            assertThat(workspace.drafting.draft()).isEmpty();
            assertThat(workspace.comparison.left().bake()).contains(real);
        }
    }

    @Test
    void cancellingHoldsForTheProjectAndSwitchingOffForTheNextRun() {
        Path file = Scenes.writeCornell(folder);
        try (Bench bench = new Bench(folder).open(file)) {
            Drafting drafting = bench.workspace.drafting;
            drafting.setAutomatic(true);
            assertThat(drafting.isRunning()).isTrue();
            drafting.cancel();
            bench.workspace.scenario.add(Light.Type.POINT);
            assertThat(drafting.isRunning()).isFalse();

            bench.open(file);
            bench.until(drafting::isRunning);
            drafting.setAutomatic(false);
            bench.until(() -> !drafting.isBusy());
            assertThat(drafting.draft()).isEmpty();
        }
        assertThat(new Preferences(new Home(folder.resolve("home"))).draftsAutomatically())
                .isFalse();
    }

    @Test
    void aBakeWaitsForSettingsThatAreStillBeingFittedToTheModel() {
        try (Bench bench = new Bench(folder).open(Scenes.writeCornell(folder))) {
            Settings before = bench.workspace.document.recipe().settings();

            bench.workspace.sizing.setTexelsPerMetre(12);
            Bake bake = bench.bake();

            assertThat(bake.coverage().resolution()).isNotEqualTo(before.whole(Setting.RESOLUTION));
            assertThat(bench.workspace.baking.changes()).isEmpty();
        }
    }

    /** If this fails, write the sample again: ./test --run samples.SampleScenes welcome */
    @Test
    void theFirstRunHasACurrentBakeWhoseLightSwaysAndThenRests() {
        try (var bench = new Bench(folder)) {
            Workspace workspace = bench.workspace;
            workspace.welcome();
            bench.until(() -> workspace.comparison.left().bake().isPresent());
            assertThat(workspace.baking.changes()).isEmpty();

            Lighting resting = workspace.document.project().preview();
            workspace.advance(1);
            assertThat(workspace.preview.shown()).isNotEqualTo(resting);
            workspace.advance(11);
            assertThat(workspace.preview.shown()).isEqualTo(resting);
            assertThat(workspace.isMoving() || workspace.hasUnsavedWork()).isFalse();
        }
    }
}
