package afterglow.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another Java process with the tests' classes. */
public final class Jvm {
    private Jvm() {}

    /** Its standard error is dropped unless the caller merges it into the output. */
    public static ProcessBuilder command(Class<?> main, List<String> options, String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/build/jvm.args",
                "-cp",
                System.getProperty("java.class.path")));
        words.addAll(options);
        words.add(main.getName());
        words.addAll(List.of(arguments));
        return new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
    }
}
