package afterglow.cli;

import afterglow.bake.Asset;
import afterglow.bake.Bake;
import afterglow.bake.Baker;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.fit.LinearAlgebra;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
        name = "bake",
        description = "Bake P.afterglow into P.bake. Flags override the project for this bake.",
        modelTransformer = BakeCommand.SettingOptions.class)
final class BakeCommand extends ProjectCommand {
    @Option(
            names = "--preset",
            paramLabel = "production|paper|draft",
            description = "Start from these settings, not the project's.")
    @Nullable
    String preset;

    @Option(names = "--no-cache", description = "Trace even if the cache has the result, and keep nothing in it.")
    boolean noCache;

    /** Adds an option for every {@link Setting}. */
    static final class SettingOptions implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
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

    @Override
    void run(Project project, Terminal terminal) {
        long start = System.nanoTime();
        // Checked before the model is loaded, so that a wrong flag is reported at once.
        overridden(project.recipe().settings(), UnaryOperator.identity());
        var baker = new Baker(workers());
        LinearAlgebra.warmUp();
        Asset asset = loadAsset(project, terminal);
        Recipe recipe = project.recipe()
                .withSettings(overridden(project.recipe().settings(), settings -> settings.fittedTo(asset.model())));
        Bake bake = baker.bake(asset, recipe, folder(), !noCache, terminal);
        folder().write(bake);
        terminal.say(Words.format(
                "Baked %s into %s in %.1f s. The atlas uses %s of its texels.",
                Words.count(bake.basisSize(), "element"),
                folder().path(),
                (System.nanoTime() - start) / 1e9,
                Words.percent(bake.coverage().usedFraction())));
    }

    private Settings overridden(Settings own, UnaryOperator<Settings> fitPreset) {
        Settings settings = preset == null
                ? own
                : fitPreset.apply(
                        Choices.parse("--preset", preset, Preset.class).applyTo(own));
        for (Setting setting : Setting.values()) {
            OptionSpec given = spec.commandLine().getParseResult().matchedOption(setting.key());
            if (given != null) {
                settings = settings.with(
                        setting,
                        setting.isSwitch() ? (given.<Boolean>getValue() ? 1 : 0) : parse(setting, given.getValue()));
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
