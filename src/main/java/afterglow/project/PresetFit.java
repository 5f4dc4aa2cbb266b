package afterglow.project;

import afterglow.atlas.AtlasSizer;
import afterglow.fit.Method;
import afterglow.scene.Model;
import afterglow.scene.Scattering;

/** Makes a preset's settings, which are those of a prop or one room, follow the model. */
final class PresetFit {
    /** The lightmap of production, which the next figures are given for. */
    private static final double USUAL_RESOLUTION = 512;

    /**
     * What that lightmap holds of a level, at 3 or 4 texels per metre. Bounce light is smooth enough for that, and a
     * level of 30,000 square metres then takes 25 MB of textures.
     */
    private static final double USUAL_SQUARE_METRES = 11_500;

    /** Area alone asks for no more, so that a landscape gets coarse texels rather than a bake of hours. */
    private static final double MOST_GROWTH_BY_AREA = 16;

    /** The gutters of tiny charts then take a fifth of the lightmap, and leave the rest to the large faces. */
    private static final double PIXELS_PER_CHART = 45;

    private static final int LEARNED_SAMPLES_FACTOR = 8;

    private PresetFit() {}

    static Settings fit(Settings preset, ModelSize size) {
        double pixels = pixelsForMeshes(preset, size);
        int resolution = Math.clamp(
                size.atlas().resolutionLeaving(pixels), preset.whole(Setting.RESOLUTION), Setting.RESOLUTION.max());
        Settings counted = withCounts(preset, pixels).with(Setting.RESOLUTION, resolution);
        return size.model().clip() != null && KeyframePreset.suits(counted, size.model())
                ? KeyframePreset.moving(counted, size.model())
                : HairPreset.fit(withLearnedCounts(counted, size), size.model());
    }

    /** Only traced links scale to a level. Without them a preset grows no more than it must. */
    private static double pixelsForMeshes(Settings preset, ModelSize size) {
        double fewest =
                (double) AtlasSizer.FEWEST_PIXELS_PER_CHART * size.atlas().chartCount();
        if (!preset.isOn(Setting.LINKS)) {
            return fewest;
        }
        double byArea = size.interior() ? Math.min(MOST_GROWTH_BY_AREA, size.squareMetres() / USUAL_SQUARE_METRES) : 0;
        double byCharts = PIXELS_PER_CHART * size.atlas().chartCount() / (USUAL_RESOLUTION * USUAL_RESOLUTION);
        return Math.max(fewest, Math.max(byArea, byCharts) * Math.pow(preset.get(Setting.RESOLUTION), 2));
    }

    /** With traced links, points and regions grow with the pixels of the meshes. */
    private static Settings withCounts(Settings preset, double pixels) {
        double growth =
                preset.isOn(Setting.LINKS) ? Math.max(1, pixels / Math.pow(preset.get(Setting.RESOLUTION), 2)) : 1;

        return preset.with(
                        Setting.POINTS, Math.min(Setting.POINTS.max(), Math.rint(growth * preset.get(Setting.POINTS))))
                .with(
                        Setting.REGIONS,
                        Math.min(Setting.REGIONS.max(), Math.rint(growth * preset.get(Setting.REGIONS))));
    }

    /**
     * Strands need learned links, and a translucent prop or character has less error with them. They read a few hundred points,
     * which get the samples of many.
     */
    private static Settings withLearnedCounts(Settings settings, ModelSize size) {
        Model model = size.model();
        boolean needed = !model.strands().isEmpty() || model.clip() != null;
        boolean better = !size.interior()
                && model.meshes().stream().anyMatch(mesh -> mesh.material().kind() == Scattering.Kind.SUBSURFACE);
        if (!settings.isOn(Setting.LINKS) || !(needed || better)) {
            return settings;
        }
        // Such a model may have had traced keyframes before it got its strands or its material.
        boolean automatic = settings.get(Setting.KEYFRAMES) == Setting.AUTO;
        return (needed ? settings : settings.with(Setting.LINKS, 0))
                .with(Setting.KEYFRAMES, automatic ? 1 : settings.get(Setting.KEYFRAMES))
                .with(Setting.POINTS, Math.min(settings.whole(Setting.POINTS), Method.Learned.MAX_SOURCES))
                .with(Setting.SUPERSAMPLING, LEARNED_SAMPLES_FACTOR * settings.get(Setting.SUPERSAMPLING));
    }
}
