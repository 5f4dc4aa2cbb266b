package afterglow.project;

import afterglow.scene.Model;
import afterglow.scene.Scattering;
import java.util.List;

/** How the settings of a still model change when its keyframes are traced. */
final class KeyframePreset {
    /**
     * Every keyframe stores links for every region, and a game moves every sample in every frame. The error between two
     * keyframes hides what more of them would gain.
     */
    private static final int FEWER = 4;

    private static final List<Setting> COUNTS = List.of(Setting.POINTS, Setting.REGIONS, Setting.LINKS);

    private KeyframePreset() {}

    /** Strands cannot be traced so, and translucent meshes have less error with learned links. */
    static boolean suits(Settings settings, Model model) {
        return settings.isOn(Setting.LINKS)
                && model.strands().isEmpty()
                && model.meshes().stream().noneMatch(mesh -> mesh.material().kind() == Scattering.Kind.SUBSURFACE);
    }

    static Settings moving(Settings still, Model model) {
        if (!suits(still, model)) {
            return still;
        }
        Settings settings = still.get(Setting.KEYFRAMES) == 1 ? still.with(Setting.KEYFRAMES, Setting.AUTO) : still;
        for (Setting count : COUNTS) {
            settings = settings.with(count, Math.ceil(still.get(count) / FEWER));
        }
        return settings;
    }

    /** The way back. */
    static Settings still(Settings moving, Model model) {
        if (!suits(moving, model) || moving.get(Setting.KEYFRAMES) != Setting.AUTO) {
            return moving;
        }
        Settings settings = moving.with(Setting.KEYFRAMES, 1);
        for (Setting count : COUNTS) {
            settings = settings.with(count, Math.min(count.max(), FEWER * moving.get(count)));
        }
        return settings;
    }
}
