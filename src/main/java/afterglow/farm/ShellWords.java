package afterglow.farm;

import java.util.List;
import java.util.stream.Collectors;

/** Commands as a POSIX shell reads them. */
public final class ShellWords {
    private ShellWords() {}

    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
