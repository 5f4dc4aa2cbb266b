package afterglow.formats;

import java.nio.file.Path;

/** Reads an OpenEXR file from elsewhere in the {@link ReaderProcess}. */
public final class GuardedExr {
    private GuardedExr() {}

    public static Exr read(Path file) {
        String name = file.toString();
        return ReaderProcess.read(file, () -> Exr.read(Path.of(name)));
    }
}
