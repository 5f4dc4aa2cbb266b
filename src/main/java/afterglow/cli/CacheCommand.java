package afterglow.cli;

import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.project.Project;
import afterglow.store.Cache;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "cache",
        description = "Show or clear the traced light that lets a bake resume and refit. The last bake stays.")
final class CacheCommand extends ProjectCommand {
    @Option(names = "--clear", description = "Delete it.")
    boolean clear;

    @Override
    void run(Project project, Terminal terminal) {
        Cache cache = folder().cache();
        long before = cache.bytes();
        if (clear) {
            cache.clear(terminal::warning, Progress.NONE);
        }
        spec.commandLine()
                .getOut()
                .println(
                        clear
                                ? "Freed " + Words.bytes(before - cache.bytes()) + "."
                                : cache.path() + " takes " + Words.bytes(before) + ".");
    }
}
