package afterglow.benchmark;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.judge.Evaluator;
import afterglow.judge.Quality;
import afterglow.project.ModelSource;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs programs for the benchmarks, in their scratch folder. */
final class Shell {
    static final Path FOLDER = Path.of("target", "benchmark").toAbsolutePath();
    static final String AFTERGLOW = Path.of("afterglow").toAbsolutePath().toString();

    private Shell() {}

    /** What a program printed, its time from start to exit, and its peak resident memory. */
    record Run(String output, double seconds, double megabytes) {
        String time() {
            return Words.format(seconds < 100 ? "%.1f s" : "%.0f s", seconds);
        }

        String memory() {
            return Words.format("%.1f GB", megabytes / 1000);
        }
    }

    /** The median error of a project's last bake with up to 16 elements, on the same few texels and lightings every time. */
    static String errorOf(Path project) {
        Bake bake = BakeFolder.beside(project).read();
        int elements = Math.min(16, bake.basisSize());
        return Words.percent(new Evaluator(Workers.allCores(), 32, 128, 12_000, 1)
                .evaluate(
                        bake,
                        new TraceScene(bake.model(), Progress.NONE),
                        bake.recipe().scenario(),
                        List.of(elements),
                        Progress.NONE)
                .row(elements)
                .median());
    }

    static Run afterglow(Object... arguments) {
        return run(Stream.concat(Stream.of(AFTERGLOW), Arrays.stream(arguments)).toArray());
    }

    /** Text arguments are split at spaces; paths and lists of paths are not. */
    static Run run(Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of("/usr/bin/time", "-f", "%e %M", "-o", "time.txt", arguments[0].toString()));
        for (Object argument : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            switch (argument) {
                case String words -> command.addAll(List.of(words.split(" ")));
                case List<?> paths -> paths.forEach(path -> command.add(path.toString()));
                default -> command.add(argument.toString());
            }
        }
        try {
            Process process = builder(command).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + " failed: " + Files.readString(FOLDER.resolve("errors.txt")));
            }
            double[] figures = Arrays.stream(
                            Files.readString(FOLDER.resolve("time.txt")).strip().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Run(output, figures[0], figures[1] * 1.024e-3);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static ProcessBuilder builder(List<String> command) {
        FileAccess.createFolder(FOLDER);
        var builder = new ProcessBuilder(command)
                .directory(FOLDER.toFile())
                .redirectError(FOLDER.resolve("errors.txt").toFile());
        builder.environment().put("AFTERGLOW_HOME", FOLDER.resolve("home").toString());
        return builder;
    }

    /** Writes viking.afterglow with its defaults. */
    static Path vikingProject() {
        ModelSource room = Scenes.vikingRoom();
        afterglow("new", room.file(), "--texture", room.texture(), "--up z --force -o viking.afterglow");
        return FOLDER.resolve("viking.afterglow");
    }

    /** A project with the settings that {@code new} chooses. The bake of an earlier section may still be beside it. */
    static Path newProject(String name, Path model) {
        Path file = FOLDER.resolve(name.replace(' ', '-') + ".afterglow");
        afterglow("new", model.toAbsolutePath(), "--force -o", file);
        return file;
    }

    /** Empties a bake folder, so that the next bake starts from nothing. */
    static void forget(Path bake) {
        new BakeFolder(bake).cache().clear(_ -> {}, Progress.NONE);
        FileAccess.deleteIfPossible(new BakeFolder(bake).bakeFile());
    }

    static double median(DoubleStream values) {
        return Quality.percentile(0.5, values);
    }
}
