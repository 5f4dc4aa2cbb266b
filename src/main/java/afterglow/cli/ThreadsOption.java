package afterglow.cli;

import afterglow.base.Workers;
import picocli.CommandLine.Option;

final class ThreadsOption {
    private static final int MAX_THREADS = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to work on (default: all cores). The result is the same for any number.")
    int threads = Workers.allCores().threads();

    Workers workers() {
        return new Workers(ProjectCommand.inRange("--threads", threads, 1, MAX_THREADS));
    }
}
