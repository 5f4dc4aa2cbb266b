package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.base.InputException;
import afterglow.project.Preset;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import java.util.function.UnaryOperator;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The flags that override a project's settings: {@code --preset}, and one for every {@link Setting}. */
final class SettingFlags {
    private static final String PRESET = "--preset";

    private final ParseResult given;

    SettingFlags(CommandSpec command) {
        given = command.commandLine().getParseResult();
    }

    /** Reports a wrong flag at once, before any model is loaded. */
    void check() {
        overridden(Preset.PAPER.settings(), UnaryOperator.identity());
    }

    /** Adds them to a command. */
    static final class Options implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.addOption(OptionSpec.builder(PRESET)
                    .paramLabel("production|paper|draft")
                    .type(String.class)
                    .description("Start from these settings, not the project's.")
                    .build());
            for (Setting setting : Setting.values()) {
                command.addOption(OptionSpec.builder("--" + setting.key())
                        .paramLabel(label(setting))
                        .type(setting.isSwitch() ? Boolean.class : String.class)
                        .arity(setting.isSwitch() ? "0..1" : "1")
                        .fallbackValue("true")
                        .description(setting.help())
                        .build());
            }
            return command;
        }

        private static String label(Setting setting) {
            if (setting == Setting.STORAGE) {
                return String.join("|", setting.words().keySet());
            }
            return setting.isSwitch()
                    ? "true|false"
                    : setting.isWhole() ? "N" : setting == Setting.LAMBDA ? "X|auto" : "X";
        }
    }

    Recipe applyTo(Recipe recipe, Asset asset) {
        return recipe.withSettings(overridden(recipe.settings(), settings -> settings.fittedTo(asset.model())));
    }

    private Settings overridden(Settings own, UnaryOperator<Settings> fitPreset) {
        Settings settings = given.hasMatchedOption(PRESET)
                ? fitPreset.apply(Choices.parse(PRESET, given.matchedOptionValue(PRESET, ""), Preset.class)
                        .applyTo(own))
                : own;
        for (Setting setting : Setting.values()) {
            OptionSpec flag = given.matchedOption(setting.key());
            if (flag != null) {
                settings = settings.with(
                        setting,
                        setting.isSwitch() ? (flag.<Boolean>getValue() ? 1 : 0) : parse(setting, flag.getValue()));
            }
        }
        return settings;
    }

    private static double parse(Setting setting, String text) {
        try {
            return setting.parse(text);
        } catch (InputException e) {
            throw new InputException("--" + e.getMessage(), e);
        }
    }
}
