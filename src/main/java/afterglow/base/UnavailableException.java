package afterglow.base;

import org.jspecify.annotations.Nullable;

/** The machine lacks something that the request needs. The message is shown as it is. */
public final class UnavailableException extends RuntimeException {
    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
