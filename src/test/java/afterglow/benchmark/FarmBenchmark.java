package afterglow.benchmark;

import afterglow.base.Words;
import afterglow.farm.FarmJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How much of a production bake of the Viking room a farm cannot share out, and the speed-up that follows from that. */
public final class FarmBenchmark {
    private static final Path JOB = Shell.FOLDER.resolve("farm-job");
    private static final Path BAKE = Shell.FOLDER.resolve("viking.bake");

    private FarmBenchmark() {}

    static void measure(Results.Table table) throws IOException {
        String flags = "--preset production";
        Path project = Shell.vikingProject();
        deleteTree(BAKE);
        double local = Shell.afterglow("bake", project, flags, "--no-cache").seconds();
        byte[] expected = Files.readAllBytes(BAKE.resolve("bake.zip"));

        // The last of very many tasks has no piece, so its time is what every task repeats. One that has to trace
        // also reads all the shading, so a task with a single piece stands in for it.
        plan(project, flags, FarmJob.MAX_TASKS);
        double shadeRepeats = run("shade " + (FarmJob.MAX_TASKS - 1));

        double plan = plan(project, flags, 1);
        double shade = run("shade 0");
        double trace = run("trace 0");
        Files.delete(pieces("light-").getFirst());
        double onePiece = run("trace 0");
        long shadePieces = pieces("survey-").size();
        long tracePieces = pieces("light-").size();
        double traceRepeats = onePiece - Math.max(0, trace - onePiece) / (tracePieces - 1);
        deleteTree(BAKE);
        double merge = run("merge");
        if (!Arrays.equals(expected, Files.readAllBytes(BAKE.resolve("bake.zip")))) {
            throw new IllegalStateException("The merged bake differs from the local one.");
        }

        double serial = plan + shadeRepeats + traceRepeats + merge;
        double shading = Math.max(0, shade - shadeRepeats);
        double tracing = Math.max(0, trace - traceRepeats);
        table.row("Part", "Time", "Shared out");
        table.row("A local bake", seconds(local), "");
        table.row("Plan", seconds(plan), "no");
        table.row("What every shading task repeats", seconds(shadeRepeats), "no");
        table.row("Shading", seconds(shading), Words.count(shadePieces, "piece"));
        table.row("What every tracing task repeats", seconds(traceRepeats), "no");
        table.row("Tracing", seconds(tracing), Words.count(tracePieces, "piece"));
        table.row("Merge: points, fit and polish", seconds(merge), "no");
        table.row("Serial share", Words.percent(serial / (serial + shading + tracing)), "");
        for (int machines : new int[] {10, 100}) {
            double time = serial
                    + shading * Math.ceilDiv(shadePieces, machines) / shadePieces
                    + tracing * Math.ceilDiv(tracePieces, machines) / tracePieces;
            table.row(
                    "Estimate for " + machines + " such machines",
                    seconds(time),
                    Words.format("%.1f times a local bake's speed", local / time));
        }
    }

    private static double plan(Path project, String flags, int tasks) throws IOException {
        deleteTree(JOB);
        return Shell.afterglow("farm plan", project, flags, "--tasks " + tasks + " -o", JOB)
                .seconds();
    }

    private static double run(String task) {
        return Shell.afterglow("farm run", JOB, task).seconds();
    }

    private static List<Path> pieces(String prefix) {
        return Arrays.stream(JOB.resolve("pieces").toFile().list())
                .filter(name -> name.startsWith(prefix))
                .sorted()
                .map(JOB.resolve("pieces")::resolve)
                .toList();
    }

    private static String seconds(double seconds) {
        return Words.format("%.1f s", seconds);
    }

    private static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> all = Files.walk(root)) {
                for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
