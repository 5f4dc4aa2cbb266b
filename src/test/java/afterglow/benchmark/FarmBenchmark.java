package afterglow.benchmark;

import afterglow.bake.file.BakeFolder;
import afterglow.base.Words;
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
        Path project = Zdm2.project();
        Shell.afterglow("bake", project);
        Path baked = BakeFolder.beside(project).bakeFile();
        byte[] expected = Files.readAllBytes(baked);
        deleteTree(JOB);
        double plan = Shell.afterglow("farm plan", project, "--tasks 2 -o", JOB).seconds();
        double alone = run("trace 0");
        // A task that finds every piece made does just what all tasks repeat.
        deleteTree(JOB.resolve("finished"));
        Files.delete(JOB.resolve("claims/finished"));
        double repeated = run("trace 1");
        Files.delete(baked);
        double merge = run("merge");
        if (!Arrays.equals(expected, Files.readAllBytes(baked))) {
            throw new IllegalStateException("The merged bake differs from the local one.");
        }
        table.row("Part of zdm2's bake", "Time");
        table.row("Plan", seconds(plan));
        table.row("What the tasks share out", seconds(alone - repeated));
        table.row("What every task repeats", seconds(repeated));
        table.row("Merge", seconds(merge));
        table.row("Serial share", Words.percent((plan + repeated + merge) / (plan + alone + merge)));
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
