package afterglow.studio.view;

import afterglow.scene.Clip;
import afterglow.studio.controls.Controls;
import afterglow.studio.controls.Live;
import afterglow.studio.controls.Names;
import afterglow.studio.controls.NumberControls;
import afterglow.studio.controls.Quantity;
import afterglow.studio.model.Playback;
import afterglow.studio.model.Workspace;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.HBox;

/** The bar under the viewport of an animated model. */
final class PlaybackBar {
    private static final String NO_BLEND = "No blend";

    private PlaybackBar() {}

    static HBox create(Workspace workspace, Live live) {
        Playback playback = workspace.preview.playback;
        Supplier<Quantity> time = () -> Quantity.of(
                        "Time",
                        "s",
                        "The moment of the clip that is shown. The Points page shows the rest pose.",
                        0,
                        Double.MAX_VALUE)
                .sliding(0, Math.max(1e-3, playback.duration()));
        Supplier<String> shown = () -> playback.clip().map(Clip::name).orElse("");
        Node name = live.label(shown, "muted");
        Node clip = Names.one(live, "Clip", "The clip that is shown.", playback::names, shown, playback::setClip);
        Node other = Names.one(
                live,
                "Blend with",
                "A second clip to mix in, as a game does between a walk and a run.",
                () -> Stream.concat(
                                Stream.of(NO_BLEND),
                                playback.names().stream().filter(each -> !each.equals(shown.get())))
                        .toList(),
                () -> playback.other().map(Clip::name).orElse(NO_BLEND),
                playback::setOther);
        Node blend = NumberControls.slider(
                live,
                () -> Quantity.of("Blend", "", "How much the second clip counts.", 0, 1),
                playback::blend,
                playback::setBlend);
        HBox bar = Controls.styled(
                Controls.row(
                        Controls.toggle(
                                live,
                                "Play clip",
                                "play",
                                "Play the animation.",
                                playback::isPlaying,
                                playback::setPlaying),
                        name,
                        clip,
                        NumberControls.slider(live, time, playback::time, playback::setTime),
                        NumberControls.field(live, time.get(), playback::time, playback::setTime),
                        other,
                        blend),
                "side-header");
        live.showWhen(bar, () -> playback.clip().isPresent());
        live.showWhen(name, () -> playback.names().size() == 1);
        live.showWhen(clip, () -> playback.names().size() > 1);
        live.showWhen(other, () -> playback.names().size() > 1);
        live.showWhen(blend, () -> playback.other().isPresent());
        return bar;
    }
}
