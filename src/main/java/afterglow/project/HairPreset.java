package afterglow.project;

import afterglow.scene.Model;

/**
 * Thins a preset's paths and lightings as a groom grows. Every strand has ten texels, and each of those casts a shadow ray to
 * every light. A large groom needs fewer paths too, since a pixel shows the mean of many strands.
 */
final class HairPreset {
    /** Up to so many strands for each of the preset's samples get them all: 5,000 in production. */
    private static final int STRANDS_PER_SAMPLE = 52;

    /** A groom never gets less than the preset's samples over this. */
    private static final int MOST_THINNING = 24;

    /** That leaves the published method its four paths. */
    private static final int PAPER_THINNING = 32;

    /** Strands times lightings. The dataset then takes 1.3 GB. */
    private static final int MOST_LIT_STRANDS = 20_480 * 1024;

    private static final int FEWEST_LIGHTINGS = 256;

    private HairPreset() {}

    static Settings fit(Settings preset, Model model) {
        int strands = model.strandCount();
        if (strands == 0) {
            return preset;
        }
        return preset.with(
                        Setting.SAMPLES,
                        model.meshes().isEmpty() ? samples(preset, strands) : preset.whole(Setting.SAMPLES))
                .with(
                        Setting.LIGHTS,
                        Math.min(preset.whole(Setting.LIGHTS), Math.max(FEWEST_LIGHTINGS, MOST_LIT_STRANDS / strands)));
    }

    private static int samples(Settings preset, int strands) {
        int all = preset.whole(Setting.SAMPLES);
        return preset.isLocal()
                ? Math.clamp((long) STRANDS_PER_SAMPLE * all * all / strands, Math.ceilDiv(all, MOST_THINNING), all)
                : Math.ceilDiv(all, PAPER_THINNING);
    }
}
