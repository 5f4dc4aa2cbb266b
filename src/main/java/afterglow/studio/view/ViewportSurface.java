package afterglow.studio.view;

import afterglow.base.Failures;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import afterglow.studio.tools.Lens;
import afterglow.viewport.Frame;
import afterglow.viewport.Picture;
import afterglow.viewport.Viewport;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Scene;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The rendered picture. It asks for a frame only when what the frame depends on has changed. */
public final class ViewportSurface implements AutoCloseable {
    private final Workspace workspace;
    private final ImageView imageView = new ImageView();
    private final Pane area = new Pane(imageView);
    private final ViewportInput input;
    private final Viewport viewport = new Viewport(this::receive, failure -> Platform.runLater(() -> fail(failure)));
    private final AtomicReference<@Nullable Picture> waiting = new AtomicReference<>();
    private final StringProperty problem = new SimpleStringProperty("");
    private final DoubleProperty milliseconds = new SimpleDoubleProperty();
    private @Nullable PixelBuffer<IntBuffer> pixels;
    private @Nullable Frame requested;
    private @Nullable Frame shown;
    private long picturesShown;

    ViewportSurface(Workspace workspace, Live live) {
        this.workspace = workspace;
        input = new ViewportInput(workspace, area, this::redraw);
        area.setId("viewport");
        area.setAccessibleText("Viewport");
        area.setFocusTraversable(true);
        area.setMinSize(0, 0);
        imageView.setManaged(false);
        imageView.fitWidthProperty().bind(area.widthProperty());
        imageView.fitHeightProperty().bind(area.heightProperty());
        area.layoutBoundsProperty().subscribe(this::redraw);
        area.sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::renderScaleXProperty)
                .subscribe(this::redraw);
        live.always(this::redraw);
    }

    Pane node() {
        return area;
    }

    public void focus() {
        area.requestFocus();
    }

    String hint() {
        return input.hint();
    }

    /** Why nothing can be drawn; empty while all is well. */
    StringProperty problem() {
        return problem;
    }

    DoubleProperty milliseconds() {
        return milliseconds;
    }

    public Lens lens() {
        return input.lens();
    }

    /** Whether the picture on the screen is of the frame last asked for. */
    public boolean isCurrent() {
        return shown != null && shown.equals(requested);
    }

    /** Whether the picture has the present lights and bakes, even if its reference or its edges are still being refined. */
    public boolean showsPresentLight() {
        Function<Frame, List<?>> light = frame -> List.of(
                frame.lighting(),
                frame.panes().stream().map(pane -> pane.withReference(null)).toList());
        return shown != null && requested != null && light.apply(shown).equals(light.apply(requested));
    }

    /** Whether the picture is from the present camera, even if at fewer pixels. */
    public boolean showsPresentCamera() {
        return shown != null && requested != null && shown.camera().equals(requested.camera());
    }

    public long picturesShown() {
        return picturesShown;
    }

    /** What is on the screen, without the overlay. */
    public Optional<Frame> plainFrame() {
        return workspace
                .comparison
                .frame(
                        (int) Math.round(area.getWidth() * scale()),
                        (int) Math.round(area.getHeight() * scale()),
                        workspace.preview.shown())
                .filter(frame -> frame.width() > 1 && frame.height() > 1);
    }

    private double scale() {
        return area.getScene() == null || area.getScene().getWindow() == null
                ? 1
                : area.getScene().getWindow().getRenderScaleX();
    }

    private void redraw() {
        Set<String> highlighted =
                workspace.page() == Page.SCENE || workspace.uvView.isOpen() ? workspace.selection.names() : Set.of();
        plainFrame()
                .map(frame -> frame.withOverlay(new Frame.Overlay(
                        input.strokes(), highlighted, workspace.viewing.hasWorkLight(workspace.page()), scale())))
                .filter(frame -> !frame.equals(requested))
                .ifPresent(frame -> {
                    requested = frame;
                    viewport.show(frame);
                });
    }

    /** At most one picture waits for the FX thread. */
    private void receive(Picture picture) {
        if (waiting.getAndSet(picture) == null) {
            Platform.runLater(() -> show(Objects.requireNonNull(waiting.getAndSet(null))));
        }
    }

    private void show(Picture picture) {
        if (pixels == null || pixels.getWidth() != picture.width() || pixels.getHeight() != picture.height()) {
            pixels = new PixelBuffer<>(
                    picture.width(),
                    picture.height(),
                    IntBuffer.allocate(picture.argb().length),
                    PixelFormat.getIntArgbPreInstance());
            imageView.setImage(new WritableImage(pixels));
        }
        pixels.updateBuffer(buffer -> {
            buffer.getBuffer().put(0, picture.argb());
            return null;
        });
        shown = picture.frame();
        picturesShown++;
        problem.set("");
        milliseconds.set(picture.milliseconds());
    }

    private void fail(Throwable failure) {
        String message = Failures.describe(failure);
        if (!message.equals(problem.get())) {
            problem.set(message);
            workspace.hub.logFailure("The viewport cannot draw", failure);
            workspace.hub.changed();
        }
    }

    @Override
    public void close() {
        viewport.close();
    }
}
