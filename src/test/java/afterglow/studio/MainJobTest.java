package afterglow.studio;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.formats.Images;
import afterglow.formats.Json;
import afterglow.scene.Vec3;
import afterglow.studio.model.LiveReference;
import afterglow.studio.model.Page;
import afterglow.studio.tools.LightTool;
import afterglow.viewport.ToneMapper;
import afterglow.viewport.View;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Label;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MainJobTest extends WindowTest {
    /** No direct light of the sample's spot reaches it. */
    private static final Vec3 CEILING = new Vec3(0.5, 2, 0);

    @Test
    void openBakeDragTheLightMoveTheSliderAndExport() {
        robot.clickOn("#cornell-box");
        robot.until(() -> workspace.document.name().equals("cornell-box")
                && workspace.scene.asset().isPresent());
        robot.clickOn("#quality-page").clickOn("#paper");
        robot.enter("#resolution", "64");
        robot.enter("#samples", "256");
        robot.settle();
        assertThat(robot.colourAt(robot.onScreen(CEILING))).isEqualTo(Vec3.ZERO);

        robot.bake();
        robot.enter("#left-basis", "64");
        robot.until(() -> workspace.comparison.right().reference().samples() == LiveReference.TARGET_SAMPLES);
        robot.settle();
        Point2D ceiling = robot.onScreen(CEILING);
        Vec3 baked = robot.colourAt(ceiling);
        Vec3 reference = robot.colourAt(
                ceiling.add(robot.get(() -> robot.window.surface().lens().width()), 0));
        assertThat(baked.y()).isGreaterThan(0.25);
        assertThat(baked.distance(reference)).isLessThan(0.15);

        robot.drag(robot.handle(new LightTool(workspace), "Aim")).dropTo(robot.onScreen(new Vec3(-1, 1.1, 0)));
        robot.settle();
        Vec3 reddened = robot.colourAt(ceiling);
        assertThat(reddened.x() / reddened.y()).isGreaterThan(1.5 * baked.x() / baked.y());

        robot.drag("#left-basis-slider .thumb").dropBy(-400, 0);
        robot.settle();
        assertThat(robot.get(workspace.comparison.left()::basis)).isOne();
        assertThat(robot.colourAt(ceiling).distance(reddened)).isGreaterThan(0.02);

        robot.clickOn("#export");
        robot.enter("#elements", "8");
        robot.clickOn("#confirm-export");
        robot.until(() -> workspace
                .exporter
                .folderOf(workspace.baking.bake().orElseThrow())
                .isPresent());
        Path exported = folder.resolve("home/samples/cornell-box-export");
        assertThat(Json.read(exported.resolve("manifest.json"))
                        .get("basis")
                        .get("elements")
                        .number())
                .isEqualTo(8);
        assertThat(exported.resolve("asset.glb")).exists();
    }

    @Test
    void aDroppedModelOpens() {
        Stage source = robot.get(() -> {
            var label = new Label("A file manager");
            label.setOnDragDetected(_ -> label.startDragAndDrop(TransferMode.COPY)
                    .setContent(Map.of(
                            DataFormat.FILES, List.of(folder.resolve("box.glb").toFile()))));
            var stage = new Stage();
            stage.setScene(new Scene(label, 200, 80));
            stage.setX(1400);
            stage.setY(100);
            stage.show();
            return stage;
        });

        robot.drag(source.getScene().getRoot())
                .moveBy(-40, 0)
                .moveTo("#viewport")
                .sleep(200)
                .moveBy(5, 5)
                .sleep(200)
                .drop();

        robot.until(() -> workspace.document.file().isEmpty() && workspace.page() == Page.SCENE);
        assertThat(robot.project().model().file()).isEqualTo(folder.resolve("box.glb"));
    }

    @Test
    @Tag("slow")
    void theMonitorShowsABakeAndWhatCameOfIt() {
        robot.bake();
        assertThat(robot.get(() -> robot.lookup(".lightmap").queryAll())).hasSize(4);
        robot.until(() -> workspace.analysis.quality().isPresent());

        robot.clickOn("#charts-tab");
        robot.until(() -> robot.shows("#error-chart"));
        LineChart<Number, Number> chart = robot.lookup("#error-chart").query();
        assertThat(chart.getData())
                .extracting(XYChart.Series::getName)
                .containsExactly("Median", "Worst tenth", "Projection");
        assertThat(chart.getData().getFirst().getData().getLast().getYValue())
                .isEqualTo(100
                        * robot.get(workspace.analysis::quality)
                                .orElseThrow()
                                .row(16)
                                .median());

        robot.clickOn("#worst-lightings-tab").clickOn("#worst-1");
        assertThat(robot.get(workspace.preview::shown))
                .isEqualTo(robot.get(workspace.analysis::quality)
                        .orElseThrow()
                        .worstFirst(16)
                        .getFirst()
                        .lighting());
        robot.clickOn("#back-to-my-lights").clickOn("#basis-tab").clickOn("#element-3");
        assertThat(robot.get(workspace.comparison.right()::view)).isEqualTo(View.ELEMENT);
        // The element on show is not the number to export.
        robot.clickOn("#one-view").clickOn("#element-3");
        robot.clickOn("#log-tab").push(KeyCode.SHORTCUT, KeyCode.E);
        assertThat(robot.text("#export-error")).contains("% typically");
        assertThat(robot.text("#export-size")).contains("16 elements in 4 textures");
        robot.clickOn("Cancel");

        robot.clickOn("#quality-page");
        robot.enter("#samples", "60000");
        assertThat(robot.text("#stale-notice > .label")).contains("samples (32 to 60000)");
        robot.clickOn("#bake-again").push(KeyCode.ESCAPE);
        robot.until(() -> !workspace.baking.isBusy());
        assertThat(robot.shows("#stale-notice")).isTrue();
    }

    @Test
    @Tag("slow")
    void twoSidesCompareUnderAWipe() {
        robot.bake();
        robot.clickOn("#wipe");
        robot.choose("#left-view", "Direct");
        robot.choose("#right-view", "Final");
        robot.enter("#right-basis", "4");
        robot.settle();
        Point2D ceiling = robot.onScreen(CEILING);
        assertThat(robot.colourAt(ceiling).length()).isGreaterThan(0.2);

        robot.drag("#wipe-divider").dropBy(300, 0);
        robot.settle();
        assertThat(robot.colourAt(ceiling)).isEqualTo(Vec3.ZERO);
        robot.until(
                () -> robot.lookup("#right-readout").queryLabeled().getText().matches("Error \\d+ %.* kB"));

        robot.choose("#left-view", "Error");
        assertThat(robot.shows(".legend")).isTrue();
        robot.clickOn("#keep-as-snapshot")
                .clickOn("#display")
                .clickOn("#filmic")
                .push(KeyCode.ESCAPE);
        assertThat(robot.get(workspace.viewing::look).toneMapper()).isEqualTo(ToneMapper.FILMIC);
        robot.until(
                () -> robot.lookup("#right-readout").queryLabeled().getText().startsWith("Snapshot"));

        robot.picks.add(folder.resolve("shot.png"));
        robot.clickOn("#screenshot");
        robot.until(() -> Files.exists(folder.resolve("shot.png")));
        assertThat((double) Images.readTexture(folder.resolve("shot.png")).width())
                .isEqualTo(robot.get(() -> robot.window.surface().lens().width()));
    }
}
