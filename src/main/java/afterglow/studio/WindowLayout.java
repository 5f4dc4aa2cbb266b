package afterglow.studio;

import afterglow.studio.model.Preferences;
import java.util.Map;
import javafx.geometry.Orientation;
import javafx.geometry.Rectangle2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** The window's place and how it is divided, remembered from one run to the next. */
final class WindowLayout {
    private static final double MIN_WIDTH = 1000;
    private static final double MIN_HEIGHT = 600;

    private final Stage stage;
    private final Preferences preferences;
    private final Region side;
    private final Region monitor;
    private final SplitPane rows;
    private final SplitPane columns;

    WindowLayout(Stage stage, Preferences preferences, Region side, Node viewport, Region monitor) {
        this.stage = stage;
        this.preferences = preferences;
        this.side = side;
        this.monitor = monitor;
        rows = new SplitPane(viewport);
        rows.setOrientation(Orientation.VERTICAL);
        columns = new SplitPane(side, rows);
        SplitPane.setResizableWithParent(side, false);
        SplitPane.setResizableWithParent(monitor, false);
    }

    Node node() {
        return columns;
    }

    /** Before the window is shown. A remembered place on a screen that has gone is not used. */
    void restore() {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setMinWidth(MIN_WIDTH);
        stage.setMinHeight(MIN_HEIGHT);
        stage.setWidth(Math.max(MIN_WIDTH, Math.min(screen.getWidth(), preferences.layout("width", 1600))));
        stage.setHeight(Math.max(MIN_HEIGHT, Math.min(screen.getHeight(), preferences.layout("height", 920))));
        double x = preferences.layout("x", Double.NaN);
        double y = preferences.layout("y", Double.NaN);
        boolean onScreen = !Double.isNaN(x + y)
                && !Screen.getScreensForRectangle(x, y, MIN_WIDTH / 2, 1).isEmpty();
        stage.setX(onScreen ? x : screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
        stage.setY(onScreen ? y : screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        stage.setMaximized(preferences.layout("maximized", 0) > 0);
        columns.setDividerPositions(preferences.layout("sideWidth", 0) / stage.getWidth());
        setMonitorOpen(preferences.layout("monitorOpen", 0) > 0);
    }

    void remember() {
        preferences.setLayout("maximized", stage.isMaximized() ? 1 : 0);
        if (!stage.isMaximized()) {
            Map.of("x", stage.getX(), "y", stage.getY(), "width", stage.getWidth(), "height", stage.getHeight())
                    .forEach(preferences::setLayout);
        }
        preferences.setLayout("sideWidth", side.getWidth());
        preferences.setLayout("monitorOpen", isMonitorOpen() ? 1 : 0);
        rememberMonitorHeight();
    }

    boolean isMonitorOpen() {
        return rows.getItems().contains(monitor);
    }

    void setMonitorOpen(boolean open) {
        if (open && !isMonitorOpen()) {
            rows.getItems().add(monitor);
            rows.setDividerPositions(1
                    - preferences.layout("monitorHeight", 210)
                            / (rows.getHeight() > 0 ? rows.getHeight() : stage.getHeight()));
        } else if (!open) {
            rememberMonitorHeight();
            rows.getItems().remove(monitor);
        }
    }

    /** Gives the closed monitor its skins in a scene of its own, so that it opens without a stall later. */
    void rehearseMonitor() {
        if (!isMonitorOpen()) {
            var holder = new Group(monitor);
            new Scene(holder).getStylesheets().addAll(stage.getScene().getStylesheets());
            holder.applyCss();
            holder.layout();
            holder.getChildren().clear();
        }
    }

    private void rememberMonitorHeight() {
        if (isMonitorOpen() && monitor.getHeight() > 0) {
            preferences.setLayout("monitorHeight", monitor.getHeight());
        }
    }
}
