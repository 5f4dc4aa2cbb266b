package afterglow.studio.view;

import afterglow.scene.Clip;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.PreviewLights;
import afterglow.studio.model.Workspace;
import java.util.function.Supplier;
import javafx.scene.layout.HBox;

/** The bar under the viewport of an animated model. */
final class Timeline {
    private Timeline() {}

    static HBox create(Workspace workspace, Live live) {
        PreviewLights preview = workspace.preview;
        Supplier<Quantity> time = () -> Quantity.of(
                        "Time",
                        "s",
                        "The moment of the clip that is shown. The Points page shows the rest pose.",
                        0,
                        Double.MAX_VALUE)
                .sliding(
                        0,
                        Math.max(
                                1e-3, workspace.scene.clip().map(Clip::duration).orElse(1.0)));
        HBox bar = Controls.styled(
                Controls.row(
                        Controls.toggle(
                                live,
                                "Play clip",
                                "play",
                                "Play the animation.",
                                preview::isPlaying,
                                preview::setPlaying),
                        live.label(() -> workspace.scene.clip().map(Clip::name).orElse(""), "muted"),
                        NumberControls.slider(live, time, preview::time, preview::setTime),
                        NumberControls.field(live, time.get(), preview::time, preview::setTime)),
                "side-header");
        live.showWhen(bar, () -> workspace.scene.clip().isPresent());
        return bar;
    }
}
