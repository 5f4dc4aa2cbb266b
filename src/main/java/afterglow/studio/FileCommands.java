package afterglow.studio;

import afterglow.formats.FileAccess;
import afterglow.formats.Mp4Writer;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ProjectFile;
import afterglow.samples.Sample;
import afterglow.studio.controls.Action;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.model.Document;
import afterglow.studio.model.Recording;
import afterglow.studio.model.Recovery;
import afterglow.studio.model.Workspace;
import afterglow.studio.panels.ProjectCommands;
import afterglow.viewport.Frame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;

/** Opening, saving, exporting and quitting, with the questions that keep work from being lost. */
final class FileCommands implements ProjectCommands {
    private final Workspace workspace;
    private final Document document;
    private final Dialogs dialogs;
    private final FilePicker picker;

    FileCommands(Workspace workspace, Dialogs dialogs, FilePicker picker) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.picker = picker;
        document = workspace.document;
    }

    @Override
    public Action open() {
        List<String> extensions = Stream.concat(
                        Stream.of(ProjectFile.EXTENSION, "zip", "json"), ModelImporter.EXTENSIONS.stream())
                .toList();
        return Action.of(
                        "Open…",
                        "folder-open-outline",
                        "Open a model, a project, or an exported package by its zip or its manifest.json.",
                        () -> picker.open(
                                        "Open a model or a project",
                                        workspace.preferences.recent().stream()
                                                .findFirst()
                                                .orElse(Path.of("")),
                                        "Models, projects and packages",
                                        extensions)
                                .ifPresent(this::open))
                .withShortcut("Shortcut+O");
    }

    @Override
    public void open(Path file) {
        afterSecuringWork(() -> workspace.storage.open(file));
    }

    @Override
    public void open(Sample sample) {
        afterSecuringWork(() -> workspace.storage.open(sample));
    }

    Action save() {
        return Action.of("Save", "content-save-outline", "Save the project.", () -> saveThen(() -> {}))
                .withShortcut("Shortcut+S")
                .when(this::hasModel);
    }

    Action saveAs() {
        return Action.of(
                        "Save as…",
                        "content-save-outline",
                        "Save the project and its bake under another name.",
                        () -> saveAsThen(() -> {}))
                .withShortcut("Shortcut+Shift+S")
                .when(this::hasModel);
    }

    Action export() {
        return Action.of(
                        "Export",
                        "export-variant",
                        "Write the bake as a package for an engine.",
                        () -> ExportDialog.show(workspace, dialogs, picker))
                .withShortcut("Shortcut+E")
                .when(() -> workspace.baking.bake().isPresent()
                        && !workspace.baking.isRunning()
                        && !workspace.exporter.isExporting());
    }

    Action screenshot(Supplier<Optional<Frame>> frame) {
        return Action.of(
                        "Screenshot…",
                        "camera-outline",
                        "Save the viewport as a picture, without gizmos.",
                        () -> frame.get()
                                .ifPresent(shown -> picker.save("Save a screenshot", document.sibling(".png"))
                                        .ifPresent(file -> workspace.exporter.saveScreenshot(shown, file))))
                .withShortcut("F12")
                .when(this::hasModel);
    }

    /** A loop, and a take. */
    List<Action> record(Supplier<Optional<Frame>> frame) {
        Function<BiConsumer<Path, Frame>, Runnable> asking = start -> () -> frame.get()
                .ifPresent(shown -> picker.save("Save a recording", document.sibling("." + Mp4Writer.EXTENSION))
                        .ifPresent(file -> start.accept(file, shown)));
        Recording recording = workspace.recording;
        return List.of(
                Action.plain(
                                "Record the moving light or clip…",
                                "",
                                asking.apply(
                                        (file, shown) -> recording.recordLoop(file, shown.width(), shown.height())))
                        .when(recording::canStart),
                Action.plain(
                                "Record what I do…",
                                "",
                                asking.apply((file, shown) -> recording.startTake(file, shown.width(), shown.height())))
                        .when(recording::canStart));
    }

    /** Runs {@code then} at once if nothing would be lost, else after the user has saved or given the work up. */
    void afterSecuringWork(Runnable then) {
        Dialogs.Answer discard = new Dialogs.Answer("Don't save", ButtonBar.ButtonData.NO, then);
        if (workspace.hasUnsavedWork()) {
            dialogs.ask(
                    Alert.AlertType.WARNING,
                    "Save " + document.name() + " first?",
                    "Otherwise your changes are lost."
                            + (workspace.baking.isRunning() ? " The running bake stops either way." : ""),
                    new Dialogs.Answer("Save", ButtonBar.ButtonData.YES, () -> saveThen(then)),
                    discard,
                    Dialogs.cancel());
        } else if (workspace.baking.isRunning()) {
            dialogs.ask(
                    Alert.AlertType.WARNING,
                    "Stop the running bake?",
                    document.file().isPresent()
                            ? "The next bake goes on from what it has traced."
                            : "What it has traced so far is lost.",
                    new Dialogs.Answer("Stop it", ButtonBar.ButtonData.YES, then),
                    Dialogs.cancel());
        } else {
            then.run();
        }
    }

    void offerRecovery(Recovery crashed, String description) {
        dialogs.ask(
                Alert.AlertType.CONFIRMATION,
                "Recover your unsaved work?",
                "Afterglow ended unexpectedly, but it had kept a copy of " + description + ".",
                new Dialogs.Answer("Recover", ButtonBar.ButtonData.YES, () -> workspace.storage.recover(crashed)),
                new Dialogs.Answer("Discard", ButtonBar.ButtonData.NO, () -> workspace.storage.discard(crashed)),
                new Dialogs.Answer("Ask next time", ButtonBar.ButtonData.CANCEL_CLOSE, () -> {}));
    }

    private boolean hasModel() {
        return workspace.scene.asset().isPresent();
    }

    private void saveThen(Runnable then) {
        document.file().ifPresentOrElse(file -> workspace.save(file, then), () -> saveAsThen(then));
    }

    private void saveAsThen(Runnable then) {
        picker.save("Save the project", document.sibling("." + ProjectFile.EXTENSION))
                .ifPresent(chosen -> {
                    Path file = ProjectFile.withExtension(chosen);
                    // The system's dialog has only asked about the name as it was typed.
                    if (!file.equals(chosen) && Files.exists(file)) {
                        dialogs.ask(
                                Alert.AlertType.WARNING,
                                "Replace " + FileAccess.name(file) + "?",
                                "A project of that name is already there.",
                                new Dialogs.Answer(
                                        "Replace", ButtonBar.ButtonData.YES, () -> workspace.save(file, then)),
                                Dialogs.cancel());
                    } else {
                        workspace.save(file, then);
                    }
                });
    }
}
