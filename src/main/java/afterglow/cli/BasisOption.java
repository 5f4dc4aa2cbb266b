package afterglow.cli;

import afterglow.bake.Bake;
import afterglow.base.InputException;
import afterglow.base.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class BasisOption {
    @Option(names = "--basis", paramLabel = "N", description = "How many elements to use (default: all).")
    @Nullable
    Integer asked;

    int countFor(Bake bake) {
        if (asked != null && (asked < 1 || asked > bake.basisSize())) {
            throw new InputException(
                    "--basis is " + asked + ", but the bake has " + Words.count(bake.basisSize(), "element")
                            + ". Ask for 1 to " + bake.basisSize() + ", or bake with a larger --basis.");
        }
        return asked == null ? bake.basisSize() : asked;
    }
}
