package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.bake.Asset;
import afterglow.bake.AssetLoader;
import afterglow.bake.Bake;
import afterglow.bake.BakeFolder;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.GlbWriter;
import afterglow.measure.PointLayout;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.Aim;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes sample-scenes/: each model, its project and its thumbnail. docs/development.md has the command. */
public final class SampleScenes {
    private static final Path FOLDER = Path.of("sample-scenes");

    private SampleScenes() {}

    public static void main(String[] arguments) throws IOException {
        write(
                "cornell-box",
                CornellBox.build(),
                Preset.PAPER.settings().with(Setting.RESOLUTION, 256).with(Setting.SAMPLES, 512),
                LightGroup.of(
                        "Spots inside", Light.Type.SPOT, new Region.Box(v(0, 1.6, 0.3), v(1.4, 0.6, 1.2)), Aim.SURFACE),
                Light.spot(v(-0.3, 1.8, 0.8), v(0.75, -1.2, -1.25), 22, 0.36, 0.6));
        write(
                "reading-room",
                ReadingRoom.build(),
                Preset.PAPER.settings(),
                LightGroup.of(
                        "Spots in the room",
                        Light.Type.SPOT,
                        new Region.Box(v(0.8, 2.4, 0.8), v(3.2, 1.2, 3.2)),
                        Aim.SURFACE),
                Light.spot(v(1.9, 2.6, 1.0), v(-2.1, -2.3, -1.6), 62, 0.36, 0.6));
    }

    private static void write(String name, Model model, Settings settings, LightGroup lights, Light preview)
            throws IOException {
        Path file = FOLDER.resolve(name + ".glb");
        FileAccess.write(file, GlbWriter.encode(model));
        var recipe = new Recipe(settings, new Scenario(List.of(lights)), PointLayout.AUTOMATIC);
        var project = new Project(ModelSource.of(file), recipe, Lighting.of(preview));
        ProjectFile.write(FOLDER.resolve(name + ".afterglow"), project);

        Asset asset = new AssetLoader().load(project.model(), Progress.NONE);
        var scratch = new BakeFolder(Files.createTempDirectory(Path.of("target"), name));
        Bake bake = new Baker(Workers.allCores()).bake(asset, recipe, scratch, false, BakeListener.NONE);
        Pane pane = Pane.of(View.FINAL, bake.model(), bake.transfer(), bake.basisSize());
        Frame frame = Frame.of(480, 360, Camera.overview(bake.model()), project.preview(), pane, Frame.Look.DEFAULT);
        FileAccess.write(
                FOLDER.resolve(name + ".png"), Viewport.renderOnce(frame).toPng());
    }
}
