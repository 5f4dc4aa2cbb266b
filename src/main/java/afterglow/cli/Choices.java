package afterglow.cli;

import afterglow.base.InputException;
import afterglow.base.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Options that take one of a few words. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> E parse(String option, String word, Class<E> type) {
        return parse(option, word, List.of(type.getEnumConstants()), Words::key);
    }

    static <T> T parse(String option, String word, List<T> choices, Function<T, String> wordOf) {
        return choices.stream()
                .filter(choice -> wordOf.apply(choice).equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no " + option + " " + word + ". Use "
                        + choices.stream().map(wordOf).collect(Collectors.joining(", ")) + "."));
    }
}
