package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.base.Words;
import afterglow.project.Project;
import afterglow.project.Recipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bake",
        description =
                "Bake P.afterglow into P.bake, unless that is up to date. Flags override the project for this bake.",
        modelTransformer = SettingFlags.Options.class)
final class BakeCommand extends BatchCommand {
    @Option(
            names = "--no-cache",
            description = "Trace even if the bake is up to date or the cache has the result, and keep nothing in it.")
    boolean noCache;

    @Override
    void checkOptions(List<Path> projects) {
        new SettingFlags(spec).check();
    }

    @Override
    void run(Project project, Terminal terminal) {
        long start = System.nanoTime();
        var baker = new Baker(workers());
        Asset asset = loadAsset(project, terminal);
        Recipe recipe = new SettingFlags(spec).applyTo(project.recipe(), asset);
        // Released behaviour: one project whose bake cannot be written is an error, up to date or not.
        boolean locked = more.isEmpty() && !Files.isWritable(folder().path());
        if (!force && !noCache && !locked && Baker.isUpToDate(asset, recipe, folder())) {
            skip(folder().path(), terminal);
            return;
        }
        if (folder().provenance().isImported()) {
            terminal.warning("The last bake was imported. This one traces the light and replaces it.");
        }
        Bake bake = baker.bake(asset, recipe, folder(), !noCache, terminal);
        folder().write(bake);
        terminal.say(Words.format(
                "Baked %s into %s in %.1f s. The atlas uses %s of its texels.",
                Words.count(bake.basisSize(), "element"),
                folder().path(),
                (System.nanoTime() - start) / 1e9,
                Words.percent(bake.coverage().usedFraction())));
    }
}
