package afterglow.studio.model;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.project.Setting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointEditsTest {
    private static final SurfacePoint ON_THE_FLOOR = new SurfacePoint(new Vec3(0.8, 0, -0.8), Vec3.Y, Vec3.ONE);

    @TempDir
    Path folder;

    /** Drops the model, bakes it, and saves it under a name. */
    private Path bakeAndSave(boolean whileBaking) {
        Scenes.writeCornell(folder);
        Path file = folder.resolve("saved/box.afterglow");
        try (Bench bench = new Bench(folder).open(folder.resolve("box.glb"))) {
            Workspace workspace = bench.workspace;
            workspace.document.editRecipe("Few", recipe -> recipe.withSettings(Scenes.TINY_PRODUCTION));
            if (whileBaking) {
                workspace.baking.start();
            } else {
                bench.bake();
            }
            workspace.save(file, () -> {});
            bench.until(() -> workspace.document.file().isPresent() && !workspace.baking.isBusy());
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSavedBakeFollowsAPointAfterReopening(boolean savedWhileBaking) {
        try (Bench bench = new Bench(folder).open(bakeAndSave(savedWhileBaking)).showPoints()) {
            Baking baking = bench.workspace.baking;
            bench.workspace.points.add(ON_THE_FLOOR);
            bench.until(() -> !baking.isBusy());

            assertThat(baking.whyStale()).isEmpty();
            assertThat(baking.bake().orElseThrow().transfer().points().count())
                    .isEqualTo(Scenes.TINY_PRODUCTION.whole(Setting.POINTS) + 1);
        }
    }

    @Test
    void withoutACacheTheNoticeSaysSo() {
        Path file = bakeAndSave(false);
        BakeFolder.beside(file).cache().clear(_ -> {}, Progress.NONE);
        try (Bench bench = new Bench(folder).open(file).showPoints()) {
            bench.workspace.points.add(ON_THE_FLOOR);
            bench.until(() -> !bench.workspace.baking.isBusy());

            assertThat(bench.workspace.baking.whyStale().orElseThrow())
                    .contains("measurement points", "not in the cache");
        }
    }

    @Test
    void anEditShowsWhatThePointsMissBeforeAndAfter() {
        try (Bench bench = new Bench(folder).open(Scenes.writeCornell(folder))) {
            Workspace workspace = bench.workspace;
            workspace.document.editRecipe("Few", recipe -> recipe.withSettings(Scenes.TINY_PRODUCTION));
            bench.showPoints();
            workspace.points.select(
                    IntStream.range(4, workspace.points.count()).boxed().collect(Collectors.toSet()));
            workspace.points.deleteSelected();
            bench.until(() -> workspace.pointEffect.missed().matches(".*→.*%"));

            double[] figures = Pattern.compile("[0-9.]+")
                    .matcher(workspace.pointEffect.missed())
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group()))
                    .toArray();
            assertThat(figures[1]).isGreaterThan(1.2 * figures[0]);

            workspace.document.set(Setting.SEED, 7);
            assertThat(workspace.pointEffect.missed()).doesNotContain("→");
        }
    }
}
