package afterglow.studio.panels;

import afterglow.bake.Stage;
import afterglow.base.Words;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.model.BakeStatus;
import afterglow.studio.model.Baking;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A running bake: its stages, its figures, and its first lightmaps filling in. */
final class ProgressTab {
    private ProgressTab() {}

    static Node create(Baking baking, Live live) {
        return Controls.styled(
                new HBox(stages(baking, live), figures(baking, live), lightmaps(baking, live)), "monitor-content");
    }

    private static Node stages(Baking baking, Live live) {
        VBox stages = Controls.styled(new VBox(), "stages");
        for (Stage stage : Stage.values()) {
            var label = new Label(stage.label());
            label.setMinWidth(Label.USE_PREF_SIZE);
            live.whenChanged(
                    () -> baking.status()
                            .map(status -> Integer.signum(stage.compareTo(status.stage())))
                            .orElse(baking.bake().isPresent() ? -1 : 1),
                    order -> {
                        label.setGraphic(Controls.icon(
                                order < 0 ? "check-circle" : order == 0 ? "arrow-right-circle" : "circle-outline"));
                        label.getStyleClass()
                                .setAll(
                                        "label",
                                        order < 0 ? "stage-done" : order == 0 ? "stage-running" : "stage-waiting");
                    });
            stages.getChildren().add(label);
        }
        return stages;
    }

    private static Node figures(Baking baking, Live live) {
        var figures = new Form(live);
        figure(
                figures,
                "Done",
                "How much of the bake is done.",
                baking,
                status -> Words.format("%.0f %%", 100 * status.fraction()));
        figure(
                figures,
                "Time left",
                "An estimate from the pace so far.",
                baking,
                status -> Double.isNaN(status.secondsLeft()) ? "…" : time(status.secondsLeft()));
        figure(
                figures,
                "Speed",
                "Bounce rays traced. Each serves every lighting at once.",
                baking,
                status -> status.raysPerSecond() == 0
                        ? "…"
                        : Words.format("%.1f M rays/s", status.raysPerSecond() / 1e6));
        figure(
                figures,
                "Memory",
                "What the studio's own data takes now.",
                baking,
                status -> Words.bytes(status.memoryBytes()));
        figures.node().setMinWidth(210);
        return figures.node();
    }

    private static Node lightmaps(Baking baking, Live live) {
        HBox lightmaps = Controls.row();
        lightmaps.setId("lightmaps");
        lightmaps.setMinWidth(0);
        live.whenChanged(
                () -> List.of(baking.lightmaps(), baking.status()),
                _ -> lightmaps
                        .getChildren()
                        .setAll(baking.lightmaps().stream()
                                .map(lightmap -> Controls.styled(
                                        new StackPane(new ImageView(Controls.image(lightmap))), "lightmap"))
                                .toList()));
        lightmaps.setFillHeight(false);
        lightmaps.setAlignment(Pos.TOP_LEFT);
        return lightmaps;
    }

    private static void figure(Form form, String name, String help, Baking baking, Function<BakeStatus, String> value) {
        form.figure(name, help, () -> baking.status().map(value).orElse("–"));
    }

    private static String time(double seconds) {
        long whole = (long) Math.ceil(seconds);
        return whole < 60 ? whole + " s" : whole / 60 + " min " + whole % 60 + " s";
    }
}
