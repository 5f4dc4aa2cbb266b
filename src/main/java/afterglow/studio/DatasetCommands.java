package afterglow.studio;

import afterglow.studio.controls.Action;
import afterglow.studio.controls.FilePicker;
import afterglow.studio.model.Workspace;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;

/** Importing another renderer's lightmaps, and the question that keeps such a bake from being traced over by a slip. */
record DatasetCommands(Workspace workspace, Dialogs dialogs, FilePicker picker) {
    Action importDataset() {
        return Action.of(
                        "Import dataset…",
                        "import",
                        "Bake from the lightmaps that another renderer made for \"afterglow dataset export\".",
                        () -> picker.folder("Choose a rendered dataset", workspace.document.location())
                                .ifPresent(workspace.baking::importDataset))
                .when(() -> workspace.scene.asset().isPresent() && !workspace.baking.isRunning());
    }

    void bake() {
        if (workspace.baking.isImported()) {
            dialogs.ask(
                    Alert.AlertType.CONFIRMATION,
                    "Replace the imported bake?",
                    "Baking traces the light here. The dataset's folder stays, and can be imported again.",
                    new Dialogs.Answer("Trace", ButtonBar.ButtonData.YES, workspace.baking::start),
                    Dialogs.cancel());
        } else {
            workspace.baking.start();
        }
    }
}
