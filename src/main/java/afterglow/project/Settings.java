package afterglow.project;

import afterglow.atlas.HairRows;
import afterglow.scene.Model;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A value for every {@link Setting}. */
public record Settings(Map<Setting, Double> values) {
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

    /** Hair needs ten texels a strand however coarse the rest is, and looks smooth with far fewer paths than a surface. */
    public Settings fittedTo(Model model) {
        return model.strands().isEmpty()
                ? this
                : with(
                                Setting.RESOLUTION,
                                Math.max(
                                        whole(Setting.RESOLUTION),
                                        Math.min(Setting.RESOLUTION.max(), HairRows.resolutionFor(model))))
                        .with(
                                Setting.SAMPLES,
                                model.meshes().isEmpty()
                                        ? Math.ceilDiv(whole(Setting.SAMPLES), 32)
                                        : whole(Setting.SAMPLES));
    }
}
