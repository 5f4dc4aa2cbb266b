package afterglow.project;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The shots that a project keeps. No bake depends on them.
 *
 * @param camera the studio's, when the project was last saved
 * @param named in the order of their names
 */
public record Views(@Nullable Shot camera, Map<String, Shot> named) {
    public static final Views NONE = new Views(null, Map.of());

    public Views {
        named = Collections.unmodifiableMap(new TreeMap<>(named));
    }

    public Views withCamera(Shot other) {
        return new Views(other, named);
    }

    public Views with(String name, Shot shot) {
        var changed = new TreeMap<>(named);
        changed.put(name, shot);
        return new Views(camera, changed);
    }

    public Views without(String name) {
        var changed = new TreeMap<>(named);
        changed.remove(name);
        return new Views(camera, changed);
    }
}
