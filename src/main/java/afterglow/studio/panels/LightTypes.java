package afterglow.studio.panels;

import afterglow.base.Words;
import afterglow.scene.Light;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Option;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;

/** The choice between the kinds of light, as scenarios and preview lights both offer it. */
final class LightTypes {
    static final List<Option<Light.Type>> OPTIONS = List.of(
            Option.of(Light.Type.SPOT, "Spot", "A cone of light, like a torch."),
            Option.of(Light.Type.POINT, "Point", "Light in all directions, like a bulb."),
            Option.of(Light.Type.DIRECTIONAL, "Sun", "Parallel light from far away."),
            Option.of(Light.Type.AREA, "Area", "A glowing rectangle, like a window."),
            Option.of(Light.Type.ENVIRONMENT, "Sky", "Light from all around, from an HDR image."));

    private LightTypes() {}

    static String name(Light.Type type) {
        return OPTIONS.stream()
                .filter(option -> option.value() == type)
                .findFirst()
                .orElseThrow()
                .name();
    }

    static MenuButton addMenu(String name, String help, Consumer<Light.Type> add) {
        MenuButton menu = Controls.styled(
                Controls.described(new MenuButton("", Controls.icon("plus")), name, help),
                "flat",
                "button-icon",
                "no-arrow");
        for (Option<Light.Type> option : OPTIONS) {
            var item = new MenuItem(option.name());
            item.setId("add-" + Words.key(option.value()));
            item.setOnAction(_ -> add.accept(option.value()));
            menu.getItems().add(item);
        }
        return menu;
    }
}
