package afterglow.cli;

import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.project.Preset;
import afterglow.project.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class BasisOption {
    /** What production kept before it kept 16. Scripts that ask for up to so many go on working. */
    private static final int ONCE_USUAL = 64;

    @Option(names = "--basis", paramLabel = "N", description = "How many elements to use (default: all).")
    @Nullable
    Integer asked;

    int countFor(Bake bake, Terminal terminal) {
        int baked = bake.basisSize();
        if (asked == null || (asked >= 1 && asked <= baked)) {
            return asked == null ? baked : asked;
        }
        String problem = "--basis is " + asked + ", but the bake has " + Words.count(baked, "element");
        if (asked < 1
                || asked > ONCE_USUAL
                || !bake.transfer().basis().hasRegionMap()
                || baked != Preset.PRODUCTION.settings().whole(Setting.BASIS)) {
            throw new InputException(problem + ". Ask for 1 to " + baked + ", or bake with a larger --basis.");
        }
        terminal.warning(problem + ", so those are used. For more, bake with a larger --basis.");
        return baked;
    }
}
