package afterglow.cli;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.base.UnavailableException;
import afterglow.formats.Images;
import afterglow.formats.LightingFile;
import afterglow.project.ProjectFile;
import afterglow.project.Shot;
import afterglow.project.Views;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.viewport.Viewport;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
    @TempDir
    static Path folder;

    private static Path project;
    private static Path lighting;

    @BeforeAll
    static void bake() {
        try {
            Viewport.deviceName();
        } catch (UnavailableException e) {
            SharedModels.skipOrFailInCi(e.getMessage());
        }
        project = Scenes.writeCornell(folder);
        lighting = folder.resolve("lighting.json");
        LightingFile.write(lighting, Scenes.cornell().preview());
        succeed("bake", project, "--samples 1");
    }

    @ParameterizedTest
    @CsvSource({"'-9,1.6,0', 0", "'9,1.6,0', 1"})
    void anEyeInsideTheBoxSeesTheWallThatItLooksAt(String look, int strongestChannel) {
        Path picture = folder.resolve("picture.png");

        succeed(
                "render",
                project,
                lighting,
                "-o",
                picture,
                "--view material --width 1 --height 1 --eye 0,1.6,0 --look " + look);

        byte[] pixel = Images.readTexture(picture).rgba();
        assertThat(Byte.toUnsignedInt(pixel[strongestChannel]))
                .isGreaterThan(30 + Byte.toUnsignedInt(pixel[1 - strongestChannel]));
    }

    @ParameterizedTest
    @CsvSource({"--camera saved, 0", "--camera Green, 1", "'--eye 0,1.6,0 --look 9,1.6,0', 1"})
    void theProjectsCamerasCanBeUsed(String options, int strongestChannel, @TempDir Path own) {
        Vec3 eye = new Vec3(0, 1.6, 0);
        Path viewed = own.resolve("viewed.afterglow");
        ProjectFile.write(
                viewed,
                ProjectFile.read(project)
                        .withViews(Views.NONE
                                .withCamera(new Shot(eye, eye.minus(Vec3.X), 60, 0, Double.POSITIVE_INFINITY))
                                .with("Green", new Shot(eye, eye.plus(Vec3.X), 60, 0, 1.9))));
        BakeFolder.beside(viewed).write(BakeFolder.beside(project).read());

        succeed(
                "render",
                viewed,
                lighting,
                "-o",
                own.resolve("picture.png"),
                ("--view material --width 1 --height 1 " + options).strip());

        byte[] pixel = Images.readTexture(own.resolve("picture.png")).rgba();
        assertThat(Byte.toUnsignedInt(pixel[strongestChannel]))
                .isGreaterThan(30 + Byte.toUnsignedInt(pixel[1 - strongestChannel]));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--eye 1,2 | three numbers",
                "--eye 1,2,NaN | three numbers",
                "--look 1,2,3 | needs --eye",
                "--camera Door | no view named",
                "--camera Door --eye 1,2,3 | Leave out --eye",
                "--eye 1,2,3 --look 1,2,3 | the place that it looks at"
            })
    void aWrongPlaceIsRefusedWithItsCause(String options, String cause) {
        CommandRun run = CommandRun.of("render", project, lighting, "-o", folder.resolve("refused.png"), options);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
