package afterglow.benchmark;

import afterglow.bake.Asset;
import afterglow.bake.Bake;
import afterglow.bake.BakeFolder;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.Evaluator;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.export.PackageWriter;
import afterglow.fit.Quality;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.studio.model.Sample;
import afterglow.testing.Scenes;
import afterglow.trace.ReferenceTracer;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.Picture;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** This project's version of the figures and tables of Belcour et al. 2022. */
final class PaperResults {
    private static final List<Integer> COUNTS = List.of(4, 16, 64);
    private static final int PICTURE_SIZE = 320;

    private PaperResults() {}

    /** A project baked, with its references. */
    private record Subject(Asset asset, Project project, Evaluator evaluator) {
        static Subject of(Path file) {
            Project project = ProjectFile.read(file);
            return new Subject(
                    Scenes.load(project.model()), project, new Evaluator(Workers.allCores(), 32, 128, 60_000, 1));
        }

        static Subject sample(Sample sample) {
            return of(Path.of("sample-scenes", Words.key(sample) + ".afterglow"));
        }

        Bake bake(UnaryOperator<Recipe> change) {
            return new Baker(Workers.allCores())
                    .bake(
                            asset,
                            change.apply(project.recipe()),
                            new BakeFolder(Shell.FOLDER.resolve(asset.key() + ".bake")),
                            true,
                            BakeListener.NONE);
        }

        Quality evaluate(Bake bake, Scenario scenario) {
            return evaluator.evaluate(bake, asset.scene(), scenario, COUNTS, Progress.NONE);
        }
    }

    private static String percent(double share) {
        return Words.format("%.0f", 100 * share);
    }

    private static Object[] row(String name, Quality quality) {
        return Stream.concat(Stream.of(name), quality.rows().stream().map(row -> percent(row.median()) + " %"))
                .toArray();
    }

    static void quality(Results.Table table) {
        table.row(
                "Scene",
                "4 elements",
                "16",
                "64",
                "Components for 90 / 95 / 99 % of the variance",
                "Bake",
                "16 elements take");
        Map<String, Subject> subjects = new LinkedHashMap<>(Map.of("Viking room", Subject.of(Shell.vikingProject())));
        EnumSet.complementOf(EnumSet.of(Sample.HAIRBALL, Sample.EVENING_ROOM))
                .forEach(sample -> subjects.put(sample.title(), Subject.sample(sample)));
        subjects.forEach((name, subject) -> {
            Shell.forget(Shell.FOLDER.resolve(subject.asset.key() + ".bake"));
            long start = System.nanoTime();
            Bake bake = subject.bake(recipe -> recipe);
            double seconds = (System.nanoTime() - start) / 1e9;
            List<String> errors = subject.evaluate(bake, bake.recipe().scenario()).rows().stream()
                    .map(row -> percent(row.median()) + " / " + percent(row.p90()) + " / " + percent(row.projection())
                            + " %")
                    .toList();
            String spectra = bake.fit().spectra().stream()
                    .map(shares -> DoubleStream.of(0.9, 0.95, 0.99)
                            .mapToObj(share -> componentsFor(share, shares))
                            .collect(Collectors.joining(" / ")))
                    .collect(Collectors.joining("; "));
            table.row(
                    name,
                    errors.get(0),
                    errors.get(1),
                    errors.get(2),
                    spectra,
                    Words.format("%.0f s at %d", seconds, bake.coverage().resolution()),
                    Words.bytes(new PackageWriter(bake, 16).runtimeBytes()));
        });
    }

    private static String componentsFor(double share, double[] spectrum) {
        return String.valueOf(IntStream.rangeClosed(1, spectrum.length)
                .filter(n -> Arrays.stream(spectrum, 0, n).sum() >= share)
                .findFirst()
                .orElseThrow());
    }

    static void gamma(Results.Table table) {
        table.row("Jade rabbit, median error", "4 elements", "16", "64");
        Subject rabbit = Subject.sample(Sample.JADE_RABBIT);
        Lighting fromTheSide =
                Lighting.of(Light.spot(new Vec3(1.3, 0.7, -0.7), new Vec3(-1.3, -0.2, 0.75), 10, 0.25, 0.4));
        List<Pane> panes = new ArrayList<>();
        for (double gamma : new double[] {1, 2.2}) {
            Bake bake = rabbit.bake(recipe -> recipe.with(Setting.SUBSURFACE_GAMMA, gamma));
            table.row(row(
                    gamma == 1 ? "Linear" : "Gamma " + gamma,
                    rabbit.evaluate(bake, bake.recipe().scenario())));
            panes.add(Pane.of(View.FINAL, bake.model(), bake.transfer(), 16));
        }
        Pane last = panes.getLast();
        panes.add(new Pane(
                View.REFERENCE,
                last.model(),
                null,
                1,
                ReferenceTracer.of(last.model(), last.resolution(), Workers.allCores())
                        .trace(fromTheSide, 128, 1, Progress.NONE),
                last.resolution(),
                null));
        Camera camera = Camera.overview(last.model());
        Results.writeStrip(
                "gamma",
                panes.stream()
                        .map(pane -> Viewport.renderOnce(Frame.of(
                                        PICTURE_SIZE,
                                        PICTURE_SIZE,
                                        camera.atDistance(0.75 * camera.distance()),
                                        fromTheSide,
                                        pane,
                                        Frame.Look.DEFAULT))
                                .argb())
                        .toList());
    }

    static void scenario(Results.Table table) {
        table.row("Viking room, median error under suns", "4 elements", "16", "64");
        Subject room = Subject.of(Shell.vikingProject());
        var suns = new Scenario(List.of(DefaultGroups.of(Light.Type.DIRECTIONAL, room.asset.scene())));
        table.row(row("Trained on suns", room.evaluate(room.bake(recipe -> recipe.withScenario(suns)), suns)));
        table.row(row("Trained on spots", room.evaluate(room.bake(recipe -> recipe), suns)));
    }

    static void classical(Results.Table table) {
        table.row("Viking room at 128, under suns", "Takes", "Median error", "Classical PRT", "Takes", "Median error");
        ProjectFile.write(
                Shell.FOLDER.resolve("suns.afterglow"),
                Project.create(
                        Scenes.vikingRoom(),
                        Scenes.load(Scenes.vikingRoom()).scene(),
                        List.of(),
                        List.of(Light.Type.DIRECTIONAL)));
        Shell.afterglow("bake suns --resolution 128 --samples 256");
        JsonValue json = Json.parse(
                Shell.afterglow("evaluate suns --json --classical").output().getBytes(StandardCharsets.UTF_8),
                "evaluate");
        Iterator<Double> ours =
                json.get("errors").list(row -> row.get("median").number()).iterator();
        json.get("classical")
                .list(row -> row)
                .forEach(row -> table.row(
                        Words.number(row.get("basis").number()) + " elements",
                        Words.bytes((long) row.get("basisBytes").number()),
                        percent(ours.next()) + " %",
                        "Order " + Words.number(row.get("order").number()),
                        Words.bytes((long) row.get("bytes").number()),
                        percent(row.get("median").number()) + " %"));
    }

    static void frames(Results.Table table) throws InterruptedException {
        table.row("Viking room, 1024 x 768, moving light", "Frame", "Against no GI");
        Subject room = Subject.of(Shell.vikingProject());
        Bake bake = room.bake(recipe -> recipe);
        BlockingQueue<Picture> pictures = new LinkedBlockingQueue<>();
        double withoutGi = 0;
        try (var viewport = new Viewport(pictures::add, Throwable::printStackTrace)) {
            for (int elements : List.of(0, 4, 16, 64)) {
                double[] times = new double[31];
                for (int i = 0; i < times.length; i++) {
                    Lighting moved = Lighting.of(room.project
                            .preview()
                            .lights()
                            .getFirst()
                            .turned(bake.model().bounds().center(), 0.01 * i));
                    viewport.show(Frame.of(
                            1024,
                            768,
                            Camera.overview(bake.model()),
                            moved,
                            Pane.of(elements == 0 ? View.DIRECT : View.FINAL, bake.model(), bake.transfer(), elements),
                            Frame.Look.DEFAULT.withAntialias(false)));
                    times[i] = pictures.take().milliseconds();
                }
                double median = Shell.median(Arrays.stream(times));
                withoutGi = elements == 0 ? median : withoutGi;
                table.row(
                        elements == 0 ? "No GI" : elements + " elements",
                        Words.format("%.0f ms", median),
                        Words.format("%.1f", median / withoutGi));
            }
        }
    }
}
