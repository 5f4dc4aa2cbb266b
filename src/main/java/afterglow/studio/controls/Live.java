package afterglow.studio.controls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.Property;
import javafx.scene.Node;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;

/** Keeps controls in step with the view models. A part that is hidden is not refreshed. */
public final class Live {
    private final List<Runnable> updates = new ArrayList<>();
    private final @Nullable Live parent;
    private boolean refreshing;

    public Live() {
        this(null);
    }

    private Live(@Nullable Live parent) {
        this.parent = parent;
    }

    public void refresh() {
        boolean nested = refreshing;
        refreshing = true;
        try {
            // By index, because an update may add more.
            for (int i = 0; i < updates.size(); i++) {
                updates.get(i).run();
            }
        } finally {
            refreshing = nested;
        }
    }

    public void always(Runnable update) {
        updates.add(update);
    }

    /** Puts building controls off until they are first refreshed, so that the window shows sooner. */
    public void buildOnFirstUse(Consumer<Live> build) {
        whenChanged(() -> true, _ -> build.accept(this));
    }

    /** For updates that cost something: runs only when the value differs from the last. */
    public <T> void whenChanged(Supplier<T> value, Consumer<T> update) {
        List<T> last = new ArrayList<>();
        always(() -> {
            List<T> now = List.of(value.get());
            if (!now.equals(last)) {
                last.clear();
                last.addAll(now);
                update.accept(now.getFirst());
            }
        });
    }

    /** Both ways. A change that the view model refuses or adjusts is corrected in the control. */
    public <T> void bind(Property<T> property, Supplier<T> get, Consumer<T> set) {
        always(() -> property.setValue(get.get()));
        property.addListener((_, _, value) -> fromUser(() -> set.accept(value)));
    }

    /** Runs a control's reaction, unless the change came from a refresh. */
    public void fromUser(Runnable reaction) {
        Live root = root();
        if (!root.refreshing) {
            reaction.run();
            root.refresh();
        }
    }

    public Label label(Supplier<String> text, String... styles) {
        var label = new Label();
        label.getStyleClass().addAll(styles);
        always(() -> label.setText(text.get()));
        return label;
    }

    /** Shows a node only while the condition holds, and returns what refreshes its insides then. */
    public Live showWhen(Node node, BooleanSupplier condition) {
        always(() -> {
            node.setVisible(condition.getAsBoolean());
            node.setManaged(node.isVisible());
        });
        return onlyWhen(node::isVisible);
    }

    public Live onlyWhen(BooleanSupplier condition) {
        var part = new Live(this);
        always(() -> {
            if (condition.getAsBoolean()) {
                part.refresh();
            }
        });
        return part;
    }

    private Live root() {
        return parent == null ? this : parent.root();
    }
}
