package afterglow.studio.controls;

import afterglow.formats.FileAccess;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Asks the user for a file or a folder. Empty means that they cancelled. */
public interface FilePicker {
    Optional<Path> open(String title, Path near, String kind, List<String> extensions);

    Optional<Path> save(String title, Path suggestion);

    Optional<Path> folder(String title, Path near);

    /** The system's own dialogs. */
    record Native(Window owner) implements FilePicker {
        @Override
        public Optional<Path> open(String title, Path near, String kind, List<String> extensions) {
            FileChooser chooser = chooser(title, near);
            List<String> patterns = extensions.stream()
                    .flatMap(extension -> Stream.of("*." + extension, "*." + extension.toUpperCase(Locale.ROOT)))
                    .toList();
            chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(kind, patterns));
            return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
        }

        @Override
        public Optional<Path> save(String title, Path suggestion) {
            FileChooser chooser = chooser(title, suggestion);
            chooser.setInitialFileName(FileAccess.name(suggestion));
            return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
        }

        @Override
        public Optional<Path> folder(String title, Path near) {
            var chooser = new DirectoryChooser();
            chooser.setTitle(title);
            chooser.setInitialDirectory(existingFolder(near));
            return Optional.ofNullable(chooser.showDialog(owner)).map(File::toPath);
        }

        private static FileChooser chooser(String title, Path near) {
            var chooser = new FileChooser();
            chooser.setTitle(title);
            chooser.setInitialDirectory(existingFolder(near));
            return chooser;
        }

        private static @Nullable File existingFolder(Path near) {
            File folder = near.toAbsolutePath().toFile();
            while (folder != null && !folder.isDirectory()) {
                folder = folder.getParentFile();
            }
            return folder;
        }
    }
}
