package afterglow.studio;

import afterglow.studio.controls.Controls;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;

/** The mouse gestures and the keys that no menu shows. */
final class HelpDialog {
    private static final String ROWS = """
            Look, and fly|Hold the right button, with W, A, S, D, Q and E; Shift hurries, and the wheel sets the speed
            Fly without a mouse|Arrow keys, Page Up and Page Down
            Orbit|Middle drag, or Alt and left drag; outdoors, drag empty space
            Pan|Shift and left or middle drag, or Alt and middle drag
            Zoom, or indoors walk|Wheel, Alt and right drag, or numpad + and −
            Frame, or go to the start|F, Home
            Cut the roof away|X
            Hide, isolate, show all|H, /, Alt+H
            Work light, UV view|G, U
            Carry a torch|T
            Light at the camera, or on a surface|L, Shift+L
            Front, right, top, opposite|Numpad 1, 3, 7, 9
            Turn the camera|Numpad 2, 4, 6, 8
            Turn the lights|Shift and right drag; O sets them orbiting
            Snap a gizmo|Hold Ctrl
            Next comparison layout|C
            Half or twice the elements|[ and ]
            Select, box, add, paint points|V, B, A, D
            Pin or delete points|P, Delete
            Step a number|Up and Down in its field""";

    private HelpDialog() {}

    static void show(Dialogs dialogs) {
        GridPane table = Controls.styled(new GridPane(), "help-table");
        ROWS.lines()
                .map(row -> row.split("\\|", 2))
                .forEach(cells -> table.addRow(
                        table.getRowCount(), Controls.styled(new Label(cells[0]), "muted"), new Label(cells[1])));
        var dialog = new Dialog<ButtonType>();
        dialog.setHeaderText("Mouse and keys");
        dialog.getDialogPane().setContent(table);
        dialogs.show(dialog, "Help", new Dialogs.Answer("Close", ButtonBar.ButtonData.CANCEL_CLOSE, () -> {}));
    }
}
