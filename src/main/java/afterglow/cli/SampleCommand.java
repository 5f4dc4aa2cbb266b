package afterglow.cli;

import afterglow.studio.model.Sample;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "sample", description = "Write a sample's model and project. Files that are already there are kept.")
final class SampleCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "The name of a project in sample-scenes, such as cornell-box or hairball.")
    String name;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    Path output;

    @Override
    public void run() {
        spec.commandLine()
                .getErr()
                .println("The project is "
                        + Choices.parse("sample", name, Sample.class).install(output) + ".");
    }
}
