package afterglow.cli;

import afterglow.asset.Asset;
import afterglow.atlas.AtlasUse;
import afterglow.atlas.Texels;
import afterglow.bake.Baker;
import afterglow.bake.PointAdvisor;
import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.formats.FileAccess;
import afterglow.formats.LightingFile;
import afterglow.judge.ClassicalPrt;
import afterglow.project.Project;
import afterglow.project.Setting;
import afterglow.project.Shot;
import afterglow.project.Views;
import afterglow.scene.Cutaway;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Paint;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Draw the viewport's picture of the last bake, with no window.")
final class RenderCommand extends ProjectCommand {
    private static final int MAX_SIZE = 8192;

    @Parameters(index = "1", paramLabel = "LIGHTING", description = "A JSON file.")
    Path lightingFile;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PNG",
            description = "The picture to write.")
    Path output;

    @Option(
            names = "--view",
            paramLabel = "VIEW",
            description =
                    "final (default), direct, indirect, reference, reference-indirect, error, classical, under-measured, texels, density, regions, element or material.")
    String viewName = "final";

    @Mixin
    BasisOption basis = new BasisOption();

    @Option(
            names = "--camera",
            paramLabel = "NAME",
            description =
                    "One of the project's named views, or saved for the camera that it was saved with (default: the whole model from outside).")
    @Nullable
    String cameraName;

    @Option(names = "--eye", paramLabel = "X,Y,Z", description = "Look from this place, with a player's wide view.")
    @Nullable
    String eye;

    @Option(
            names = "--look",
            paramLabel = "X,Y,Z",
            description = "The place that --eye looks at (default: the model's centre).")
    @Nullable
    String lookAt;

    @Option(names = "--width", paramLabel = "N", description = "In pixels (default: 1024).")
    int width = 1024;

    @Option(names = "--height", paramLabel = "N", description = "In pixels (default: 768).")
    int height = 768;

    @Option(
            names = "--exposure",
            paramLabel = "STOPS",
            description = "Brightens or darkens the picture (default: the camera's, or else 0).")
    @Nullable
    Double exposure;

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "Bands of spherical harmonics in the classical view (default: 5).")
    int order = 5;

    @Option(
            names = "--emission",
            paramLabel = "X",
            description = "Dims or brightens the model's own glow (default: 1).")
    double emission = 1;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Paths for each texel, in views with the reference (default: 128).")
    int samples = 128;

    @Override
    void run(Project project, Terminal terminal) {
        View view = Choices.parse("--view", viewName, View.class);
        inRange("--width", width, 1, MAX_SIZE);
        inRange("--height", height, 1, MAX_SIZE);
        Optional<Shot> shot = shot(project.views());
        double stops = exposure != null ? exposure : shot.map(Shot::exposure).orElse(0.0);
        if (!Double.isFinite(stops) || !Double.isFinite(emission)) {
            throw new InputException("--exposure and --emission must be finite numbers.");
        }
        Lighting lighting = LightingFile.read(lightingFile);
        Bake bake = lastBake(project, terminal);
        bake.model().requireClipsOf(lighting.time(), lightingFile);
        Camera camera = shot.map(Camera::of).orElseGet(() -> camera(bake.model()));
        Pane pane = Pane.of(view, bake.model(), bake.transfer(), basis.countFor(bake, terminal))
                .withEmission(bake.emission());
        if (view.usesReference()) {
            pane = pane.withReference(ReferenceTracer.of(
                            bake.model(), bake.coverage().resolution(), workers())
                    .trace(lighting, inRange("--samples", samples, Setting.SAMPLES), 1, terminal.task("Tracing")));
        }
        if (view == View.CLASSICAL) {
            var prt = new ClassicalPrt(
                    new TraceScene(bake.model(), Progress.NONE),
                    inRange("--order", order, 1, ClassicalPrt.MAX_ORDER),
                    workers(),
                    terminal.task("Projecting"));
            pane = pane.withReference(prt.relight(
                    lighting,
                    order,
                    Texels.rasterize(bake.model(), bake.coverage().resolution(), workers(), Progress.NONE)));
        }
        if (view == View.DENSITY) {
            pane = pane.withReference(Paint.density(new AtlasUse(
                    bake.model(),
                    Texels.rasterize(bake.model(), bake.coverage().resolution(), workers(), Progress.NONE))));
        }
        if (view == View.REGIONS) {
            pane = pane.withReference(Paint.regions(bake.transfer().basis()));
        }
        if (view == View.UNDER_MEASURED) {
            Asset asset = loadAsset(project, terminal);
            if (!bake.isOf(asset)) {
                throw new InputException(
                        "The model has changed since the bake, so its points cannot be judged. Bake again.");
            }
            pane = pane.withReference(
                    new PointAdvisor(new Baker(workers()), asset, bake.recipe(), terminal.task("Surveying"))
                            .heat(terminal.task("Judging the points")));
        }
        var look = new Frame.Look(stops, Frame.Look.DEFAULT.toneMapper(), true, emission);
        FileAccess.write(
                output,
                Viewport.renderOnce(Frame.of(width, height, camera, lighting, pane, look)
                                .withCutaway(shot.map(chosen -> Cutaway.NONE.withHeight(chosen.cutHeight()))
                                        .orElse(Cutaway.NONE)))
                        .toPng());
        terminal.say("Wrote " + output + ".");
    }

    private Optional<Shot> shot(Views views) {
        if (cameraName == null) {
            return Optional.empty();
        }
        if (eye != null || lookAt != null) {
            throw new InputException("--camera already says where to look from. Leave out --eye and --look.");
        }
        Map<String, Shot> shots = new TreeMap<>(views.named());
        if (views.camera() != null) {
            shots.putIfAbsent("saved", views.camera());
        }
        if (!shots.containsKey(cameraName)) {
            throw new InputException("The project has no view named \"" + cameraName + "\". "
                    + (shots.isEmpty()
                            ? "Save one in the studio."
                            : "It has: " + String.join(", ", shots.keySet()) + "."));
        }
        return Optional.ofNullable(shots.get(cameraName));
    }

    private Camera camera(Model model) {
        if (eye == null) {
            if (lookAt != null) {
                throw new InputException("--look needs --eye, the place to look from.");
            }
            return Camera.overview(model);
        }
        Vec3 from = place("--eye", eye);
        Vec3 to = lookAt == null ? model.bounds().center() : place("--look", lookAt);
        if (from.distance(to) == 0) {
            throw new InputException("--eye is at the place that it looks at. Give another one with --look.");
        }
        return Camera.standing(from, to, model.bounds());
    }

    private static Vec3 place(String option, String text) {
        double[] numbers;
        try {
            numbers = Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            numbers = new double[0];
        }
        if (numbers.length != 3 || !Arrays.stream(numbers).allMatch(number -> Float.isFinite((float) number))) {
            throw new InputException(option + " must be three numbers such as 2,1.7,-4, not " + text + ".");
        }
        return new Vec3(numbers[0], numbers[1], numbers[2]);
    }
}
