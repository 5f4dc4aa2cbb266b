package afterglow.formats;

/** Why a model is refused, as the end of a sentence that {@link ModelImporter} starts with the file's name. */
public final class DamagedModelException extends RuntimeException {
    private final String remedy;

    public DamagedModelException(String cause) {
        this(cause, "Export it again from the program that made it.");
    }

    public DamagedModelException(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    public static void require(boolean sound, String otherwise) {
        if (!sound) {
            throw new DamagedModelException(otherwise);
        }
    }

    public String remedy() {
        return remedy;
    }
}
