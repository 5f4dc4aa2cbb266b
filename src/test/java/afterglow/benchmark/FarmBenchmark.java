package afterglow.benchmark;

import afterglow.bake.SplitBake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Words;
import afterglow.project.Preset;
import afterglow.project.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** How much of a level's bake a farm cannot share out. */
final class FarmBenchmark {
    private static final Path JOB = Shell.FOLDER.resolve("farm-job");

    private FarmBenchmark() {}

    static void measure(Results.Table table) throws IOException {
        table.row(
                "Samples on zdm2",
                "Plan",
                "What the tasks share out",
                "What every task repeats",
                "Merge",
                "Serial share");
        measure(table, Preset.PRODUCTION.settings().whole(Setting.SAMPLES));
        measure(table, 1024);
    }

    private static void measure(Results.Table table, int samples) throws IOException {
        Path project = Zdm2.project();
        deleteTree(JOB);
        double plan = Shell.afterglow("farm plan", project, "--samples", samples, "--tasks 2 -o", JOB)
                .seconds();
        double alone = run("trace 0");
        Path finished = SplitBake.finishedIn(JOB).bakeFile();
        byte[] expected = Files.readAllBytes(finished);
        // A task that finds every piece made does just what all tasks repeat.
        deleteTree(finished.getParent());
        Files.delete(JOB.resolve("claims/finished"));
        double repeated = run("trace 1");
        double merge = run("merge");
        BakeFolder merged = BakeFolder.beside(project);
        if (!Arrays.equals(expected, Files.readAllBytes(merged.bakeFile()))) {
            throw new IllegalStateException("The bake from the pieces differs from the first task's.");
        }
        Shell.forget(merged.path());
        deleteTree(JOB);
        table.row(
                samples,
                seconds(plan),
                seconds(alone - repeated),
                seconds(repeated),
                seconds(merge),
                Words.percent((plan + repeated + merge) / (plan + alone + merge)));
    }

    private static double run(String task) {
        return Shell.afterglow("farm run", JOB, task).seconds();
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
