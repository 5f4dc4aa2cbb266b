package afterglow.studio.view;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Comparison;
import afterglow.studio.model.Side;
import afterglow.studio.model.UvView;
import afterglow.studio.model.Workspace;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import javafx.animation.AnimationTimer;
import javafx.event.ActionEvent;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The viewport with everything on and around it. */
public final class ViewportPanel {
    private static final double DIVIDER_WIDTH = 14;
    private static final double MIN_WIDTH = 300;

    private final Comparison comparison;
    private final ViewportSurface surface;
    private final SplitPane root;

    public ViewportPanel(Workspace workspace, Action bake, Node tools, Live live) {
        comparison = workspace.comparison;
        surface = new ViewportSurface(workspace, live);
        HBox headers = bothSides(live, (name, side) -> SideHeader.create(name, side, comparison, live));
        HBox readouts = bothSides(
                live,
                (name, side) -> SideReadout.create(name.toLowerCase(Locale.ROOT), side, workspace, surface, live));
        readouts.setMouseTransparent(true);

        Label hint = live.label(surface::hint, "hint");
        hint.setMouseTransparent(true);
        hint.visibleProperty().bind(surface.problem().isEmpty());
        VBox notices = Notices.create(workspace, bake, live);
        notices.getChildren().add(hint);

        Label problem = Controls.styled(new Label("", Controls.icon("monitor-off")), "viewport-problem");
        problem.setId("viewport-problem");
        problem.textProperty().bind(surface.problem());
        problem.visibleProperty().bind(surface.problem().isNotEmpty());

        StackPane stack = Controls.styled(
                new StackPane(surface.node(), divider(live), readouts, problem, notices, tools), "picture");
        stack.setMinSize(0, 0);
        VBox.setVgrow(stack, Priority.ALWAYS);
        // So that the arrow keys walk on after a click.
        tools.addEventHandler(ActionEvent.ACTION, _ -> surface.focus());
        StackPane.setAlignment(tools, Pos.TOP_RIGHT);
        var sides = new VBox(headers, stack, PlaybackBar.create(workspace, live));
        sides.setMinWidth(MIN_WIDTH);
        root = new SplitPane(sides);
        root.setMinHeight(160);
        addUvPanel(workspace.uvView, live);
        play(workspace, live);
    }

    private void addUvPanel(UvView uvView, Live live) {
        var holder = new StackPane();
        live.whenChanged(uvView::isOpen, open -> {
            if (open) {
                root.getItems().add(holder);
                root.setDividerPositions(0.58);
            } else {
                root.getItems().remove(holder);
            }
        });
        live.onlyWhen(uvView::isOpen)
                .buildOnFirstUse(part -> holder.getChildren().add(new UvPanel(uvView, part).node()));
    }

    public Node node() {
        return root;
    }

    public ViewportSurface surface() {
        return surface;
    }

    private HBox bothSides(Live live, BiFunction<String, Side, Node> create) {
        Node right = create.apply("Right", comparison.right());
        live.showWhen(right, () -> comparison.layout() != Comparison.Layout.SINGLE);
        return new HBox(create.apply("Left", comparison.left()), right);
    }

    /** The line between the sides, which can be dragged when it is a wipe. */
    private Node divider(Live live) {
        BooleanSupplier isWipe = () -> comparison.layout() == Comparison.Layout.WIPE;
        Node grip = Controls.styled(new StackPane(Controls.icon("arrow-split-vertical")), "wipe-grip");
        StackPane divider = Controls.styled(new StackPane(Controls.styled(new HBox(), "wipe-line"), grip), "wipe");
        divider.setId("wipe-divider");
        divider.setMinWidth(DIVIDER_WIDTH);
        divider.setMaxWidth(DIVIDER_WIDTH);
        Runnable place = () -> divider.setTranslateX(
                isWipe.getAsBoolean()
                        ? Math.rint((comparison.wipe() - 0.5) * surface.node().getWidth())
                        : 0);
        surface.node().widthProperty().subscribe(place);
        live.always(() -> {
            place.run();
            divider.setVisible(comparison.layout() != Comparison.Layout.SINGLE);
            divider.setDisable(!isWipe.getAsBoolean());
            grip.setVisible(isWipe.getAsBoolean());
        });
        divider.setOnMouseDragged(event -> comparison.setWipe(
                surface.node().sceneToLocal(event.getSceneX(), 0).getX()
                        / surface.node().getWidth()));
        return divider;
    }

    /** The timer runs only while something plays, so that an idle studio has no pulses. */
    private static void play(Workspace workspace, Live live) {
        var timer = new AnimationTimer() {
            private long last;

            @Override
            public void start() {
                last = 0;
                super.start();
            }

            @Override
            public void handle(long now) {
                double seconds = last == 0 ? 0 : (now - last) / 1e9;
                last = now;
                workspace.advance(seconds);
            }
        };
        live.whenChanged(workspace::isMoving, moving -> {
            if (moving) {
                timer.start();
            } else {
                timer.stop();
            }
        });
    }
}
