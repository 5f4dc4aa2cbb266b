package afterglow.studio.view;

import afterglow.project.Setting;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Comparison;
import afterglow.studio.model.Side;
import afterglow.viewport.View;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The bar above one side of the viewport: what it shows, and with how many basis elements. */
final class SideHeader {
    private SideHeader() {}

    static HBox create(String name, Side side, Comparison comparison, Live live) {
        ComboBox<View> views = Controls.described(
                new ComboBox<>(FXCollections.observableArrayList(View.values())),
                name + " view",
                "What this side shows.");
        views.setVisibleRowCount(View.values().length);
        views.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable View view) {
                return view == null ? "" : view.label();
            }

            @Override
            public View fromString(String text) {
                return side.view();
            }
        });
        views.setPrefWidth(158);
        views.setMinWidth(90);
        live.bind(views.valueProperty(), side::view, side::setView);
        live.always(() -> views.getTooltip().setText(side.view().help()));

        ToggleButton snapshot = Controls.toggle(
                live,
                name + " snapshot",
                "history",
                "Show the snapshot on this side instead of the current bake.",
                side::showsSnapshot,
                side::setShowsSnapshot);
        live.showWhen(snapshot, comparison::hasSnapshot);

        Quantity basis = Quantity.of(
                        name + " basis",
                        "",
                        "How many basis elements this side blends. More are closer to the reference, and take more memory and time.",
                        1,
                        Setting.BASIS.max())
                .in(Quantity.Steps.WHOLE);
        Label label = live.label(
                () -> side.view() == View.ELEMENT ? "Element" : side.view() == View.CLASSICAL ? "Order" : "Basis",
                "muted");
        label.setMinWidth(Label.USE_PREF_SIZE);
        HBox tuning = Controls.grown(Controls.row(
                label,
                NumberControls.slider(
                        live,
                        () -> basis.sliding(0, side.maxBasis()),
                        side::basis,
                        value -> side.setBasis((int) value)),
                Controls.styled(
                        NumberControls.field(live, basis, side::basis, value -> side.setBasis((int) value)), "short")));
        live.showWhen(tuning, () -> side.view().usesBake() || side.view() == View.CLASSICAL);
        live.always(
                () -> tuning.setDisable(side.view().usesBake() && side.bake().isEmpty()));

        HBox header = Controls.grown(Controls.styled(Controls.row(views, snapshot, tuning), "side-header"));
        // Equal wishes give the two sides equal halves.
        header.setMinWidth(0);
        header.setPrefWidth(0);
        return header;
    }
}
