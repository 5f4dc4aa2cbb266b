package afterglow.studio.model;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The folder where the studio keeps what belongs to the user rather than to a project. */
public record Home(Path folder) {
    public static Home ofUser() {
        String chosen = System.getenv("AFTERGLOW_HOME");
        if (chosen != null) {
            return new Home(Path.of(chosen));
        }
        Path user = Path.of(System.getProperty("user.home"));
        Path data = Stream.of("LOCALAPPDATA", "XDG_DATA_HOME")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(Path::of)
                .findFirst()
                .orElse(user.resolve(
                        System.getProperty("os.name").startsWith("Mac")
                                ? "Library/Application Support"
                                : ".local/share"));
        return new Home(data.resolve("afterglow"));
    }

    Path samples() {
        return folder.resolve("samples");
    }

    Path recovery() {
        return folder.resolve("recovery");
    }

    Path preferences() {
        return folder.resolve("preferences.json");
    }
}
