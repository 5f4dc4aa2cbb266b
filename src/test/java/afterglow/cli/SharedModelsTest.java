package afterglow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.LightingFile;
import afterglow.formats.SkyFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Srgb;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.testing.Tracer;
import afterglow.viewport.Camera;
import afterglow.viewport.Frame;
import afterglow.viewport.Pane;
import afterglow.viewport.View;
import afterglow.viewport.Viewport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes every public model and environment from import to export. The pictures stay in target/shared-models. */
@Tag("slow")
class SharedModelsTest {
    private static final Path PICTURES = Path.of("target", "shared-models");

    @TempDir
    Path folder;

    static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(SharedModels.path(""))) {
            return all.filter(file ->
                            ModelImporter.isModel(file) || SkyFile.EXTENSIONS.contains(FileAccess.extension(file)))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void importsBakesRendersAndExports(Path file) {
        Path project = folder.resolve("p.afterglow");
        if (!ModelImporter.isModel(file)) {
            CommandRun.succeed(
                    "new",
                    SharedModels.path("spot/spot_triangulated.obj"),
                    "--scenario environment --environment",
                    file,
                    "-o",
                    project);
        } else if (file.endsWith("viking_room.obj")) {
            CommandRun.succeed("new", file, "--up z --texture", file.resolveSibling("viking_room.png"), "-o", project);
        } else {
            CommandRun.succeed("new", file, "-o", project);
        }
        int resolution = file.getParent().endsWith("hotel_room_meshopt") ? 512 : 192;
        CommandRun.succeed("bake", project, "--preset draft --samples 8 --lights 32 --resolution", resolution);
        Project made = ProjectFile.read(project);
        Model imported = Scenes.load(made.model()).model();
        LightingFile.write(folder.resolve("a.json"), made.preview());
        CommandRun.succeed("relight", project, folder.resolve("a.json"), "-o", folder);
        CommandRun.succeed(
                "render",
                project,
                folder.resolve("a.json"),
                "--width 384 --height 288 -o",
                PICTURES.resolve(FileAccess.name(file) + ".png"));
        CommandRun.succeed("export", project, "-o", folder.resolve("out"));

        float[] lightmap = Exr.read(folder.resolve("a.exr")).rgba();
        assertThat(IntStream.range(0, lightmap.length).allMatch(i -> Float.isFinite(lightmap[i])))
                .isTrue();
        Model exported = ModelImporter.read(folder.resolve("out/asset.glb"), UpAxis.Y, _ -> {});
        assertThat(exported.triangleCount()).isEqualTo(imported.triangleCount());
        assertThat(exported.bounds()).isEqualTo(imported.bounds());
        assertThat(exported.meshes()).allMatch(mesh -> mesh.lightmapUvs() != null);
        assertThat(imageCount(exported)).isEqualTo(imageCount(imported));
    }

    private static long imageCount(Model model) {
        return model.meshes().stream()
                .map(Mesh::material)
                .mapToLong(material -> material.textures().count()
                        + material.finish().textures().count())
                .sum();
    }

    @Test
    void whatIsNotSupportedIsNamed() {
        assertThat(CommandRun.succeed("check", SharedModels.path("multi_uv_test/MultiUVTest.glb"))
                        .out())
                .contains("other UVs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lights_punctual_lamp/LightsPunctualLamp.gltf", "alpha_blend_mode_test/AlphaBlendModeTest.glb"})
    void transmissionAndBlendingLetLightThrough(String file) {
        assertThat(Scenes.load(ModelSource.of(SharedModels.path(file))).model().hasGlass())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "fbx"})
    void theTableGivesTheSameLightFromEveryFormat(String extension) {
        float[] expected = bouncedLight("gltf.glb");

        assertThat(expected).isNotEqualTo(new float[expected.length]);
        assertThat(Scenes.relativeDifference(bouncedLight(extension), expected)).isLessThan(0.05);
    }

    /** The atlases differ, so the light is compared in a picture, summed over blocks of pixels. */
    private static float[] bouncedLight(String extension) {
        Model model = Unwrapper.unwrap(
                Scenes.load(ModelSource.of(SharedModels.path("kaykit_table/table_long_decorated_A." + extension)))
                        .model(),
                768,
                _ -> {},
                Progress.NONE);
        Lighting lighting = Lighting.of(Light.point(new Vec3(2, 4, 1), 150));
        Pane pane = Pane.unbaked(View.REFERENCE_INDIRECT, model)
                .withReference(Tracer.REFERENCE.trace(model, 768, lighting, 32));
        int[] pixels = Viewport.renderOnce(
                        Frame.of(256, 256, new Camera(Vec3.Y, 0.6, 0.5, 5), lighting, pane, Frame.Look.DEFAULT))
                .argb();
        float[] blocks = new float[3 * 16 * 16];
        for (int i = 0; i < 3 * pixels.length; i++) {
            blocks[3 * (i / 3 / 256 / 16 * 16 + i / 3 % 256 / 16) + i % 3] +=
                    Srgb.byteToLinear((byte) (pixels[i / 3] >> (8 * (i % 3))));
        }
        return blocks;
    }
}
