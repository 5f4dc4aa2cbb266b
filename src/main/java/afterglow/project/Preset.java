package afterglow.project;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** Named sets of settings. */
public enum Preset {
    /** A first look, in seconds. */
    DRAFT,
    /** The published method. Its lightings, points, supersampling and lambda never change. */
    PAPER;

    /** These describe the asset or the engine rather than the quality, so a preset leaves them alone. */
    private static final Set<Setting> KEPT =
            Set.of(Setting.SEED, Setting.KEYFRAMES, Setting.GAMMA, Setting.SUBSURFACE_GAMMA, Setting.SHADOWED_POINTS);

    public Settings settings() {
        return new Settings(Arrays.stream(Setting.values()).collect(Collectors.toMap(setting -> setting, this::value)));
    }

    private double value(Setting setting) {
        boolean draft = this == DRAFT;
        return switch (setting) {
            case RESOLUTION -> draft ? 256 : 512;
            case SAMPLES -> draft ? 32 : 128;
            case LIGHTS -> 128;
            case BASIS -> draft ? 16 : 64;
            case POINTS -> draft ? 128 : 256;
            case SUPERSAMPLING -> draft ? 4 : 8;
            case LAMBDA -> draft ? 0.05 : 0.01;
            case SUBSURFACE_GAMMA -> 2.2;
            case POSES -> draft ? 8 : 16;
            case SEED, KEYFRAMES, GAMMA, SHADOWED_POINTS -> 1;
            case MULTI_CHANNEL -> 0;
        };
    }

    public Settings applyTo(Settings current) {
        Settings settings = settings();
        for (Setting setting : KEPT) {
            settings = settings.with(setting, current.get(setting));
        }
        return settings;
    }
}
