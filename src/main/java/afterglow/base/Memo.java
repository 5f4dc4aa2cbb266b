package afterglow.base;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The latest result of a stage, kept under its inputs. Nobody has to remember what an edit invalidates. */
public final class Memo<T> {
    private @Nullable Object key;
    private @Nullable T value;

    public synchronized Optional<T> peek(Object inputs) {
        return Optional.ofNullable(value).filter(_ -> inputs.equals(key));
    }

    public synchronized T get(Object inputs, Supplier<T> compute) {
        if (value == null || !inputs.equals(key)) {
            value = null;
            value = compute.get();
            key = inputs;
        }
        return value;
    }
}
