package afterglow.base;

import org.jspecify.annotations.Nullable;

/** The user's file or request is wrong. The message is shown as it is: it names the cause and the remedy. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
