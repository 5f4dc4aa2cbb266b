package afterglow.studio.panels;

import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.judge.Quality;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Workspace;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;

/** How good the bake is: its error against the number of elements, and its eigenvalue spectrum. */
final class ChartsTab {
    private static final double LOWEST_DECADE = -6;

    private ChartsTab() {}

    static Node create(Workspace workspace, Live live) {
        LineChart<Number, Number> errors = chart("error-chart", "Basis elements", "Error, %");
        Tooltip.install(
                errors,
                Controls.tooltip(
                        "The error on lightings that the bake has not seen. The dashed line is the best that this basis could do: if the median is far above it, improve the points; if it is high itself, keep more elements or narrow the scenario."));
        live.whenChanged(workspace.analysis::quality, quality -> {
            List<Quality.Row> rows = quality.map(Quality::rows).orElse(List.of());

            errors.getData()
                    .setAll(List.of(
                            series("Median", rows, Quality.Row::median),
                            series("Worst tenth", rows, Quality.Row::p90),
                            series("Projection", rows, Quality.Row::projection)));
        });
        live.always(() -> errors.setTitle(workspace
                .analysis
                .quality()
                .map(known -> "Error on " + Words.count(known.cases().size(), "unseen lighting"))
                .orElse(Monitor.waiting(workspace))));

        LineChart<Number, Number> spectrum = chart("spectrum-chart", "Principal component", "Share, %");
        spectrum.setTitle("Eigenvalue spectrum");
        spectrum.setLegendVisible(false);
        Tooltip.install(
                spectrum,
                Controls.tooltip(
                        "How much of the variety in the bounce light each element holds. The faster it falls, the fewer elements are needed."));
        NumberAxis decades = logarithmic((NumberAxis) spectrum.getYAxis());
        live.whenChanged(workspace.baking::bake, bake -> {
            List<XYChart.Series<Number, Number>> all = bake.stream()
                    .flatMap(
                            known -> IntStream.range(0, known.transfer().parts().size())
                                    .mapToObj(part -> spectrumOf(known, part)))
                    .toList();
            decades.setLowerBound(Math.floor(all.stream()
                    .flatMap(series -> series.getData().stream())
                    .mapToDouble(point -> point.getYValue().doubleValue())
                    .reduce(-1, Math::min)));
            spectrum.setLegendVisible(all.size() > 1);
            spectrum.getData().setAll(all);
        });
        errors.setPrefWidth(600);
        spectrum.setPrefWidth(400);
        return new HBox(errors, spectrum);
    }

    private static LineChart<Number, Number> chart(String id, String x, String y) {
        var chart = new LineChart<>(new NumberAxis(), new NumberAxis());
        chart.setId(id);
        chart.setAccessibleText(y + " against " + x);
        chart.getXAxis().setLabel(x);
        chart.getYAxis().setLabel(y);
        chart.setAnimated(false);
        NumberAxis elements = (NumberAxis) chart.getXAxis();
        elements.setAutoRanging(false);
        chart.getData().subscribe(() -> {
            int most = chart.getData().stream()
                    .flatMap(series -> series.getData().stream())
                    .mapToInt(point -> point.getXValue().intValue())
                    .max()
                    .orElse(16);
            elements.setUpperBound(most);
            elements.setTickUnit(Math.ceilDiv(most, 8));
        });
        chart.setCreateSymbols(false);
        chart.setHorizontalZeroLineVisible(false);
        chart.setLegendSide(Side.RIGHT);
        chart.setMinSize(0, 0);
        return Controls.grown(chart);
    }

    private static XYChart.Series<Number, Number> spectrumOf(Bake bake, int part) {
        var series = new XYChart.Series<Number, Number>();
        series.setName(Words.title(bake.transfer().parts().get(part).receiver().kind()));
        double[] shares = bake.fit().spectra().get(part);
        for (int i = 0; i < Math.min(shares.length, bake.basisSize()); i++) {
            series.getData().add(new XYChart.Data<>(i + 1, Math.max(LOWEST_DECADE, Math.log10(shares[i]))));
        }
        return series;
    }

    /** For data that are already logarithms of shares. */
    private static NumberAxis logarithmic(NumberAxis axis) {
        axis.setAutoRanging(false);
        axis.setLowerBound(-3);
        axis.setUpperBound(0);
        axis.setTickUnit(1);
        axis.setTickLabelFormatter(new NumberAxis.DefaultFormatter(axis) {
            @Override
            public String toString(Number decade) {
                return Words.number(100 * Math.pow(10, decade.doubleValue()), 1);
            }
        });
        return axis;
    }

    private static XYChart.Series<Number, Number> series(
            String name, List<Quality.Row> rows, ToDoubleFunction<Quality.Row> value) {
        var series = new XYChart.Series<Number, Number>();
        series.setName(name);
        rows.forEach(row -> series.getData().add(new XYChart.Data<>(row.basis(), 100 * value.applyAsDouble(row))));
        return series;
    }
}
