package afterglow.studio.panels;

import afterglow.judge.SizeCurve;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Form;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Advice;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import javafx.css.PseudoClass;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** Auto-tune: the error against the memory, and the choice of a place on that curve. */
final class SizeTab {
    private SizeTab() {}

    static Node create(Advice advice, Live live) {
        var form = new Form(live);
        AdviceButtons.add(
                form,
                advice,
                Advice.Task.TUNE,
                Action.of(
                        "Measure sizes",
                        "chart-bell-curve-cumulative",
                        "Bakes at this resolution, a half and a quarter of it, and measures each number of elements and each storage.",
                        advice::measureSizes));
        form.when(() -> advice.curve().isEmpty())
                .note(
                        () ->
                                "Finds the resolution, basis and storage for a memory budget or an error target. It takes about as long as three bakes.");
        Form goals = form.when(() -> advice.curve().isPresent());
        goal(
                goals,
                Quantity.of("Budget", "MB", "The most GPU memory that the bake may take.", 0.01, 100_000),
                advice::budgetMegabytes,
                advice::setBudgetMegabytes,
                Action.of(
                        "Fit budget",
                        "",
                        "Use the settings with the least error within the budget.",
                        advice::fitBudget));
        goal(
                goals,
                Quantity.of("Target", "%", "The highest median error that will do.", 0.1, 100),
                advice::targetPercent,
                advice::setTargetPercent,
                Action.of("Meet target", "", "Use the smallest settings that meet the target.", advice::meetTarget));
        goals.note(() ->
                advice.current().map(choice -> "Now " + choice.describe() + ".").orElse(""));
        form.node().setMinWidth(310);
        form.node().setMaxWidth(310);
        return Controls.styled(new HBox(form.node(), chart(advice, live)), "monitor-content");
    }

    private static void goal(Form form, Quantity quantity, DoubleSupplier get, DoubleConsumer set, Action apply) {
        form.row(
                quantity.name(),
                quantity.help(),
                NumberControls.field(form.live(), quantity, get, set),
                Controls.grown(apply.button(form.live())));
    }

    private static Node chart(Advice advice, Live live) {
        LineChart<Number, Number> chart = new LineChart<>(new NumberAxis(), new NumberAxis());
        chart.setId("size-chart");
        chart.setAccessibleText("Error against memory");
        chart.getXAxis().setLabel("Memory, MB");
        chart.getYAxis().setLabel("Error, %");
        chart.setAnimated(false);
        chart.setLegendVisible(false);
        chart.setMinSize(0, 0);
        live.whenChanged(() -> List.of(advice.curve(), advice.current()), _ -> {
            var curve = new XYChart.Series<Number, Number>();
            advice.curve().stream()
                    .flatMap(known -> known.frontier().stream())
                    .forEach(choice -> curve.getData().add(point(choice, advice, "choice")));
            var now = new XYChart.Series<Number, Number>();
            advice.current().ifPresent(choice -> now.getData().add(point(choice, advice, "current-choice")));
            chart.getData().setAll(List.of(curve, now));
        });
        return Controls.grown(chart);
    }

    private static XYChart.Data<Number, Number> point(SizeCurve.Choice choice, Advice advice, String style) {
        var point = new XYChart.Data<Number, Number>(choice.bytes() / 1e6, 100 * choice.error());
        var symbol = new StackPane();
        symbol.pseudoClassStateChanged(PseudoClass.getPseudoClass(style), true);
        symbol.setCursor(Cursor.HAND);
        symbol.setOnMouseClicked(_ -> advice.choose(_ -> choice));
        Tooltip.install(symbol, Controls.tooltip(choice.describe() + ". Click to use it."));
        point.setNode(symbol);
        return point;
    }
}
