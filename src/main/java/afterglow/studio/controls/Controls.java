package afterglow.studio.controls;

import afterglow.scene.Vec3;
import afterglow.studio.model.Thumbnail;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.ListView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.util.Duration;
import org.controlsfx.control.SegmentedButton;
import org.kordamp.ikonli.javafx.FontIcon;

/** Small controls that many views need. */
public final class Controls {
    private static final int TOOLTIP_WIDTH = 320;

    private Controls() {}

    public static FontIcon icon(String name) {
        return new FontIcon("mdi2" + name.charAt(0) + "-" + name);
    }

    /** Gives a control its name for screen readers, an id made from that, and a tooltip. */
    public static <C extends Control> C described(C control, String name, String help) {
        control.setId(
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("-$", ""));
        control.setAccessibleText(name);
        control.setAccessibleHelp(help);
        control.setTooltip(tooltip(help));
        return control;
    }

    public static Tooltip tooltip(String text) {
        var tooltip = new Tooltip(text);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(TOOLTIP_WIDTH);
        tooltip.setShowDelay(Duration.millis(450));
        tooltip.setShowDuration(Duration.seconds(30));
        return tooltip;
    }

    public static <N extends Node> N styled(N node, String... styles) {
        node.getStyleClass().addAll(styles);
        return node;
    }

    public static HBox row(Node... nodes) {
        return styled(new HBox(nodes), "row");
    }

    /** Lets a node take the spare width of a row. */
    public static <R extends Region> R grown(R node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        node.setMaxWidth(Double.MAX_VALUE);
        return node;
    }

    public static Node spacer() {
        return grown(new HBox());
    }

    public static <T> SegmentedButton segmented(Live live, List<Option<T>> options, Supplier<T> get, Consumer<T> set) {
        var group = new SegmentedButton();
        for (Option<T> option : options) {
            ToggleButton button = option.icon().isEmpty()
                    ? new ToggleButton(option.name())
                    : styled(new ToggleButton("", icon(option.icon())), "button-icon");
            button.setOnAction(_ -> live.fromUser(() -> {
                if (!get.get().equals(option.value())) {
                    set.accept(option.value());
                }
            }));
            live.always(() -> button.setSelected(get.get().equals(option.value())));
            group.getButtons().add(grown(described(button, option.name(), option.help())));
        }
        return group;
    }

    public static ToggleButton toggle(
            Live live, String name, String icon, String help, Supplier<Boolean> get, Consumer<Boolean> set) {
        ToggleButton button = styled(described(new ToggleButton("", icon(icon)), name, help), "button-icon");
        live.bind(button.selectedProperty(), get, set);
        return button;
    }

    /** A list of texts with one selected, or none at -1. */
    public static ListView<String> list(
            Live live,
            String name,
            String help,
            Supplier<List<String>> items,
            IntSupplier selected,
            IntConsumer select) {
        ListView<String> list = styled(described(new ListView<>(), name, help), "dense");
        live.whenChanged(items, list.getItems()::setAll);
        live.always(() -> {
            if (list.getSelectionModel().getSelectedIndex() != selected.getAsInt()) {
                list.getSelectionModel().clearAndSelect(selected.getAsInt());
                list.scrollTo(Math.max(0, selected.getAsInt() - 2));
            }
        });
        list.getSelectionModel().selectedIndexProperty().addListener((_, _, index) -> {
            if (index.intValue() >= 0) {
                live.fromUser(() -> select.accept(index.intValue()));
            }
        });
        return list;
    }

    public static Color toColor(Vec3 srgb) {
        Vec3 color = srgb.saturated();
        return Color.color(color.x(), color.y(), color.z());
    }

    public static WritableImage image(Thumbnail thumbnail) {
        var image = new WritableImage(thumbnail.size(), thumbnail.size());
        image.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        thumbnail.size(),
                        thumbnail.size(),
                        PixelFormat.getIntArgbPreInstance(),
                        thumbnail.argb(),
                        0,
                        thumbnail.size());
        return image;
    }
}
