package afterglow.benchmark;

import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.judge.BlockError;
import afterglow.judge.Quality;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scenario.Scenario;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Real rooms and a real level, through the commands and with the settings that {@code new} chooses. */
final class LevelBenchmark {
    private static final int ELEMENTS = 16;
    private static final int SAMPLES = 192;
    private static final int LAMPS = 16;

    /** A runner covers 5 cm in a frame. */
    private static final Vec3 STEP = new Vec3(0.04, 0, 0.03);

    private LevelBenchmark() {}

    static void levels(Results.Table table) {
        head(table);
        Path level = Zdm2.project();
        Map<String, List<Lighting>> kinds = Zdm2.lights();
        measure(table, "zdm2, `draft`", level, List.of("--preset", "draft"), Map.of("lamp", kinds.get("lamp")), 30_000);
        measure(table, "zdm2", level, List.of(), kinds, 70_000);
        Bake bake = BakeFolder.beside(level).read();
        double flicker = Flicker.of(
                bake,
                new TraceScene(bake.model(), Progress.NONE),
                kinds.get("lamp").subList(0, Flicker.PATHS),
                (lamp, frame) -> lamp.withPose(lamp.position().plus(STEP.times(frame)), lamp.direction()));
        table.row("", "", "", "", "", "", "flicker under a carried lamp", Words.percent(flicker), "", "");
    }

    static void rooms(Results.Table table) {
        head(table);
        underLamps(table, "Apartment", SharedModels.path("../interiors/apartment/apartment.glb"), 25_000);
        underLamps(table, "Living room", SharedModels.path("../interiors/godot_living_room/living_room.glb"), 25_000);
        underLamps(table, "Courtyard house", Path.of("sample-scenes", "courtyard-house.glb"), 25_000);
        underLamps(table, "Hotel room", SharedModels.path("hotel_room_meshopt/scene.glb"), 25_000);
    }

    private static void head(Results.Table table) {
        table.row(
                "Model",
                "Lightmap",
                "Time",
                "Memory",
                "Cache",
                "On the GPU",
                "Lights",
                "Median",
                "90th percentile",
                "Shadow error");
    }

    private static void underLamps(Results.Table table, String name, Path model, int texels) {
        Path file = Shell.newProject(name, model);
        Project project = ProjectFile.read(file);
        List<Lighting> lamps = new Scenario(project.recipe().scenario().groups().subList(0, 1))
                .draw(Scenes.load(project.model()).scene(), LAMPS, 1, Scenario.Purpose.EVALUATION);
        measure(table, name, file, List.of(), Map.of("lamp", lamps), texels);
    }

    /** The error is estimated on the blocks of about so many texels. */
    private static void measure(
            Results.Table table,
            String name,
            Path project,
            List<String> flags,
            Map<String, List<Lighting>> kinds,
            double texels) {
        BakeFolder folder = BakeFolder.beside(project);
        Shell.forget(folder.path());
        Shell.Run run = Shell.afterglow("bake", project, flags);
        Bake bake = folder.read();
        int[] selection = new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK)
                .sampleTexels(texels / bake.coverage().texelCount());
        var scene = new TraceScene(bake.model(), Progress.NONE);
        Workers workers = Workers.allCores();
        var judge = new Quality.Judge(bake.transfer().select(selection), List.of(ELEMENTS));
        List<Lighting> all = kinds.values().stream().flatMap(List::stream).toList();
        Map<Lighting, Quality.Case> scores = new HashMap<>();
        new ReferenceTracer(
                        scene,
                        Texels.rasterize(bake.model(), bake.coverage().resolution(), workers, Progress.NONE),
                        selection,
                        workers)
                .traceEach(all, SAMPLES, 1, Progress.NONE, (truth, i) -> {
                    if (truth.rootMeanSquare() > 0) {
                        scores.put(all.get(i), judge.score(all.get(i), scene, truth));
                    }
                });
        List<Object> cost = List.of(
                name,
                bake.coverage().resolution(),
                run.time(),
                run.memory(),
                Words.bytes(folder.cache().bytes()),
                Words.bytes(bake.runtimeBytes(ELEMENTS)));
        for (Map.Entry<String, List<Lighting>> kind : kinds.entrySet()) {
            Quality.Row row = new Quality(
                            List.of(ELEMENTS),
                            kind.getValue().stream()
                                    .map(scores::get)
                                    .filter(Objects::nonNull)
                                    .toList())
                    .row(ELEMENTS);
            table.row(Stream.concat(
                            cost.stream(),
                            Stream.of(
                                    kind.getKey(),
                                    Words.percent(row.median()),
                                    Words.percent(row.p90()),
                                    Words.percent(row.shadow())))
                    .toArray());
            cost = Collections.nCopies(cost.size(), "");
        }
    }

    /** Grids of like rooms. Texels, points and regions are in line with the area, and in the proportions of {@code production}. */
    static void area(Results.Table table) {
        table.row("Rooms", "Lightmap", "Time", "Memory", "On the GPU", "Bounce light in a frame");
        List<double[]> costs = new ArrayList<>();
        for (int rooms : List.of(6, 18, 60)) {
            List<Mesh> meshes = IntStream.range(0, rooms)
                    .boxed()
                    .flatMap(i -> Buildings.room(
                            "Room " + i, new Vec3(6.2 * (i % 6), 0, 6.2 * Math.floorDiv(i, 6)), new Vec3(6, 3, 6))
                            .stream())
                    .toList();
            Path model = Shell.FOLDER.resolve("grid.glb");
            FileAccess.write(model, GlbWriter.encode(Model.of(meshes)));
            Path project = Shell.newProject("grid", model);
            long resolution = Math.round(128 * Math.sqrt(rooms));
            Shell.Run run = Shell.afterglow(
                    "bake",
                    project,
                    "--no-cache --resolution",
                    resolution,
                    "--points",
                    768 * rooms,
                    "--regions",
                    24 * rooms);
            Bake bake = BakeFolder.beside(project).read();
            long bytes = bake.runtimeBytes(ELEMENTS);
            double frame = FrameBenchmark.ofBounceLight(
                    bake, ProjectFile.read(project).preview().lights().getFirst());
            costs.add(new double[] {run.seconds(), run.megabytes(), (double) bytes, frame});
            table.row(rooms, resolution, run.time(), run.memory(), Words.bytes(bytes), Words.format("%.0f ms", frame));
        }
        table.row(Stream.concat(
                        Stream.of("Ten times the area", ""),
                        IntStream.range(0, 4)
                                .mapToObj(i -> Words.format("%.1f times", costs.getLast()[i] / costs.getFirst()[i])))
                .toArray());
    }
}
