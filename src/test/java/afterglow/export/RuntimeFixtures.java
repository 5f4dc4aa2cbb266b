package afterglow.export;

import static afterglow.testing.CommandRun.succeed;

import afterglow.formats.FileAccess;
import afterglow.formats.GlbWriter;
import afterglow.formats.HairFile;
import afterglow.formats.Images;
import afterglow.formats.LightingFile;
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
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes small packages of every mode for src/test/slow/runtimes.sh, through the real commands. Each folder has
 * {@code package/}, {@code lighting.json} and the {@code lighting.exr} that {@code relight} makes of it.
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
        write("local", jade, LOCAL);
        write("8-bit", box, LOCAL.withStorage(TexelFormat.BYTE));
        Light panel = Light.area(new Vec3(0.3, 1.6, 0.5), new Vec3(-1, -1, -1), 6, new Extent.Rectangle(0.5, 0.2));
        write("area-light", box.withPreview(Lighting.of(panel)), PAPER);
        write("unshadowed", box, LOCAL.with(Setting.SHADOWED_POINTS, 0));
        write("directional", box.withModel(bumpyGlowingBox()), LOCAL.with(Setting.DIRECTIONAL, 1));

        Project cactus = ProjectFile.read(Path.of("sample-scenes", "dancing-cactus.afterglow"));
        write(
                "animated",
                cactus.withPreview(cactus.preview().at(0.7)),
                LOCAL.with(Setting.RESOLUTION, 128).with(Setting.KEYFRAMES, 3).with(Setting.POSES, 6));

        FileAccess.write(root.resolve("tuft.hair"), HairFile.encode(Hairball.grow(800, 1)));
        write("hair", projectOf(ModelSource.of(root.resolve("tuft.hair"))), LOCAL.with(Setting.SAMPLES, 2));

        Light intoCorner = Light.spot(new Vec3(0, 1.6, 0), new Vec3(0.9, -1.3, -0.9), 30, 0.15, 0.3);
        write("corner", projectOf(tray()).withPreview(Lighting.of(intoCorner)), LOCAL);
    }

    private static Project projectOf(ModelSource model) {
        return Project.create(model, Scenes.load(model).scene(), List.of(), List.of(Light.Type.SPOT));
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
        FileAccess.write(root.resolve(name), GlbWriter.encode(Model.of(meshes.toList())));
        return ModelSource.of(root.resolve(name));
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
