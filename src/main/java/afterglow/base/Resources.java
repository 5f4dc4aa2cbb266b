package afterglow.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Objects;

/** Files that ship inside the program. */
public final class Resources {
    private Resources() {}

    public static URL url(String path) {
        return Objects.requireNonNull(Resources.class.getResource("/" + path), path);
    }

    public static byte[] read(String path) {
        try (InputStream in = url(path).openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + path + " from the program's own files.", e);
        }
    }
}
