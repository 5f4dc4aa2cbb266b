package afterglow.studio.controls;

import java.util.function.BooleanSupplier;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/**
 * Something that the user can ask for, from a button, a menu or the keyboard.
 *
 * @param icon a Material Design icon's name
 * @param shortcut such as {@code Shortcut+S}, or empty
 */
public record Action(String name, String icon, String shortcut, String help, BooleanSupplier enabled, Runnable work) {
    public static Action of(String name, String icon, String help, Runnable work) {
        return new Action(name, icon, "", help, () -> true, work);
    }

    /** For a menu or the keyboard alone. */
    public static Action plain(String name, String keys, Runnable work) {
        return of(name, "", name, work).withShortcut(keys);
    }

    public Action withShortcut(String keys) {
        return new Action(name, icon, keys, help, enabled, work);
    }

    public Action when(BooleanSupplier condition) {
        return new Action(name, icon, shortcut, help, condition, work);
    }

    public void run() {
        if (enabled.getAsBoolean()) {
            work.run();
        }
    }

    public Button button(Live live, String... styles) {
        Button button =
                Controls.described(new Button(name, icon.isEmpty() ? null : Controls.icon(icon)), name, tooltip());
        button.getStyleClass().addAll(styles);
        button.setMinWidth(Button.USE_PREF_SIZE);
        button.setOnAction(_ -> run());
        live.always(() -> button.setDisable(!enabled.getAsBoolean()));
        return button;
    }

    public Button iconButton(Live live) {
        Button button = button(live, "flat", "button-icon");
        button.setText("");
        button.getTooltip().setText(name + "\n" + tooltip());
        return button;
    }

    public MenuItem menuItem(Live live) {
        var item = new MenuItem(name);
        if (!shortcut.isEmpty()) {
            item.setAccelerator(keys());
        }
        item.setOnAction(_ -> run());
        live.always(() -> item.setDisable(!enabled.getAsBoolean()));
        return item;
    }

    public boolean matches(KeyEvent event) {
        return !shortcut.isEmpty() && keys().match(event);
    }

    private KeyCombination keys() {
        return KeyCombination.valueOf(shortcut);
    }

    private String tooltip() {
        return shortcut.isEmpty() ? help : help + " (" + keys().getDisplayText() + ")";
    }
}
