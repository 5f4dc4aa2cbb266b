package afterglow.studio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Window;

/** The studio's questions and error messages. None of them blocks the FX thread. */
final class Dialogs {
    private final Window owner;

    /** A button and what it does. */
    record Answer(String text, ButtonBar.ButtonData role, Runnable then) {}

    Dialogs(Window owner) {
        this.owner = owner;
    }

    void error(String heading, String message) {
        ask(Alert.AlertType.ERROR, heading, message, new Answer("OK", ButtonBar.ButtonData.OK_DONE, () -> {}));
    }

    void ask(Alert.AlertType type, String heading, String message, Answer... answers) {
        var alert = new Alert(type, message);
        alert.setHeaderText(heading);
        alert.getDialogPane().setMinHeight(DialogPane.USE_PREF_SIZE);
        alert.getDialogPane().setPrefWidth(480);
        show(alert, "Afterglow", answers);
    }

    void askName(String heading, String suggestion, Consumer<String> then) {
        var field = new TextField(suggestion);
        field.setId("name");
        field.setAccessibleText("Name");
        var dialog = new Dialog<ButtonType>();
        dialog.setHeaderText(heading);
        dialog.getDialogPane().setContent(new VBox(field));
        dialog.getDialogPane().setPrefWidth(320);
        show(
                dialog,
                "Afterglow",
                new Answer("Save", ButtonBar.ButtonData.OK_DONE, () -> then.accept(field.getText())),
                cancel());
        field.requestFocus();
    }

    void show(Dialog<ButtonType> dialog, String title, Answer... answers) {
        dialog.initOwner(owner);
        dialog.setTitle(title);
        List<ButtonType> buttons = Arrays.stream(answers)
                .map(answer -> new ButtonType(answer.text, answer.role))
                .toList();
        dialog.getDialogPane().getButtonTypes().setAll(buttons);
        // Later, so that an answer which opens another dialog finds this one gone.
        dialog.setOnHidden(_ -> Optional.ofNullable(dialog.getResult())
                .filter(buttons::contains)
                .ifPresent(chosen -> Platform.runLater(answers[buttons.indexOf(chosen)].then)));
        dialog.show();
    }

    static Answer cancel() {
        return new Answer("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE, () -> {});
    }
}
