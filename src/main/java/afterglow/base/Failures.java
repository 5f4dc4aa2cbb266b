package afterglow.base;

import java.io.UncheckedIOException;

/** Puts failures into words for the user. */
public final class Failures {
    private Failures() {}

    /** Whether the cause lies outside the program, so that a stack trace would not help. */
    public static boolean isExpected(Throwable failure) {
        return failure instanceof InputException
                || failure instanceof UncheckedIOException
                || failure instanceof UnavailableException
                || failure instanceof OutOfMemoryError;
    }

    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory. Lower the resolution, the lightings or the basis.";
        }
        return isExpected(failure) ? String.valueOf(failure.getMessage()) : "This is a bug in Afterglow: " + failure;
    }
}
