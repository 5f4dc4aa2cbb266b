package afterglow.project;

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
}
