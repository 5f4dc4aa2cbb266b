package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.testing.Scenes;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdviceTest {
    @TempDir
    Path folder;

    @Test
    void theHeatMapOptimiseAndAutoTuneWorkOnABakeAndCanBeUndone() {
        Path file = Scenes.writeCornell(folder);
        Project project = ProjectFile.read(file);
        ProjectFile.write(
                file,
                project.withRecipe(project.recipe()
                        .withSettings(Scenes.TINY_PRODUCTION
                                .with(Setting.POINTS, 32)
                                .with(Setting.LIGHTS, 96)
                                .with(Setting.BASIS, 8)
                                .with(Setting.SAMPLES, 16))));
        try (Bench bench = new Bench(folder).open(file)) {
            Workspace workspace = bench.workspace;
            Advice advice = workspace.advice;
            workspace.comparison.right().setView(View.UNDER_MEASURED);
            bench.bake();
            bench.until(() ->
                    workspace.comparison.right().pane().map(Pane::reference).isPresent());
            Recipe before = workspace.document.recipe();

            advice.optimise();
            bench.until(advice::canStart);
            assertThat(workspace.document.recipe().points().placed()).hasSizeGreaterThan(32);
            bench.until(() -> workspace.baking.changes().isEmpty());
            workspace.document.undo();
            assertThat(workspace.document.recipe()).isEqualTo(before);

            advice.measureSizes();
            bench.until(advice::canStart);
            advice.setBudgetMegabytes(0.07);
            advice.fitBudget();
            assertThat(advice.current().orElseThrow().bytes()).isLessThanOrEqualTo(70_000);
            assertThat(bench.errors).isEmpty();
            advice.setTargetPercent(0.1);
            advice.meetTarget();
            assertThat(bench.errors).singleElement().asString().contains("The best is");
        }
    }
}
