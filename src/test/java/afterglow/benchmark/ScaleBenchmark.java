package afterglow.benchmark;

import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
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
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;

/** A very large model, and how the ray caster compares with Embree. */
final class ScaleBenchmark {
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

    /** A lumpy ball on a floor, with the settings that {@code new} chooses. */
    static void large(Results.Table table) {
        table.row("Triangles", "Java's heap", "Time", "Memory", "Error");
        large(table, 5_000_000, "-Xmx6g");
        // The ball has a few more than it is asked for, and must stay within the limit.
        large(table, 19_980_000, "-Xmx19g");
    }

    private static void large(Results.Table table, int triangles, String heap) {
        Path ball = Shell.FOLDER.resolve("ball.glb");
        Mesh floor = Shapes.quad(
                        "Floor", new Vec3(-2, -1, 2), new Vec3(4, 0, 0), new Vec3(0, 0, -4), Vec3.ONE.times(0.7))
                .withLightmapUvs(null);
        FileAccess.write(
                ball,
                GlbWriter.encode(
                        Model.of(List.of(GrowthBenchmark.lumpyBall(triangles).withMaterial(Material.NEUTRAL), floor))));
        // The bake needs the machine's memory.
        System.gc();
        String options = "AFTERGLOW_JAVA_OPTIONS=" + heap;
        Path project = Shell.FOLDER.resolve("ball.afterglow");
        Shell.run("env", options, Shell.AFTERGLOW, "new", ball, "--force -o", project);
        Shell.Run run = Shell.run("env", options, Shell.AFTERGLOW, "bake", project, "--no-cache");
        String report = Shell.run("env", options, Shell.AFTERGLOW, "evaluate", project, "--count 8 --json")
                .output();
        double error = Json.parse(report.getBytes(StandardCharsets.UTF_8), "evaluate")
                .get("errors")
                .list(row -> row.get("median").number())
                .getLast();
        table.row(Words.format("%,d", triangles), "`" + heap + "`", run.time(), run.memory(), Words.percent(error));
    }
}
