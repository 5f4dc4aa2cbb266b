package afterglow.studio.model;

import afterglow.base.Failures;
import afterglow.base.Progress;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that is computed in the background and follows its inputs. Meanwhile the one before stays available. */
final class Derived<T> {
    private final Hub hub;
    private final String name;
    private final Job job;
    private @Nullable Object wantedInputs;
    private @Nullable Object valueInputs;
    private @Nullable T value;
    private @Nullable String problem;

    Derived(Hub hub, String name) {
        this.hub = hub;
        this.name = name;
        job = new Job(hub, name);
    }

    void follow(Object inputs, Function<Progress, T> compute) {
        if (inputs.equals(wantedInputs)) {
            return;
        }
        wantedInputs = inputs;
        problem = null;
        job.start(
                compute,
                result -> {
                    value = result;
                    valueInputs = inputs;
                },
                failure -> {
                    // Work that was overtaken can fail too, which says nothing about the present inputs.
                    if (inputs.equals(wantedInputs)) {
                        problem = Failures.describe(failure);
                    }
                    hub.logFailure("Cannot update the " + name, failure);
                });
    }

    Optional<T> latest() {
        return Optional.ofNullable(value);
    }

    /** The value, if it is that of the inputs last given. */
    Optional<T> current() {
        return Objects.equals(wantedInputs, valueInputs) ? latest() : Optional.empty();
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    void clear() {
        job.cancel();
        wantedInputs = null;
        valueInputs = null;
        value = null;
        problem = null;
    }
}
