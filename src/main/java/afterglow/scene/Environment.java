package afterglow.scene;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sky by its file, which is read when the light is first needed. Two are equal if their files are the same. */
public final class Environment {
    public static final Environment DAYLIGHT = new Environment(null, Sky::daylight);

    private final @Nullable Path file;
    private final Supplier<Sky> reader;
    private @Nullable Sky sky;

    public Environment(@Nullable Path file, Supplier<Sky> reader) {
        this.file = file;
        this.reader = reader;
    }

    /** Empty for the built-in daylight. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public synchronized Sky sky() {
        if (sky == null) {
            sky = reader.get();
        }
        return sky;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Environment environment && Objects.equals(file, environment.file);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(file);
    }

    /** Names the content, so that a hash of a light's text follows the image. */
    @Override
    public String toString() {
        return "Sky " + sky().key();
    }
}
