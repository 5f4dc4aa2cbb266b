package afterglow.studio.controls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;

/** Controls that choose among names which change with the model. */
public final class Names {
    private Names() {}

    public static ComboBox<String> one(
            Live live,
            String name,
            String help,
            Supplier<List<String>> all,
            Supplier<String> get,
            Consumer<String> set) {
        ComboBox<String> box = Controls.described(new ComboBox<>(), name, help);
        live.whenChanged(all, box.getItems()::setAll);
        live.bind(box.valueProperty(), get, set);
        return box;
    }

    /** A name that is ticked goes to the end of the chosen ones. */
    public static MenuButton several(
            Live live,
            String name,
            String help,
            Supplier<List<String>> all,
            Supplier<List<String>> get,
            Consumer<List<String>> set) {
        MenuButton button = Controls.styled(Controls.described(new MenuButton(), name, help), "names");
        button.setMnemonicParsing(false);
        live.whenChanged(
                all,
                names -> button.getItems()
                        .setAll(names.stream()
                                .map(each -> item(each, live, get, set))
                                .toList()));
        live.always(() -> {
            button.setText(get.get().isEmpty() ? "None" : String.join(", ", get.get()));
            button.getItems()
                    .forEach(
                            item -> ((CheckMenuItem) item).setSelected(get.get().contains(item.getText())));
        });
        return button;
    }

    private static CheckMenuItem item(String name, Live live, Supplier<List<String>> get, Consumer<List<String>> set) {
        var item = new CheckMenuItem(name);
        item.setMnemonicParsing(false);
        item.setOnAction(_ -> live.fromUser(() -> {
            List<String> chosen = new ArrayList<>(get.get());
            if (!chosen.remove(name)) {
                chosen.add(name);
            }
            set.accept(chosen);
        }));
        return item;
    }
}
