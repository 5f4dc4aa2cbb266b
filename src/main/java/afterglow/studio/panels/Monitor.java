package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.judge.Quality;
import afterglow.scene.Light;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Side;
import afterglow.studio.model.Thumbnail;
import afterglow.studio.model.Workspace;
import afterglow.viewport.View;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** The drawer under the viewport: the bake as it runs, and what can be learnt about it afterwards. */
public final class Monitor {
    private static final int WORST_SHOWN = 8;

    private final Workspace workspace;
    private final TabPane tabs = Controls.styled(
            Controls.described(new TabPane(), "Bake monitor", "The bake as it runs, and its quality afterwards."),
            "dense",
            "monitor");

    public Monitor(Workspace workspace, Live live) {
        this.workspace = workspace;
        tabs.setTooltip(null);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.setMinHeight(110);
        add("Progress", live, part -> ProgressTab.create(workspace.baking, part));
        add("Charts", live, part -> ChartsTab.create(workspace, part));
        add("Size", live, part -> SizeTab.create(workspace.advice, part));
        add("Basis", live, this::gallery);
        add("Worst lightings", live, this::worst);
        add("Log", live, this::log);
        live.whenChanged(workspace.baking::isRunning, running -> {
            if (running) {
                tabs.getSelectionModel().selectFirst();
            }
        });
    }

    public TabPane node() {
        return tabs;
    }

    private void add(String title, Live live, Function<Live, Node> content) {
        var tab = new Tab(title);
        tab.setId(title.toLowerCase(Locale.ROOT).replace(' ', '-') + "-tab");
        live.onlyWhen(tab::isSelected).buildOnFirstUse(part -> tab.setContent(content.apply(part)));
        tabs.getTabs().add(tab);
        tab.setOnSelectionChanged(_ -> live.fromUser(() -> {}));
    }

    /** What stands in for the error until it is known. */
    static String waiting(Workspace workspace) {
        return workspace
                .analysis
                .problem()
                .orElse(
                        workspace.baking.bake().isEmpty() || workspace.baking.isRunning()
                                ? "Shown after a bake."
                                : "Measuring the error on unseen lightings…");
    }

    private Node gallery(Live live) {
        FlowPane tiles = Controls.styled(new FlowPane(), "gallery");
        live.whenChanged(workspace.analysis::elements, elements -> {
            tiles.getChildren()
                    .setAll(IntStream.range(0, elements.size())
                            .mapToObj(i -> tile(i, elements.get(i)))
                            .toList());
            if (elements.isEmpty()) {
                tiles.getChildren().add(Controls.styled(new Label("Shown after a bake."), "muted"));
            }
        });
        return scrolling(tiles);
    }

    private Node tile(int element, Thumbnail thumbnail) {
        Button tile = Controls.described(
                new Button(
                        element == 0 && hasMean() ? "Mean" : Integer.toString(element + 1),
                        new ImageView(Controls.image(thumbnail))),
                "Element " + (element + 1),
                "Show this element on the model.");
        tile.setOnAction(_ -> {
            Side side = workspace.comparison.sides().getLast();
            side.setShowsSnapshot(false);
            side.setView(View.ELEMENT);
            side.setBasis(element + 1);
        });
        return Controls.styled(tile, "card-button");
    }

    private boolean hasMean() {
        return workspace
                .baking
                .bake()
                .filter(bake -> !bake.recipe().settings().isLocal())
                .isPresent();
    }

    private Node worst(Live live) {
        FlowPane cases = Controls.styled(new FlowPane(), "gallery");
        live.whenChanged(() -> List.of(workspace.analysis.quality(), measuredCount()), _ -> {
            cases.getChildren().clear();
            workspace
                    .analysis
                    .quality()
                    .ifPresent(quality -> quality.worstFirst(measuredCount()).stream()
                            .limit(WORST_SHOWN)
                            .forEach(worst -> cases.getChildren()
                                    .add(caseButton(
                                            cases.getChildren().size() + 1,
                                            worst,
                                            worst.errors()[quality.counts().indexOf(measuredCount())]))));
        });
        Label heading = live.label(
                () -> workspace.analysis.quality().isEmpty()
                        ? waiting(workspace)
                        : "The unseen lightings that " + Words.count(measuredCount(), "element")
                                + " get most wrong. Click one to light the viewport with it.",
                "muted",
                "gallery-heading");
        return scrolling(new VBox(heading, cases));
    }

    /** Of the counts that were measured, the nearest to the left side's. */
    private int measuredCount() {
        int shown = workspace.comparison.left().blendedElements();
        return workspace
                .analysis
                .quality()
                .flatMap(quality ->
                        quality.counts().stream().min(Comparator.comparingInt(count -> Math.abs(count - shown))))
                .orElse(shown);
    }

    private Node caseButton(int rank, Quality.Case worst, double error) {
        List<Light> lights = worst.lighting().lights();
        String what =
                lights.size() == 1 ? LightTypes.name(lights.getFirst().type()) : Words.count(lights.size(), "light");
        Button button = Controls.described(
                new Button(Words.format("%.0f %% error%n%s", 100 * error, what), Controls.icon("spotlight-beam")),
                "Worst " + rank,
                "Light the viewport with this lighting.");
        button.setOnAction(_ -> workspace.preview.visit(worst.lighting(), "unseen lighting " + rank + " of the worst"));
        return Controls.styled(button, "case");
    }

    private Node log(Live live) {
        ListView<String> lines =
                Controls.styled(Controls.described(new ListView<>(), "Log", "What the studio has done."), "log");
        lines.setCellFactory(_ -> {
            var cell = new ListCell<String>();
            cell.textProperty().bind(cell.itemProperty());
            cell.setWrapText(true);
            // A cell wraps only if it does not ask for the width of its text.
            cell.setPrefWidth(0);
            return cell;
        });
        live.whenChanged(workspace.hub::logLines, all -> {
            lines.getItems().setAll(all);
            lines.scrollTo(all.size());
        });
        return lines;
    }

    private static ScrollPane scrolling(Node content) {
        var scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        return scroll;
    }
}
