package afterglow.cli;

import afterglow.farm.FarmJob;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that work on a farm job share. */
abstract class JobCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "JOB", description = "The folder that \"farm plan\" wrote.")
    Path folder;

    abstract void run(FarmJob job, Terminal terminal);

    @Override
    public final void run() {
        run(FarmJob.open(folder), new Terminal(spec.commandLine().getErr()));
    }
}
