package afterglow.studio.controls;

import afterglow.scene.Srgb;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.RangeSlider;
import org.controlsfx.control.SegmentedButton;

/** A column of labelled settings. Every one has a tooltip, since no method here works without its help text. */
public final class Form {
    private final VBox box = Controls.styled(new VBox(), "form");
    private final Live live;

    public Form(Live live) {
        this.live = live;
    }

    private Form(Form parent, BooleanSupplier shown) {
        live = parent.live.showWhen(box, shown);
        parent.add(box);
    }

    public VBox node() {
        return box;
    }

    public Live live() {
        return live;
    }

    public Form add(Node node) {
        box.getChildren().add(node);
        return this;
    }

    /** A part of this form that is there only while the condition holds. */
    public Form when(BooleanSupplier condition) {
        return new Form(this, condition);
    }

    /** A part of this form that is folded away at first. */
    public Form folded(String title) {
        var inner = new Form(live);
        TitledPane pane =
                Controls.described(new TitledPane(title, inner.box), title, "Settings that seldom need changing.");
        pane.setExpanded(false);
        pane.setAnimated(false);
        add(pane);
        return inner;
    }

    public Form heading(String text, Node... tools) {
        HBox row = Controls.styled(
                Controls.row(Controls.grown(Controls.styled(new Label(text), "heading"))), "heading-row");
        row.getChildren().addAll(tools);
        return add(row);
    }

    /** Wrapped text, which takes no room while it is empty. */
    public Form note(Supplier<String> text, String... styles) {
        Label label = Controls.styled(live.label(text, styles), "note");
        label.setMinHeight(Label.USE_PREF_SIZE);
        label.setMaxWidth(Double.MAX_VALUE);
        live.showWhen(label, () -> !label.getText().isEmpty());
        return add(label);
    }

    public Form buttons(Action... actions) {
        return add(Controls.row(Arrays.stream(actions)
                .map(action -> Controls.grown(action.button(live)))
                .toArray(Node[]::new)));
    }

    public Form row(String name, String help, Node... controls) {
        Label label = Controls.styled(new Label(name), "name");
        label.setTooltip(Controls.tooltip(help));
        label.setLabelFor(controls[controls.length - 1]);
        HBox row = Controls.row(label);
        row.getChildren().addAll(controls);
        // A page that is too short scrolls, rather than squeezing its rows.
        row.setMinHeight(HBox.USE_PREF_SIZE);
        return add(row);
    }

    /** A row that only shows a text. */
    public Form figure(String name, String help, Supplier<String> text) {
        return row(name, help, Controls.described(live.label(text), name, help));
    }

    public Form number(Quantity quantity, DoubleSupplier get, DoubleConsumer set) {
        return number(() -> quantity, get, set);
    }

    /** For a slider whose span follows the model's size. */
    public Form number(Supplier<Quantity> quantity, DoubleSupplier get, DoubleConsumer set) {
        Quantity first = quantity.get();
        return row(
                first.name(),
                first.help(),
                NumberControls.slider(live, quantity, get, set),
                NumberControls.field(live, first, get, set));
    }

    /** Two values of one quantity, the first never above the second. */
    public Form range(Quantity quantity, DoubleSupplier low, DoubleSupplier high, BiConsumer<Double, Double> set) {
        RangeSlider slider = Controls.described(new RangeSlider(0, 1, 0, 1), quantity.name(), quantity.help());
        slider.setBlockIncrement(0.02);
        slider.setPrefWidth(40);
        live.always(() -> {
            slider.setLowValue(Math.min(slider.getLowValue(), quantity.toShare(low.getAsDouble())));
            slider.setHighValue(quantity.toShare(high.getAsDouble()));
            slider.setLowValue(quantity.toShare(low.getAsDouble()));
        });
        slider.lowValueProperty()
                .addListener((_, _, share) -> live.fromUser(() -> set.accept(
                        Math.min(quantity.fromShare(share.doubleValue()), high.getAsDouble()), high.getAsDouble())));
        slider.highValueProperty()
                .addListener((_, _, share) -> live.fromUser(() -> set.accept(
                        low.getAsDouble(), Math.max(quantity.fromShare(share.doubleValue()), low.getAsDouble()))));
        Label values = live.label(
                () -> Math.round(low.getAsDouble()) + "–" + Math.round(high.getAsDouble()) + quantity.unit(),
                "range-values");
        return row(quantity.name(), quantity.help(), Controls.grown(slider), values);
    }

    public Form vector(String name, String help, Supplier<Vec3> get, Consumer<Vec3> set) {
        return row(
                name,
                help,
                IntStream.range(0, 3)
                        .mapToObj(axis -> {
                            Quantity quantity = Quantity.of(
                                            name + " " + "XYZ".charAt(axis), "", help, -Quantity.FAR, Quantity.FAR)
                                    .sliding(0, 10);
                            TextField field = NumberControls.field(
                                    live,
                                    quantity,
                                    () -> get.get().get(axis),
                                    value -> set.accept(Vec3.of(other ->
                                            other == axis ? value : get.get().get(other))));
                            return Controls.styled(Controls.grown(field), "component", "axis-" + axis);
                        })
                        .toArray(Node[]::new));
    }

    public <T> Form choice(String name, String help, List<Option<T>> options, Supplier<T> get, Consumer<T> set) {
        SegmentedButton buttons = Controls.segmented(live, options, get, set);
        return row(name, help, Controls.grown(buttons));
    }

    /** The same across the whole width, for more choices than fit beside a label. */
    public <T> Form choice(List<Option<T>> options, Supplier<T> get, Consumer<T> set) {
        return add(Controls.row(Controls.grown(Controls.segmented(live, options, get, set))));
    }

    /** A button that shows a file and chooses another, and one that goes back to the default. */
    public Form file(
            String name, String help, Supplier<String> shown, Runnable choose, BooleanSupplier isSet, Runnable reset) {
        Button button =
                Controls.grown(Action.of(name, "image-outline", help, choose).button(live, "file-button"));
        button.setMnemonicParsing(false);
        button.setMinWidth(40);
        button.setPrefWidth(40);
        live.always(() -> button.setText(shown.get()));
        return row(
                name,
                help,
                button,
                Action.of("Reset " + name.toLowerCase(Locale.ROOT), "close", "Stop using this file.", reset)
                        .when(isSet)
                        .iconButton(live));
    }

    public Form check(String name, String help, Supplier<Boolean> get, Consumer<Boolean> set) {
        CheckBox check = Controls.described(new CheckBox(name), name, help);
        live.bind(check.selectedProperty(), get, set);
        return add(check);
    }

    /** The colour is linear, and picked in sRGB. */
    public Form color(String name, String help, Supplier<Vec3> get, Consumer<Vec3> set) {
        ColorPicker picker = Controls.described(new ColorPicker(), name, help);
        live.bind(
                picker.valueProperty(),
                () -> Controls.toColor(Srgb.fromLinear(get.get())),
                color -> set.accept(Srgb.toLinear(new Vec3(color.getRed(), color.getGreen(), color.getBlue()))));
        return row(name, help, Controls.grown(picker));
    }

    public Form text(String name, String help, Supplier<String> get, Consumer<String> set) {
        TextField field = Controls.described(new TextField(), name, help);
        field.setPrefColumnCount(4);
        live.whenChanged(get, field::setText);
        field.setOnAction(_ -> set.accept(field.getText()));
        field.focusedProperty().addListener((_, _, focused) -> {
            if (!focused) {
                live.fromUser(() -> set.accept(field.getText()));
            }
        });
        return row(name, help, Controls.grown(field));
    }
}
