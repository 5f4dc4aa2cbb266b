package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.asset.Asset;
import afterglow.asset.AssetLoader;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Words;
import afterglow.base.Workers;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.gltf.GlbWriter;
import afterglow.measure.PointLayout;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSize;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.project.SubsurfacePreset;
import afterglow.scenario.Aim;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import java.util.List;

/** Writes sample-scenes/: each model, its project and its thumbnail. docs/development.md has the command. */
public final class SampleScenes {
    private static final Path FOLDER = Path.of("sample-scenes");

    /** In place of names: all models and projects, without baking their thumbnails. */
    private static final String PROJECTS_ONLY = "projects";

    private SampleScenes() {}

    /** Name samples to write only those. */
    public static void main(String[] names) {
        for (Sample sample : Sample.values()) {
            if (names.length == 0
                    || List.of(names).contains(Words.key(sample))
                    || List.of(names).contains(PROJECTS_ONLY)) {
                Project project = write(sample, FOLDER.resolve(Words.key(sample) + ".glb"));
                ProjectFile.write(FOLDER.resolve(Words.key(sample) + ".afterglow"), project);
                if (!List.of(names).contains(PROJECTS_ONLY)) {
                    writeThumbnail(sample, project, FOLDER.resolve(Words.key(sample) + ".png"));
                }
            }
        }
        if (names.length == 0 || List.of(names).contains(Welcome.NAME)) {
            writeWelcome();
        }
    }

    /** As small as a draft, to be kept in git, but with the paths and the lightings of a clean bake. */
    private static void writeWelcome() {
        Project room = ProjectFile.read(FOLDER.resolve(Words.key(Sample.READING_ROOM) + ".afterglow"));
        Project project = room.withRecipe(room.recipe()
                .withSettings(Preset.DRAFT
                        .settings()
                        .with(Setting.SAMPLES, 512)
                        .with(Setting.LIGHTS, 1024)
                        .with(Setting.SUPERSAMPLING, 4)));
        Path file = FOLDER.resolve(Welcome.NAME + ".afterglow");
        ProjectFile.write(file, project);
        BakeFolder folder = new BakeFolder(Path.of("target", "welcome.bake"));
        folder.write(new Baker(Workers.allCores())
                .bake(Scenes.load(project.model()), project.recipe(), folder, false, BakeListener.NONE));
        FileAccess.write(FOLDER.resolve(Welcome.NAME + "-bake.zip"), FileAccess.read(folder.bakeFile()));
    }

    static Project write(Sample sample, Path file) {
        Settings production = Preset.PRODUCTION.settings();
        return switch (sample) {
            case CORNELL_BOX ->
                project(
                        write(CornellBox.build(), file),
                        production,
                        LightGroup.of(
                                "Spots inside",
                                Light.Type.SPOT,
                                new Region.Box(v(0, 1.6, 0.3), v(1.4, 0.6, 1.2)),
                                Aim.SURFACE),
                        Light.spot(v(-0.3, 1.8, 0.8), v(0.75, -1.2, -1.25), 22, 0.36, 0.6));
            case READING_ROOM ->
                project(
                        write(ReadingRoom.build(), file),
                        production,
                        LightGroup.of(
                                "Spots in the room",
                                Light.Type.SPOT,
                                new Region.Box(v(0.8, 2.4, 0.8), v(3.2, 1.2, 3.2)),
                                Aim.SURFACE),
                        Light.spot(v(1.9, 2.6, 1.0), v(-2.1, -2.3, -1.6), 62, 0.36, 0.6));
            case COURTYARD_HOUSE -> courtyardHouse(write(CourtyardHouse.build(1), file));
            case CONNECTED_ROOMS ->
                project(
                        write(Apartment.build(), file),
                        production,
                        LightGroup.of(
                                "Ceiling spots",
                                Light.Type.SPOT,
                                new Region.Box(v(0, 2.2, 0), v(11.4, 0.3, 7.4)),
                                Aim.SURFACE),
                        Light.spot(v(0.9, 2.2, 2.9), v(-1, -1.1, -1.5), 90, 0.36, 0.6));
            case EVENING_ROOM -> eveningRoom(write(ReadingRoom.inTheEvening(), file), production);
            case HAIRBALL -> {
                Path hair = file.resolveSibling("hairball.hair");
                Strands strands = Hairball.grow(Hairball.STRANDS, 1);
                FileAccess.write(hair, HairFile.encode(strands));
                Model model = Model.of(List.of(), List.of(strands));
                yield project(
                        ModelSource.of(hair),
                        production.fittedTo(ModelSize.ofProp(model)),
                        spots(model),
                        Light.spot(v(-0.5, 1.2, 1.3), v(0.5, -1.2, -1.3), 22, 0.36, 0.6));
            }
            case DANCING_CACTUS ->
                project(
                        write(Cactus.build(), file).withClip(Cactus.CLIP),
                        production
                                .with(Setting.RESOLUTION, 192)
                                .with(Setting.POSES, 12)
                                .fittedTo(ModelSize.ofProp(Cactus.build())),
                        LightGroup.of(
                                "Stage lights",
                                Light.Type.SPOT,
                                new Region.Box(v(0.9, 1.6, 1), v(1.6, 0.8, 1.6)),
                                Aim.SURFACE),
                        Light.spot(v(1.3, 1.6, 0.6), v(-1.5, -1.05, -0.65), 16, 0.36, 0.6));
            case MAGE -> {
                Model model = Mage.build();
                MeshEdit skin = SubsurfacePreset.SKIN.applyTo(
                        MeshEdit.NONE, model.meshes().getFirst(), model.bounds());
                MeshEdit beard = MeshEdit.NONE.withScattering(
                        new Scattering.Hair(Scattering.Hair.Pigment.COLOR, 0, 0, 0.4, 0.6, 2));
                yield project(
                        write(model, file).withEdit(Mage.SKIN, skin).withEdit(Mage.BEARD, beard),
                        production.fittedTo(ModelSize.ofProp(model)),
                        spots(model),
                        Light.spot(v(-0.6, 1.3, 1.6), v(0.6, -0.7, -1.55), 16, 0.36, 0.6));
            }
            case JADE_RABBIT -> {
                Model model = JadeRabbit.build();
                MeshEdit jade = SubsurfacePreset.JADE.applyTo(
                        MeshEdit.NONE, model.meshes().getFirst(), model.bounds());
                ModelSource source = write(model, file).withEdit(JadeRabbit.RABBIT, jade);
                yield project(
                        source,
                        production
                                .with(Setting.RESOLUTION, 256)
                                .with(Setting.SAMPLES, 128)
                                .fittedTo(ModelSize.ofProp(new AssetLoader()
                                        .load(source, Progress.NONE)
                                        .model())),
                        spots(model),
                        Light.spot(v(-1.15, 1.3, 0.15), v(1.15, -0.8, -0.1), 16, 0.36, 0.6));
            }
        };
    }

    /** What {@code new} gives a level, shown under an afternoon sun and a lamp in the north hall. */
    private static Project courtyardHouse(ModelSource model) {
        Path file = Path.of("target", "new-house.afterglow");
        CommandRun.succeed("new", model.file(), "--force -o", file);
        return ProjectFile.read(file)
                .withPreview(Lighting.of(
                        Light.directional(v(-0.35, -0.75, -0.6), 4),
                        Light.point(v(1, 2.1, -8), 12).withColor(v(1, 0.85, 0.65))));
    }

    /** A level is shown from where a player stands. */
    static Camera camera(Sample sample, Model model) {
        return sample == Sample.COURTYARD_HOUSE
                ? Camera.standing(v(0.2, 1.6, 4.9), v(-0.9, 2.7, -3), model.bounds())
                : Camera.overview(model);
    }

    /** Emission, coloured area lights and a sky. */
    private static Project eveningRoom(ModelSource model, Settings production) {
        var window = new Extent.Rectangle(1.4, 1);
        LightGroup panels = LightGroup.of(
                        "Windows and screens",
                        Light.Type.AREA,
                        new Region.Box(v(1.6, 1.6, 1.6), v(2.4, 1.2, 2.4)),
                        Aim.SURFACE)
                .withType(Light.Type.AREA, window)
                .withColor(Vec3.ONE, 0.7)
                .withWeight(3);
        LightGroup sky = LightGroup.of("Dusk", Light.Type.ENVIRONMENT, panels.region(), Aim.SURFACE)
                .withType(Light.Type.ENVIRONMENT, new Extent.Surroundings(Environment.DAYLIGHT, 0));
        return new Project(
                model,
                new Recipe(production, new Scenario(List.of(panels, sky)), PointLayout.AUTOMATIC),
                Lighting.of(
                        Light.area(v(2.4, 1.7, 0.9), v(-1, -0.5, -0.3), 9, window)
                                .withColor(v(0.4, 0.6, 1)),
                        Light.environment(Environment.DAYLIGHT, 0, 0.06)));
    }

    private static LightGroup spots(Model model) {
        return DefaultGroups.of(Light.Type.SPOT, new TraceScene(model, Progress.NONE));
    }

    private static ModelSource write(Model model, Path file) {
        FileAccess.write(file, GlbWriter.encode(model));
        return ModelSource.of(file);
    }

    private static Project project(ModelSource model, Settings settings, LightGroup lights, Light preview) {
        return new Project(
                model,
                new Recipe(settings, new Scenario(List.of(lights)), PointLayout.AUTOMATIC),
                Lighting.of(preview));
    }

    private static void writeThumbnail(Sample sample, Project project, Path file) {
        Asset asset = new AssetLoader().load(project.model(), Progress.NONE);
        asset.warnings().forEach(System.out::println);
        Bake bake = new Baker(Workers.allCores())
                .bake(
                        asset,
                        project.recipe(),
                        new BakeFolder(Path.of("target", "samples.bake")),
                        true,
                        BakeListener.NONE);
        Pane pane = Pane.of(View.FINAL, bake.model(), bake.transfer(), bake.basisSize())
                .withEmission(bake.emission());
        FileAccess.write(
                file,
                Viewport.renderOnce(Frame.of(
                                480, 360, camera(sample, bake.model()), project.preview(), pane, Frame.Look.DEFAULT))
                        .toPng());
    }
}
