package afterglow.formats;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;

/** A file's date and size at one moment. Both are 0 for an absent file. */
public record FileStamp(File file, long modified, long length) implements Serializable {
    public static FileStamp of(Path path) {
        File file = path.toFile();
        return new FileStamp(file, file.lastModified(), file.length());
    }

    public boolean isCurrent() {
        return file.lastModified() == modified && file.length() == length;
    }
}
