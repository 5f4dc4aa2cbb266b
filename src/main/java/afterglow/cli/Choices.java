package afterglow.cli;

import afterglow.base.InputException;
import afterglow.base.Words;
import java.util.List;
import java.util.stream.Collectors;

/** Options that take one of a few words. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> E parse(String option, String word, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> Words.key(choice).equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException("This version has no " + option + " " + word + ". Use "
                        + choices.stream().map(Words::key).collect(Collectors.joining(", ")) + "."));
    }
}
