package afterglow.studio.view;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.model.UvView;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/** The atlas beside the viewport. A click selects a mesh, the wheel zooms and a drag pans. */
final class UvPanel {
    private static final double MARGIN = 8;
    private static final double ZOOM_PER_PIXEL = 0.005;
    private static final double MOST_ZOOM = 64;

    private final Canvas canvas = new Canvas();
    private final VBox root;
    private @Nullable Image image;
    private double zoom = 1;
    /** The place of the atlas that is in the middle of the panel. */
    private Point2D middle = new Point2D(0.5, 0.5);

    private Point2D grabbed = Point2D.ZERO;

    UvPanel(UvView view, Live live) {
        Pane area = Controls.styled(new Pane(canvas), "picture");
        area.setId("uv-picture");
        area.setAccessibleText("Atlas");
        area.setMinSize(0, 0);
        canvas.setManaged(false);
        canvas.widthProperty().bind(area.widthProperty());
        canvas.heightProperty().bind(area.heightProperty());
        // Not its bounds: they change before the canvas has taken its new size, which wipes what was drawn.
        canvas.widthProperty().subscribe(_ -> draw());
        canvas.heightProperty().subscribe(_ -> draw());
        live.whenChanged(view::picture, picture -> {
            image = picture.map(Controls::image).orElse(null);
            draw();
        });

        Label under = Controls.grown(Controls.styled(new Label(), "muted"));
        area.setOnMouseMoved(event -> {
            Point2D at = toAtlas(event.getX(), event.getY());
            under.setText(view.meshAt(at.getX(), at.getY()).orElse(""));
        });
        area.setOnMousePressed(event -> grabbed = toAtlas(event.getX(), event.getY()));
        area.setOnMouseDragged(event -> hold(grabbed, event.getX(), event.getY()));
        area.setOnMouseClicked(event -> {
            if (event.isStillSincePress()) {
                view.click(grabbed.getX(), grabbed.getY(), event.isShiftDown() || event.isShortcutDown());
            }
        });
        area.setOnScroll(event -> {
            Point2D at = toAtlas(event.getX(), event.getY());
            zoom = Math.clamp(zoom * Math.exp(ZOOM_PER_PIXEL * event.getDeltaY()), 1, MOST_ZOOM);
            hold(at, event.getX(), event.getY());
        });

        Label summary = live.label(view::summary);
        summary.setMinWidth(Label.USE_PREF_SIZE);
        HBox header = Controls.styled(
                Controls.row(
                        summary,
                        under,
                        Action.of("Close the atlas", "close", "Close the UV view.", () -> view.setOpen(false))
                                .iconButton(live)),
                "side-header");
        VBox.setVgrow(area, Priority.ALWAYS);
        root = new VBox(header, area);
    }

    Node node() {
        return root;
    }

    /** The atlas's width on the screen. */
    private double side() {
        return zoom * Math.max(1, Math.min(canvas.getWidth(), canvas.getHeight()) - 2 * MARGIN);
    }

    private Point2D toAtlas(double x, double y) {
        return middle.add((x - canvas.getWidth() / 2) / side(), (y - canvas.getHeight() / 2) / side());
    }

    /** Brings a place of the atlas under the mouse, as far as the atlas then stays in view. */
    private void hold(Point2D place, double x, double y) {
        Point2D moved = middle.add(place.subtract(toAtlas(x, y)));
        double edge = 0.5 / zoom;
        middle = new Point2D(Math.clamp(moved.getX(), edge, 1 - edge), Math.clamp(moved.getY(), edge, 1 - edge));
        draw();
    }

    private void draw() {
        GraphicsContext graphics = canvas.getGraphicsContext2D();
        graphics.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        if (image != null) {
            double left = canvas.getWidth() / 2 - middle.getX() * side();
            double top = canvas.getHeight() / 2 - middle.getY() * side();
            graphics.setFill(Color.BLACK);
            graphics.fillRect(left, top, side(), side());
            graphics.setImageSmoothing(side() < image.getWidth());
            graphics.drawImage(image, left, top, side(), side());
        }
    }
}
