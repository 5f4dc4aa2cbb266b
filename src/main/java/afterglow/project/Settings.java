package afterglow.project;

import afterglow.atlas.HairRows;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.transfer.TexelFormat;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A value for every {@link Setting}. */
public record Settings(Map<Setting, Double> values) {
    static final List<TexelFormat> FORMATS = List.of(TexelFormat.HALF, TexelFormat.FLOAT, TexelFormat.BYTE);

    /** Every strand that a path meets is shaded for each light, so more would take too long. */
    private static final int MAX_HAIR_LIGHTINGS = 256;

    public Settings {
        values = Collections.unmodifiableMap(new EnumMap<>(values));
    }

    public double get(Setting setting) {
        return Objects.requireNonNull(values.get(setting));
    }

    public boolean isOn(Setting setting) {
        return get(setting) != 0;
    }

    public int whole(Setting setting) {
        return (int) get(setting);
    }

    public Settings with(Setting setting, double value) {
        var changed = new EnumMap<>(values);
        changed.put(setting, setting.check(value));
        return new Settings(changed);
    }

    public TexelFormat storage() {
        return FORMATS.get(whole(Setting.STORAGE));
    }

    public Settings withStorage(TexelFormat format) {
        return with(Setting.STORAGE, FORMATS.indexOf(format));
    }

    public double gammaOf(Scattering.Kind kind) {
        return get(kind == Scattering.Kind.SUBSURFACE ? Setting.SUBSURFACE_GAMMA : Setting.GAMMA);
    }

    /** Whether the basis is fitted in regions. A multi-channel basis is always the paper's. */
    public boolean isLocal() {
        return isOn(Setting.REGIONS) && !isOn(Setting.MULTI_CHANNEL);
    }

    /** A preset's points and regions are those of a lightmap of 512. With traced links they grow with its pixels. */
    Settings withCountsScaled() {
        double growth = isOn(Setting.LINKS) ? Math.max(1, Math.pow(get(Setting.RESOLUTION) / 512, 2)) : 1;
        return with(Setting.POINTS, Math.min(Setting.POINTS.max(), Math.rint(growth * get(Setting.POINTS))))
                .with(Setting.REGIONS, Math.min(Setting.REGIONS.max(), Math.rint(growth * get(Setting.REGIONS))));
    }

    /** Hair needs ten texels a strand however coarse the rest is, and looks smooth with far fewer paths than a surface. */
    public Settings fittedTo(Model model) {
        if (model.strands().isEmpty()) {
            return withCountsScaled();
        }
        int resolution = Math.min(Setting.RESOLUTION.max(), HairRows.resolutionFor(model));
        return with(Setting.RESOLUTION, Math.max(whole(Setting.RESOLUTION), resolution))
                .with(
                        Setting.SAMPLES,
                        model.meshes().isEmpty()
                                ? Math.ceilDiv(whole(Setting.SAMPLES), isLocal() ? 16 : 32)
                                : whole(Setting.SAMPLES))
                .with(Setting.LIGHTS, Math.min(whole(Setting.LIGHTS), MAX_HAIR_LIGHTINGS));
    }
}
