package afterglow.cli;

import afterglow.bake.Baker;
import afterglow.base.InputException;
import afterglow.base.Words;
import afterglow.formats.Json;
import afterglow.judge.SizeCurve;
import afterglow.judge.Tuner;
import afterglow.project.Project;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description =
                "Pick the resolution, basis count and storage for a memory budget or an error target, and show the curve. Tries the project's resolution, a half and a quarter of it.")
final class TuneCommand extends ProjectCommand {
    private static final Pattern SIZE = Pattern.compile("(\\d+(?:[.,]\\d+)?) ?([kmg]b)?", Pattern.CASE_INSENSITIVE);

    @Option(
            names = "--budget",
            paramLabel = "SIZE",
            description = "The most GPU memory, such as 8MB or 500kB. A plain number is megabytes.")
    @Nullable
    String budget;

    @Option(names = "--error", paramLabel = "PERCENT", description = "The highest median error.")
    @Nullable
    Double error;

    @Option(names = "--apply", description = "Write the choice into the project.")
    boolean apply;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    boolean json;

    @Override
    void run(Project project, Terminal terminal) {
        Optional<Function<SizeCurve, SizeCurve.Choice>> goal = goal();
        SizeCurve curve = Tuner.measure(
                new Baker(workers()),
                loadAsset(project, terminal),
                project.recipe(),
                folder(),
                terminal.task("Tuning"));
        if (!json) {
            spec.commandLine().getOut().print(asTable(curve));
        }
        Optional<SizeCurve.Choice> chosen = goal.map(choose -> choose.apply(curve));
        if (json) {
            ObjectNode document = Json.object().set("curve", Json.array(curve.frontier(), TuneCommand::asJson));
            chosen.ifPresent(choice -> document.set("chosen", asJson(choice)));
            spec.commandLine().getOut().print(Json.text(document));
        }
        chosen.ifPresent(choice -> {
            if (apply) {
                update(recipe -> recipe.withSettings(choice.applyTo(recipe.settings())));
            }
            terminal.say("Chose " + choice.describe()
                    + (apply ? ". The project has it now; bake again." : ". Add --apply to keep it."));
        });
    }

    private Optional<Function<SizeCurve, SizeCurve.Choice>> goal() {
        if ((budget != null && error != null) || (apply && budget == null && error == null)) {
            throw new InputException("Give either --budget or --error.");
        }
        if (error != null) {
            double share = error / 100;
            if (!(share > 0)) {
                throw new InputException("--error must be a percentage above 0.");
            }
            return Optional.of(curve -> curve.reaching(share));
        }
        return Optional.ofNullable(budget).map(TuneCommand::bytes).map(bytes -> curve -> curve.within(bytes));
    }

    private static long bytes(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw new InputException("--budget " + text + " is not a size. Write it like 8MB or 500kB.");
        }
        String unit = Objects.requireNonNullElse(size.group(2), "mb").toLowerCase(Locale.ROOT);
        return Math.round(Double.parseDouble(size.group(1).replace(',', '.'))
                * Math.pow(1000, 1 + "kmg".indexOf(unit.charAt(0))));
    }

    private static ObjectNode asJson(SizeCurve.Choice choice) {
        return Json.object()
                .put("resolution", choice.resolution())
                .put("basis", choice.basis())
                .put("storage", choice.format().key())
                .put("bytes", choice.bytes())
                .put("median", choice.error());
    }

    private static String asTable(SizeCurve curve) {
        double worst = curve.frontier().getFirst().error();
        return Words.format("    size  resolution  basis  storage    error%n")
                + curve.frontier().stream()
                        .map(choice -> Words.format(
                                "%8s %11d %6d %8s %8s  %s%n",
                                Words.bytes(choice.bytes()),
                                choice.resolution(),
                                choice.basis(),
                                choice.format().key(),
                                Words.percent(choice.error()),
                                "#".repeat((int) Math.round(30 * choice.error() / worst))))
                        .collect(Collectors.joining());
    }
}
