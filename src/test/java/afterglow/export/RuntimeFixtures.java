package afterglow.export;

import static afterglow.testing.CommandRun.succeed;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.HairFile;
import afterglow.formats.Images;
import afterglow.formats.LightingFile;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.MeshEdit;
import afterglow.project.ModelSource;
import afterglow.project.Preset;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.samples.Hairball;
import afterglow.scene.Emission;
import afterglow.scene.Extent;
import afterglow.scene.Finish;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Moment;
import afterglow.scene.Scattering;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.ArtistScenes;
import afterglow.testing.Buildings;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SparseBakes;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes small packages of every mode for src/test/slow/runtimes.sh, through the real commands. Each folder has
 * {@code package/}, {@code lighting.json} and the {@code lighting.exr} that {@code relight} makes of it. A regional bake
 * is exported twice: as version 3, and as version 2 under a name that ends in {@code -2}.
 */
public final class RuntimeFixtures {
    private static final Settings PAPER = small(Preset.PAPER);
    private static final Settings LOCAL = small(Preset.PRODUCTION).with(Setting.REGIONS, 8);

    private final Path root;

    private RuntimeFixtures(Path root) {
        this.root = root;
    }

    private static Settings small(Preset preset) {
        return preset.settings()
                .with(Setting.RESOLUTION, 96)
                .with(Setting.SAMPLES, 16)
                .with(Setting.LIGHTS, 64)
                .with(Setting.POINTS, 96)
                .with(Setting.SUPERSAMPLING, 8)
                .with(Setting.BASIS, 10);
    }

    public static void main(String[] arguments) {
        new RuntimeFixtures(Path.of(arguments[0]).toAbsolutePath()).writeAll();
    }

    private void writeAll() {
        Project box = Scenes.cornell();
        Project jade = box.withModel(Scenes.cornellWithJade());
        write("paper", box, PAPER);
        write("subsurface", jade, PAPER);
        write("multi-channel", jade, PAPER.with(Setting.MULTI_CHANNEL, 1).withStorage(TexelFormat.FLOAT));
        writeBoth("local", jade, LOCAL);
        writeBoth("8-bit", box, LOCAL.withStorage(TexelFormat.BYTE));
        Light panel = Light.area(new Vec3(0.3, 1.6, 0.5), new Vec3(-1, -1, -1), 6, new Extent.Rectangle(0.5, 0.2));
        write("area-light", box.withPreview(Lighting.of(panel)), PAPER);
        writeBoth("unshadowed", box, LOCAL.with(Setting.SHADOWED_POINTS, 0));
        writeBoth("directional", box.withModel(bumpyGlowingBox()), LOCAL.with(Setting.DIRECTIONAL, 1));

        Project cactus = ProjectFile.read(Path.of("sample-scenes", "dancing-cactus.afterglow"));
        Settings animated = LOCAL.with(Setting.RESOLUTION, 128)
                .with(Setting.POINTS, 384)
                .with(Setting.KEYFRAMES, 3)
                .with(Setting.POSES, 6);
        writeBoth("animated", cactus.withPreview(cactus.preview().at(0.7)), animated);

        FileAccess.write(root.resolve("tuft.hair"), HairFile.encode(Hairball.grow(800, 1)));
        writeBoth("hair", projectOf(ModelSource.of(root.resolve("tuft.hair"))), LOCAL.with(Setting.SAMPLES, 2));

        Light intoCorner = Light.spot(new Vec3(0, 1.6, 0), new Vec3(0.9, -1.3, -0.9), 30, 0.15, 0.3);
        write("corner", projectOf(tray()).withPreview(Lighting.of(intoCorner)), LOCAL);

        writeBoth(
                "subsurface-keyframes",
                cactus.withModel(translucent(cactus.model()))
                        .withPreview(cactus.preview().at(0.7)),
                animated);
        write("room", room(), LOCAL);
        writeWrapped();
        Lighting lamp = Lighting.of(Light.point(new Vec3(0.2, 1.6, 0.8), 6));
        write("scene", projectOf(save("scene.glb", ArtistScenes.still())).withPreview(lamp), LOCAL);
        write(
                "scene-animated",
                projectOf(save("rig.glb", ArtistScenes.animated()).withClip("Move"))
                        .withPreview(lamp.at(0.7)),
                animated);
        var blend = new Moment(List.of(new Moment.Play("Idle", 0.9, 0.4), new Moment.Play("Move", 0.7, 0.6)));
        write(
                "clips",
                projectOf(ModelSource.of(root.resolve("rig.glb")).withClips(List.of("Idle", "Move")))
                        .withPreview(lamp.at(blend)),
                animated);
        Model tuft = Model.of(List.of(Scenes.floor(Vec3.ONE.times(0.7))), List.of(Hairball.grow(400, 1)));
        ModelSource hairy = save("hairy.glb", GlbWriter.encode(tuft))
                .withUnitScale(0.5)
                .withEdit(tuft.strands().getFirst().name(), MeshEdit.NONE.withScattering(Scattering.Hair.COLORED));
        write("scene-hair", projectOf(hairy), LOCAL.with(Setting.SAMPLES, 2));
        writeBoth("glass", projectOf(save("glass.glb", ArtistScenes.glazed())).withPreview(lamp), LOCAL);
    }

    private static Project projectOf(ModelSource model) {
        return Project.create(model, Scenes.load(model).scene(), List.of(), List.of(Light.Type.SPOT));
    }

    private static ModelSource translucent(ModelSource model) {
        return model.withEdit(
                Scenes.load(model).model().meshes().getFirst().name(),
                MeshEdit.NONE.withScattering(new Scattering.Subsurface(Vec3.ONE.times(0.1), 0, 1.3)));
    }

    /** Closed, with the lights that {@code new} puts inside. */
    private Project room() {
        ModelSource model = save("room.glb", Buildings.flat().stream());
        Path file = root.resolve("room.afterglow");
        succeed("new", model.file(), "-o", file);
        return ProjectFile.read(file);
    }

    /** Its normal map leans the same way everywhere. */
    private ModelSource bumpyGlowingBox() {
        byte[] leaning = Images.encodePng(1, 1, new byte[] {(byte) 200, 127, (byte) 230, -1});
        Texture map = Images.decodeTexture("Leaning", leaning, Texture.Wrap.REPEAT, Texture.Wrap.REPEAT);
        return save(
                "bumpy.glb",
                Scenes.load(Scenes.cornell().model()).model().meshes().stream()
                        .map(mesh -> withPlanarUvs(mesh)
                                .withMaterial(mesh.material()
                                        .withFinish(new Finish(map, 1, 0, 1, null, null, 1))
                                        .withEmission(
                                                mesh.name().equals("Short block")
                                                        ? new Emission(new Vec3(0.2, 0.4, 1.5), null)
                                                        : Emission.NONE))));
    }

    private static Mesh withPlanarUvs(Mesh mesh) {
        float[] uvs = new float[2 * mesh.vertexCount()];
        for (int i = 0; i < uvs.length; i++) {
            uvs[i] = (float)
                    Vec3.at(mesh.positions(), i / 2).dot(i % 2 == 0 ? new Vec3(1, 0.3, 1) : new Vec3(0, 1, -0.6));
        }
        return new Mesh(
                mesh.name(), mesh.positions(), mesh.normals(), uvs, null, null, mesh.indices(), mesh.material(), true);
    }

    /** A floor with four walls, under names that would run if a page took them for markup. */
    private ModelSource tray() {
        Vec3 grey = Vec3.ONE.times(0.8);
        Stream<Mesh> walls = Stream.of(0, 1, 2, 3)
                .map(side -> Shapes.quad(
                        "Wall </script><img src=x onerror=\"document.title='markup'\"> " + side,
                        new Vec3(-1, 0, -1).turned(Vec3.Y, side * Math.PI / 2),
                        new Vec3(2, 0, 0).turned(Vec3.Y, side * Math.PI / 2),
                        new Vec3(0, 0.7, 0),
                        grey));
        return save("tray.glb", Stream.concat(Stream.of(Scenes.floor(grey)), walls));
    }

    private ModelSource save(String name, Stream<Mesh> meshes) {
        return save(name, GlbWriter.encode(Model.of(meshes.toList())));
    }

    private ModelSource save(String name, byte[] glb) {
        FileAccess.write(root.resolve(name), glb);
        return ModelSource.of(root.resolve(name));
    }

    /** Every table is longer than a row, and one region is longer than a shader's loop may be. No small bake is like that. */
    private void writeWrapped() {
        Path folder = root.resolve("wrapped");
        Bake bake = SparseBakes.of(new BakeFolder(root.resolve("paper/project.bake")).read(), 5000, 4500, 70_000);
        Lighting lighting = Scenes.cornell().preview();
        int size = bake.coverage().resolution();
        LightingFile.write(folder.resolve("lighting.json"), lighting);
        FileAccess.write(
                folder.resolve("lighting.exr"),
                new Exr(size, size, Packages.light(bake, bake.basisSize())).encode(Exr.Precision.FLOAT));
        Packages.export(bake, bake.basisSize(), TexelFormat.HALF, folder.resolve("package"));
    }

    private void writeBoth(String name, Project project, Settings settings) {
        write(name, project, settings);
        Path older = root.resolve(name + "-2");
        for (String file : List.of("lighting.json", "lighting.exr")) {
            FileAccess.write(
                    older.resolve(file), FileAccess.read(root.resolve(name).resolve(file)));
        }
        succeed(
                "export",
                root.resolve(name).resolve("project.afterglow"),
                "--package-version 2 -o",
                older.resolve("package"));
    }

    private void write(String name, Project project, Settings settings) {
        Path folder = root.resolve(name);
        Path file = folder.resolve("project.afterglow");
        Path lighting = folder.resolve("lighting.json");
        ProjectFile.write(file, project.withRecipe(project.recipe().withSettings(settings)));
        LightingFile.write(lighting, project.preview());
        succeed("bake", file);
        succeed("relight", file, lighting, "-o", folder);
        succeed("export", file, "-o", folder.resolve("package"));
    }
}
