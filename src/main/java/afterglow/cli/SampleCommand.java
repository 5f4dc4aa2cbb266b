package afterglow.cli;

import afterglow.samples.Sample;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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

    @Mixin
    OutputFolderOption output = new OutputFolderOption();

    @Override
    public void run() {
        Path project = Choices.parse("sample", name, Sample.class).install(output.folder);
        spec.commandLine().getErr().println("The project is " + project + ".");
    }
}
