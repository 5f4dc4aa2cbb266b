package afterglow.studio;

import afterglow.base.Resources;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ProjectFile;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.controls.Live;
import afterglow.studio.model.Page;
import afterglow.studio.model.Workspace;
import afterglow.studio.panels.Monitor;
import afterglow.studio.panels.SidePanel;
import afterglow.studio.tools.Navigation;
import afterglow.studio.view.ViewportPanel;
import afterglow.studio.view.ViewportSurface;
import afterglow.viewport.Frame;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import org.controlsfx.control.StatusBar;
import org.jspecify.annotations.Nullable;

/** The main window. */
public final class StudioWindow implements Commands.Host {
    private final Stage stage;
    private final Workspace workspace;
    private final Live live = new Live();
    private final FileCommands files;
    private final ViewportPanel viewport;
    private final WindowLayout layout;

    public StudioWindow(Stage stage, Workspace workspace, FilePicker picker) {
        this.stage = stage;
        this.workspace = workspace;
        var dialogs = new Dialogs(stage);
        files = new FileCommands(workspace, dialogs, picker);
        var commands = new Commands(workspace, files, new DatasetCommands(workspace, dialogs, picker), dialogs, this);
        viewport = new ViewportPanel(workspace, commands.bake, commands.view.toolbar(live), live);
        var monitor = new Monitor(workspace, live);
        var side = new SidePanel(workspace, files, picker, live);
        layout = new WindowLayout(stage, workspace.preferences, side.node(), viewport.node(), monitor.node());
        live.whenChanged(
                workspace.baking::isRunning, running -> layout.setMonitorOpen(running || layout.isMonitorOpen()));

        live.always(() ->
                stage.setTitle(workspace.document.name() + (workspace.hasUnsavedWork() ? " *" : "") + " – Afterglow"));
        frameScenarioWhenOpened();
        // While the first picture is being drawn, what a dropped model and its bake will show is made ready.
        live.onlyWhen(() -> !workspace.outliner.rows().isEmpty())
                .buildOnFirstUse(_ -> Platform.runLater(() -> {
                    side.rehearse(Page.SCENE);
                    layout.rehearseMonitor();
                }));

        var root = new BorderPane(
                layout.node(), TopBar.create(workspace, commands, live), null, statusBar(commands), null);
        var scene = new Scene(root);
        scene.getStylesheets().add(Resources.url("styles/studio.css").toString());
        scene.addEventHandler(KeyEvent.KEY_PRESSED, commands::handle);
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, _ -> workspace.document.setInGesture(true));
        scene.addEventFilter(MouseEvent.MOUSE_RELEASED, _ -> workspace.document.setInGesture(false));
        // A dialog or a popup can take the release away.
        stage.focusedProperty().subscribe(() -> workspace.document.setInGesture(false));
        // An artist comes back from exporting the model again.
        stage.focusedProperty().subscribe(focused -> {
            if (focused) {
                workspace.scene.lookForChanges();
            }
        });
        acceptDrops(scene);
        stage.setScene(scene);
        stage.getIcons().add(new Image(Resources.url("styles/icon.png").toString()));
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        workspace.hub.onChange(live::refresh);
        workspace.hub.onError(dialogs::error);
    }

    /** Opens the given project or model, or else the baked sample. */
    public void show(@Nullable Path file) {
        live.refresh();
        layout.restore();
        stage.show();
        // Only now, since on few cores reading would hold the window back.
        if (file == null) {
            workspace.welcome();
        } else {
            workspace.storage.open(file);
        }
        viewport.surface().focus();
        workspace.storage.findCrash(files::offerRecovery);
    }

    public ViewportSurface surface() {
        return viewport.surface();
    }

    @Override
    public Optional<Frame> frame() {
        return viewport.surface().plainFrame();
    }

    @Override
    public void toggleMonitor() {
        layout.setMonitorOpen(!layout.isMonitorOpen());
    }

    @Override
    public void quit() {
        files.afterSecuringWork(this::close);
    }

    /** Without asking. The window goes once the last file is written. */
    void close() {
        layout.remember();
        stage.getScene().getRoot().setDisable(true);
        viewport.surface().close();
        workspace.close(() -> Platform.runLater(stage::hide));
    }

    private StatusBar statusBar(Commands commands) {
        var bar = new StatusBar();
        bar.setId("status");
        bar.getRightItems().add(commands.monitor.button(live, "flat"));
        live.always(() -> {
            bar.setText(workspace.nextStep());
            bar.setProgress(workspace
                    .baking
                    .status()
                    .or(workspace.drafting::status)
                    .map(status -> Math.max(0.01, status.fraction()))
                    .orElse(0.0));
        });
        return bar;
    }

    /** Light regions are larger than a prop, so the camera steps back for them and returns afterwards. */
    private void frameScenarioWhenOpened() {
        live.whenChanged(() -> workspace.page() == Page.SCENARIO, open -> {
            if (open && !workspace.viewing.isInterior()) {
                workspace.viewing.rememberCamera();
                new Navigation(workspace).frame();
            } else {
                workspace.viewing.restoreCamera();
            }
        });
    }

    private void acceptDrops(Scene scene) {
        scene.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
            }
        });
        scene.setOnDragDropped(event -> {
            List<Path> dropped =
                    event.getDragboard().getFiles().stream().map(File::toPath).toList();
            // A model is often dropped together with its textures.
            Stream.concat(
                            dropped.stream()
                                    .filter(file -> ModelImporter.isModel(file)
                                            || ProjectFile.withExtension(file).equals(file)),
                            dropped.stream())
                    .findFirst()
                    .ifPresent(file -> Platform.runLater(() -> files.open(file)));
            event.setDropCompleted(!dropped.isEmpty());
        });
    }
}
