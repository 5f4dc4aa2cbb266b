package afterglow.benchmark;

import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.ModelSource;
import afterglow.samples.Hairball;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.trace.RayRace;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** How a bake grows, and how the ray caster compares with Embree. */
final class ScaleBenchmark {
    private static final String SMALL = "--preset production --samples 16 --basis 4 --points 128 --supersampling 8 ";

    private ScaleBenchmark() {}

    static void rays(Results.Table table) throws Throwable {
        table.row(
                "Million rays a second, one thread",
                "Closest hit",
                "Embree",
                "Ratio",
                "Shadow",
                "Embree",
                "Ratio",
                "Same hits");
        race(table, "Viking room", Scenes.load(Scenes.vikingRoom()).scene(), 1_000_000);
        race(
                table,
                "Koala",
                Scenes.load(ModelSource.of(SharedModels.path("koala/koala.obj")))
                        .scene(),
                500_000);
        race(
                table,
                "Hairball",
                new TraceScene(Model.of(List.of(), List.of(Hairball.grow(Hairball.STRANDS, 1))), Progress.NONE),
                60_000);
    }

    private static void race(Results.Table table, String name, TraceScene scene, int rays) throws Throwable {
        RayRace race = RayRace.of(scene, rays);
        DoubleFunction<String> rate = value -> Words.format("%.2f", value);
        table.row(
                name,
                rate.apply(race.closest()),
                rate.apply(race.embreeClosest()),
                Words.format("%.0f %%", 100 * race.closest() / race.embreeClosest()),
                rate.apply(race.shadow()),
                rate.apply(race.embreeShadow()),
                Words.format("%.0f %%", 100 * race.shadow() / race.embreeShadow()),
                Words.format("%.2f %%", 100 * race.sameHits()));
    }

    static void curves(Results.Table table) {
        table.row(
                "`production` with 16 samples, 4 elements and 128 points",
                "Small",
                "3 times as many",
                "10 times",
                "Growth");
        Shell.vikingProject();
        curve(
                table,
                "Texels: 256, 443 and 810 squared; 128 lightings",
                "viking.afterglow",
                Stream.of(256, 443, 810).map(size -> "--lights 128 --resolution " + size));
        curve(
                table,
                "Lightings: 128, 384 and 1,280 at 256",
                "viking.afterglow",
                Stream.of(128, 384, 1280).map(count -> "--resolution 256 --lights " + count));
        Path ball = Shell.FOLDER.resolve("ball.glb");
        curve(
                table,
                "Triangles: 30,000, 90,000 and 300,000 of a lumpy ball on a floor",
                "ball.afterglow",
                Stream.of(30_000, 90_000, 300_000).map(triangles -> {
                    Mesh floor = Shapes.quad(
                                    "Floor",
                                    new Vec3(-2, -1, 2),
                                    new Vec3(4, 0, 0),
                                    new Vec3(0, 0, -4),
                                    Vec3.ONE.times(0.7))
                            .withLightmapUvs(null);
                    FileAccess.write(
                            ball,
                            GlbWriter.encode(Model.of(List.of(
                                    GrowthBenchmark.lumpyBall(triangles).withMaterial(Material.NEUTRAL), floor))));
                    Shell.afterglow("new", ball, "--force -o ball.afterglow");
                    return "--resolution 256 --lights 128";
                }));
    }

    private static void curve(Results.Table table, String name, String project, Stream<String> flags) {
        List<Shell.Run> runs = new ArrayList<>();
        List<String> cells = new ArrayList<>(List.of(name));
        flags.forEach(own -> {
            runs.add(Shell.afterglow("bake " + project + " --no-cache " + SMALL + own));
            cells.add(runs.getLast().time() + ", " + runs.getLast().memory() + ", " + Shell.errorOf(project));
        });
        cells.add(Words.format(
                "%.1f times", runs.getLast().seconds() / runs.getFirst().seconds()));
        table.row(cells.toArray());
    }

    static void large(Results.Table table) {
        table.row("The whole command", "Time", "Memory", "Error");
        Shell.vikingProject();
        large(
                table,
                "Viking room, `production` with 1,024 lightings at 1024, 16 samples",
                "viking.afterglow",
                "--preset production --resolution 1024 --samples 16");
        large(
                table,
                "Viking room, `draft` at 2048 with 4 samples",
                "viking.afterglow",
                "--preset draft --resolution 2048 --samples 4");
    }

    private static void large(Results.Table table, String name, String project, String flags) {
        Shell.Run run = Shell.afterglow("bake " + project + " --no-cache " + flags);
        table.row(name, run.time(), run.memory(), Shell.errorOf(project));
    }
}
