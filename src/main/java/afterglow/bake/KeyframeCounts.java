package afterglow.bake;

import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scene.Bending;
import afterglow.scene.Clip;
import afterglow.scene.Model;
import afterglow.transfer.Timeline;
import java.util.List;
import java.util.Optional;

/** How many keyframes are traced for each of a model's clips. */
final class KeyframeCounts {
    /** The {@link Bending} from one keyframe to the next. Less hardly lowers the error; docs/animation.md has the figures. */
    private static final double BENDING_PER_KEYFRAME = 0.15;

    /** Up to so many times as much still looks right. */
    private static final int TOLERATED_FACTOR = 2;

    private KeyframeCounts() {}

    static Timeline of(Model model, Settings settings) {
        if (settings.get(Setting.KEYFRAMES) != Setting.AUTO) {
            return Timeline.even(model.clips().size(), settings.whole(Setting.KEYFRAMES));
        }
        var bending = new Bending(model);
        return new Timeline(model.clips().stream()
                .map(clip -> Math.min(Setting.KEYFRAMES.max(), wanted(clip, bending)))
                .toList());
    }

    /** Names the clips that need far more keyframes than a clip can have. */
    static Optional<String> warning(Model model, Settings settings) {
        var bending = new Bending(model);
        List<String> names = model.clips().stream()
                .filter(clip -> wanted(clip, bending) > TOLERATED_FACTOR * Setting.KEYFRAMES.max())
                .map(Clip::name)
                .toList();
        return names.isEmpty() || settings.get(Setting.KEYFRAMES) != Setting.AUTO
                ? Optional.empty()
                : Optional.of(
                        "The model moves too much in " + String.join(", ", names) + " for the "
                                + Setting.KEYFRAMES.max()
                                + " keyframes that a clip can have, so its bounce light will be less exact. Cut long clips into shorter ones.");
    }

    /** A clip that bends nothing needs one. */
    private static int wanted(Clip clip, Bending bending) {
        return 1 + (int) Math.ceil(bending.along(clip) / BENDING_PER_KEYFRAME - 0.01);
    }
}
