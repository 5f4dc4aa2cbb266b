package afterglow.benchmark;

import afterglow.bake.file.Bake;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.judge.Quality;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.samples.Sample;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.trace.ReferenceTracer;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** This project's version of the figures and tables of Belcour et al. 2022. */
final class PaperResults {

    private static final int PICTURE_SIZE = 320;

    private PaperResults() {}

    private static String percent(double share) {
        return Words.format("%.0f", 100 * share);
    }

    private static Object[] row(String name, Quality quality) {
        return Stream.concat(Stream.of(name), quality.rows().stream().map(row -> percent(row.median()) + " %"))
                .toArray();
    }

    static void gamma(Results.Table table) {
        table.row("Jade rabbit, median error", "4 elements", "16", "64");
        Trial rabbit = Trial.sample(Sample.JADE_RABBIT);
        Lighting fromTheSide =
                Lighting.of(Light.spot(new Vec3(1.3, 0.7, -0.7), new Vec3(-1.3, -0.2, 0.75), 10, 0.25, 0.4));
        List<Pane> panes = new ArrayList<>();
        for (double gamma : new double[] {1, 2.2}) {
            Bake bake = rabbit.bake(rabbit.paper().with(Setting.SUBSURFACE_GAMMA, gamma));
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
        Trial room = Trial.viking();
        var suns = new Scenario(
                List.of(DefaultGroups.of(Light.Type.DIRECTIONAL, room.asset().scene())));
        table.row(row("Trained on suns", room.evaluate(room.bake(room.paper().withScenario(suns)), suns)));
        table.row(row("Trained on spots", room.evaluate(room.bake(room.paper()), suns)));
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
        Shell.afterglow("bake suns --preset paper --resolution 128 --samples 256");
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
}
