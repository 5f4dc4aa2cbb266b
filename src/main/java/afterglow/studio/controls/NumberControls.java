package afterglow.studio.controls;

import atlantafx.base.controls.CustomTextField;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** The field and the slider for a {@link Quantity}. */
public final class NumberControls {
    private NumberControls() {}

    /** Takes its value on Enter or on leaving it; what is not a number is undone. Up and Down step. */
    public static TextField field(Live live, Quantity quantity, DoubleSupplier get, DoubleConsumer set) {
        CustomTextField field =
                Controls.styled(Controls.described(new CustomTextField(), quantity.name(), quantity.help()), "number");
        if (!quantity.unit().isEmpty()) {
            field.setRight(Controls.styled(new Label(quantity.unit()), "unit"));
        }
        Supplier<String> shown = () -> quantity.format(get.getAsDouble());
        Runnable commit = () -> {
            if (!field.getText().equals(shown.get())) {
                quantity.parse(field.getText()).ifPresent(set);
                field.setText(shown.get());
            }
        };
        live.whenChanged(shown, field::setText);
        field.setOnAction(_ -> commit.run());
        field.focusedProperty().addListener((_, _, focused) -> {
            if (!focused && field.getScene() != null) {
                live.fromUser(commit);
            }
        });
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN) {
                set.accept(quantity.stepped(get.getAsDouble(), event.getCode() == KeyCode.UP ? 1 : -1));
                event.consume();
            }
        });
        return field;
    }

    /** The keyboard reaches the value through its field, so the slider takes no focus. */
    public static Slider slider(Live live, Supplier<Quantity> quantity, DoubleSupplier get, DoubleConsumer set) {
        Slider slider = Controls.styled(
                Controls.described(
                        new Slider(0, 1, 0),
                        quantity.get().name() + " slider",
                        quantity.get().help()),
                "small");
        slider.setFocusTraversable(false);
        slider.setMinWidth(40);
        slider.setPrefWidth(40);
        live.bind(
                slider.valueProperty(),
                () -> quantity.get().toShare(get.getAsDouble()),
                share -> set.accept(quantity.get().fromShare(share.doubleValue())));
        return Controls.grown(slider);
    }
}
