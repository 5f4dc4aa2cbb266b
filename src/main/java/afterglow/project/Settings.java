package afterglow.project;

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

    /** For a model that has just got its first clip, or lost its last. */
    public Settings forMotion(boolean moves, Model model) {
        return moves ? KeyframePreset.moving(this, model) : KeyframePreset.still(this, model);
    }

    /** A preset's settings, with the resolution, points and regions that a model needs. */
    public Settings fittedTo(ModelSize size) {
        return PresetFit.fit(this, size);
    }
}
