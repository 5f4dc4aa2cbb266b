package afterglow.benchmark;

import afterglow.asset.Asset;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.judge.ProbeQuality;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.receiver.AirPoint;
import afterglow.scenario.Scenario;
import afterglow.scenario.Sight;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.AirTracer;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What probes cost and how wrong they are, on real rooms and a level with the settings that {@code new} chooses. */
final class ProbeBenchmark {
    private static final int LAMPS = 16;
    private static final int PLACES = 1536;
    private static final int PATHS = 2048;

    private ProbeBenchmark() {}

    static void measure(Results.Table table) {
        table.row("Model", "Probes", "Larger package", "Error where lamps can be", "Error anywhere up to 2.5 m");
        measure(table, "zdm2", Zdm2.project());
        measure(table, "Apartment", "../interiors/apartment/apartment.glb");
        measure(table, "Living room", "../interiors/godot_living_room/living_room.glb");
    }

    private static void measure(Results.Table table, String name, String model) {
        measure(table, name, Shell.newProject(name, SharedModels.path(model)));
    }

    private static void measure(Results.Table table, String name, Path file) {
        Project project = ProjectFile.read(file);
        Asset asset = Scenes.load(project.model());
        Recipe recipe = project.recipe();
        Shell.afterglow("bake", file);
        Bake bake = BakeFolder.beside(file).read();

        Path exported = Shell.FOLDER.resolve("probes-package");
        Shell.afterglow("export", file, "-o", exported);
        long probes = exported.resolve("probes.bin").toFile().length();
        long data = Arrays.stream(exported.toFile().listFiles((_, own) -> own.matches(".*\\.(bin|exr|glb)")))
                .mapToLong(File::length)
                .sum();

        List<Lighting> lamps = new Scenario(recipe.scenario().groups().subList(0, 1))
                .draw(asset.scene(), LAMPS, 1, Scenario.Purpose.EVALUATION);
        Function<List<AirPoint>, String> error = places -> Words.percent(ProbeQuality.of(
                        bake.transfer(),
                        lamps,
                        places,
                        new AirTracer(asset.scene(), 1, Workers.allCores()),
                        PATHS,
                        Progress.NONE)
                .orElseThrow()
                .median());
        Function<Rng, Vec3> freeSpace = recipe.scenario().inside().orElseThrow().placesIn(asset.scene());
        var rng = new Rng(1);
        table.row(
                name,
                Words.format("%,d", bake.transfer().probes().field().count()),
                Words.percent(probes / (double) (data - probes)),
                error.apply(Sight.allAround(PLACES).stream()
                        .map(normal -> new AirPoint(freeSpace.apply(rng), normal))
                        .toList()),
                error.apply(ProbeQuality.placesIn(recipe.airOf(asset.scene()), PLACES, 1)));
    }
}
