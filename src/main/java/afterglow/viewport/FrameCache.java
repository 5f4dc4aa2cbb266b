package afterglow.viewport;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** GPU copies of immutable values, kept for as long as every frame uses them. */
final class FrameCache<K, V extends GlResource> implements GlResource {
    private final IdentityHashMap<K, V> copies = new IdentityHashMap<>();

    V get(K key, Function<K, V> upload) {
        V copy = copies.get(key);
        if (copy == null) {
            copy = upload.apply(key);
            copies.put(key, copy);
        }
        return copy;
    }

    /** Frees the others. Doing so before a frame's uploads keeps the old and the new from being resident at once. */
    void retain(Stream<? extends @Nullable K> keys) {
        Set<@Nullable K> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        keys.forEach(wanted::add);
        copies.forEach((key, copy) -> {
            if (!wanted.contains(key)) {
                copy.close();
            }
        });
        copies.keySet().retainAll(wanted);
    }

    @Override
    public void close() {
        copies.values().forEach(GlResource::close);
        copies.clear();
    }
}
