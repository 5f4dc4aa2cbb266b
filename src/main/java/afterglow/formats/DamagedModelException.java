package afterglow.formats;

/** Why a model is refused, as the end of a sentence that {@link ModelImporter} starts with the file's name. */
final class DamagedModelException extends RuntimeException {
    private final String remedy;

    DamagedModelException(String cause) {
        this(cause, "Export it again from the program that made it.");
    }

    DamagedModelException(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new DamagedModelException(otherwise);
        }
    }

    String remedy() {
        return remedy;
    }
}
