package afterglow.studio.model;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The folder where the studio keeps what belongs to the user rather than to a project. */
public record Home(Path folder) {
    public static Home ofUser() {
        return of(System.getenv());
    }

    /** An empty variable counts as unset, as in the XDG Base Directory Specification. */
    static Home of(Map<String, String> environment) {
        Function<String, Optional<Path>> variable = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
        Path usual = Path.of(
                System.getProperty("user.home"),
                System.getProperty("os.name").startsWith("Mac") ? "Library/Application Support" : ".local/share");
        Path data = variable.apply("LOCALAPPDATA")
                .or(() -> variable.apply("XDG_DATA_HOME"))
                .orElse(usual);
        return new Home(variable.apply("AFTERGLOW_HOME").orElse(data.resolve("afterglow")));
    }

    /** Whether a project is the studio's copy of a sample or a package. */
    boolean holdsCopy(Path project) {
        return project.startsWith(samples()) || project.startsWith(packages());
    }

    Path samples() {
        return folder.resolve("samples");
    }

    Path packages() {
        return folder.resolve("packages");
    }

    Path recovery() {
        return folder.resolve("recovery");
    }

    Path preferences() {
        return folder.resolve("preferences.json");
    }
}
