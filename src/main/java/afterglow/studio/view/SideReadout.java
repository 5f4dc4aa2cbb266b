package afterglow.studio.view;

import afterglow.base.Words;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.LiveReference;
import afterglow.studio.model.Side;
import afterglow.studio.model.Workspace;
import afterglow.viewport.Ramp;
import afterglow.viewport.View;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;

/** The figures in the corner of one side, and the legend of its colours. */
final class SideReadout {
    private SideReadout() {}

    static VBox create(String name, Side side, Workspace workspace, ViewportSurface surface, Live live) {
        Label figures = live.label(() -> figures(side, workspace), "readout");
        figures.setId(name + "-readout");
        Label time = Controls.styled(new Label(), "readout", "muted");
        time.textProperty()
                .bind(surface.milliseconds().map(value -> Words.format("%.0f ms a frame", value.doubleValue())));
        live.showWhen(figures, () -> !figures.getText().isEmpty());
        live.showWhen(time, () -> side.hasError() && surface.problem().get().isEmpty());
        VBox heat = legend(
                Ramp.HEAT,
                "Error, relative to the typical bounce light",
                "0",
                Words.format("%.0f %%", 50 * Ramp.FULL_HEAT),
                Words.format("%.0f %%", 100 * Ramp.FULL_HEAT));
        VBox signed = legend(Ramp.SIGNED, "This element takes or gives light", "−", "0", "+");
        VBox missed = legend(Ramp.HEAT, "How much another point would help", "Not at all", "", "Most");
        VBox density = legend(
                Ramp.DENSITY,
                "Texels per metre, against the usual",
                "÷ " + Words.number(Ramp.DENSITY_RANGE),
                "Usual",
                "× " + Words.number(Ramp.DENSITY_RANGE));
        live.showWhen(density, () -> side.view() == View.DENSITY);
        live.showWhen(missed, () -> side.view() == View.UNDER_MEASURED);
        live.showWhen(heat, () -> side.view() == View.ERROR);
        live.showWhen(signed, () -> side.view() == View.ELEMENT);
        VBox readout = Controls.grown(Controls.styled(
                new VBox(Controls.styled(new HBox(figures, time), "readout-line"), heat, missed, signed, density),
                "side-readout"));
        readout.setMinWidth(0);
        readout.setPrefWidth(0);
        readout.setFillWidth(false);
        return readout;
    }

    private static String figures(Side side, Workspace workspace) {
        if (side.hasError()) {
            String memory = Words.bytes(side.bytes());
            return (side.showsSnapshot()
                            ? "Snapshot  ·  "
                            : workspace.drafting.draft().isPresent()
                                            && side.view().usesBake()
                                    ? "Draft  ·  "
                                    : "")
                    + "Error "
                    + side.error()
                            .map(error -> Words.format("%.0f %%", 100 * error))
                            .orElse("…") + "  ·  " + memory;
        }
        if (side.view() == View.CLASSICAL && side.problem().isEmpty()) {
            return "Projecting…";
        }
        if (side.view() == View.UNDER_MEASURED && side.heat().isEmpty()) {
            return side.bake().isEmpty() ? "Not baked yet" : "Judging the points…";
        }
        if (side.view() == View.DENSITY) {
            double metre = workspace.viewing.isInterior() ? workspace.viewing.metre() : 1;
            return side.usualDensity()
                    .map(density -> "Usually " + Words.number(density * metre, 3) + " texels per metre")
                    .orElse("Unwrapping…");
        }
        if ((side.view().usesBake() || side.view() == View.REGIONS)
                && side.bake().isEmpty()) {
            return "Not baked yet";
        }
        return side.view().usesReference()
                ? "Path traced  ·  " + side.reference().samples() + " of " + LiveReference.TARGET_SAMPLES + " paths"
                : "";
    }

    private static VBox legend(Ramp ramp, String title, String low, String middle, String high) {
        List<Stop> stops = IntStream.range(0, ramp.colors().size())
                .mapToObj(i -> new Stop(
                        i / (ramp.colors().size() - 1.0),
                        Controls.toColor(ramp.colors().get(i))))
                .toList();
        var bar = new HBox();
        bar.setMinHeight(8);
        bar.setBackground(Background.fill(new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops)));
        return Controls.styled(
                new VBox(
                        new Label(title),
                        bar,
                        new HBox(
                                new Label(low),
                                Controls.spacer(),
                                new Label(middle),
                                Controls.spacer(),
                                new Label(high))),
                "legend");
    }
}
