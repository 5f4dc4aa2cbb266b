package afterglow.studio;

import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.Images;
import afterglow.project.Project;
import afterglow.scene.Vec3;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.model.Home;
import afterglow.studio.model.Workspace;
import afterglow.studio.tools.Tool;
import afterglow.testing.SharedModels;
import afterglow.viewport.Camera;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on the real display, driven by real mouse and key events. Only the system's file dialogs are scripted. */
public final class StudioRobot extends FxRobot implements AutoCloseable {
    public final Workspace workspace;
    public final Stage stage;
    public final StudioWindow window;
    /** The answers to the next file dialogs. */
    public final Queue<Path> picks = new ConcurrentLinkedQueue<>();

    /** Without the automatic draft, which would take the cores and change the picture at a moment of its own. */
    public StudioRobot(Path home, Path file, int width, int height) {
        this(home, file, width, height, false);
    }

    public StudioRobot(Path home, Path file, int width, int height, boolean drafts) {
        if (System.getProperty("os.name").equals("Linux") && System.getenv("DISPLAY") == null) {
            SharedModels.skipOrFailInCi("there is no display; ./test starts one");
        }
        try {
            FxToolkit.registerPrimaryStage();
        } catch (TimeoutException e) {
            throw new IllegalStateException(e);
        }
        workspace = new Workspace(Platform::runLater, new Home(home));
        if (width > 0) {
            Map.of("x", 0, "y", 0, "width", width, "height", height).forEach(workspace.preferences::setLayout);
        }
        workspace.drafting.setAutomatic(drafts);
        stage = get(Stage::new);
        window = get(() -> {
            Platform.setImplicitExit(false);
            StudioApplication.applyTheme();
            var created = new StudioWindow(stage, workspace, new Script());
            created.show(file);
            stage.requestFocus();
            return created;
        });
        until(() -> window.surface().picturesShown() > 0
                || lookup("#viewport-problem").query().isVisible());
    }

    /** Reads state on the FX thread. */
    public <T> T get(Callable<T> read) {
        var task = new FutureTask<>(read);
        if (Platform.isFxApplicationThread()) {
            task.run();
        } else {
            Platform.runLater(task);
        }
        return Workers.await(task);
    }

    public void until(Callable<Boolean> condition) {
        Instant deadline = Instant.now().plusSeconds(240);
        while (!get(condition)) {
            if (Instant.now().isAfter(deadline)) {
                screenshot(Path.of("target", "timed-out.png"));
                throw new AssertionError(
                        "Timed out; see target/timed-out.png. The log has " + get(workspace.hub::logLines));
            }
            sleep(25);
        }
        WaitForAsyncUtils.waitForFxEvents();
    }

    /** Waits until the viewport shows the present state. */
    public void settle() {
        until(window.surface()::isCurrent);
    }

    public void bake() {
        clickOn("#bake");
        until(() -> !workspace.baking.isBusy()
                && workspace.comparison.left().bake().isPresent()
                && workspace.comparison.left().bake().equals(workspace.baking.bake()));
        settle();
    }

    public void enter(String field, String text) {
        clickOn(field).push(KeyCode.SHORTCUT, KeyCode.A).write(text, 0).push(KeyCode.ENTER);
    }

    public void choose(String comboBox, String item) {
        clickOn(comboBox)
                .clickOn((Node node) -> node instanceof ListCell<?> cell
                        && item.equals(cell.getText())
                        && cell.getScene().getWindow() != stage);
    }

    public boolean shows(String query) {
        return get(() -> lookup(query).queryAll().stream().anyMatch(StudioRobot::isShown));
    }

    static boolean isShown(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    public String text(String query) {
        return get(() -> lookup(query).queryLabeled().getText());
    }

    public Project project() {
        return get(workspace.document::project);
    }

    /** Where a position of the model is on the screen, in the left pane. */
    public Point2D onScreen(Vec3 position) {
        return get(() -> {
            Camera.Projected at = window.surface().lens().project(position);
            return lookup("#viewport").query().localToScreen(at.x(), at.y());
        });
    }

    /** Where the last stroke of a handle starts. */
    public Point2D handle(Tool tool, String name) {
        return onScreen(get(() -> tool.handles(window.surface().lens()).stream()
                .filter(handle -> handle.name().equals(name))
                .findFirst()
                .orElseThrow()
                .strokes()
                .getLast()
                .from()));
    }

    public void dragBy(Point2D from, double dx, double dy) {
        drag(from, MouseButton.PRIMARY).dropBy(dx, dy);
    }

    /** The mean sRGB colour on the screen around a point. */
    public Vec3 colourAt(Point2D point) {
        Image image = capture(new Rectangle2D(point.getX() - 6, point.getY() - 6, 12, 12))
                .getImage();
        return IntStream.range(0, 144)
                .mapToObj(i -> image.getPixelReader().getColor(i % 12, i / 12))
                .map(color -> new Vec3(color.getRed(), color.getGreen(), color.getBlue()))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1 / 144.0);
    }

    public void screenshot(Path file) {
        Image image = capture(
                        get(() -> new Rectangle2D(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight())))
                .getImage();
        int width = (int) image.getWidth();
        int[] argb = new int[width * (int) image.getHeight()];
        image.getPixelReader()
                .getPixels(0, 0, width, (int) image.getHeight(), PixelFormat.getIntArgbInstance(), argb, 0, width);
        FileAccess.write(file, Images.encodePng(width, (int) image.getHeight(), argb));
    }

    @Override
    public void close() {
        release(new KeyCode[0]).release(new MouseButton[0]);
        interact(() -> {
            List.copyOf(Window.getWindows()).stream()
                    .filter(other -> !other.equals(stage))
                    .forEach(Window::hide);
            if (stage.isShowing()) {
                window.close();
            }
        });
        until(() -> !stage.isShowing() && !workspace.baking.isBusy() && !workspace.drafting.isBusy());
    }

    private final class Script implements FilePicker {
        @Override
        public Optional<Path> open(String title, Path near, String kind, List<String> extensions) {
            return Optional.ofNullable(picks.poll());
        }

        @Override
        public Optional<Path> save(String title, Path suggestion) {
            return Optional.ofNullable(picks.poll());
        }

        @Override
        public Optional<Path> folder(String title, Path near) {
            return Optional.ofNullable(picks.poll());
        }
    }
}
