package afterglow.testing;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** What a command did, run in this process. */
public record CommandRun(int exit, String out, String err) {
    /** Text arguments are split at spaces; paths are not. */
    public static CommandRun of(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words = Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof String text
                        ? Arrays.stream(text.split(" "))
                        : Stream.of(argument.toString()))
                .toArray(String[]::new);
        return new CommandRun(
                Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    public static CommandRun succeed(Object... arguments) {
        CommandRun run = of(arguments);
        assertThat(run.exit).as(run.err).isZero();
        return run;
    }
}
