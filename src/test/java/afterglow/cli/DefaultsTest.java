package afterglow.cli;

import static afterglow.testing.CommandRun.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.BakeFolder;
import afterglow.formats.Json;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.project.Setting;
import afterglow.project.Settings;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Objs;
import afterglow.testing.Scenes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultsTest {
    private static final String QUICK = "--samples 1 --lights 8 --points 16 --supersampling 1 --basis 4 --no-cache";

    @TempDir
    Path folder;

    private Path project() {
        return folder.resolve("p.afterglow");
    }

    /** 4 x 5 m, in millimetres. */
    private Path room() {
        return Objs.write(folder.resolve("room.obj"), Objs.box("Room", Vec3.ZERO, new Vec3(4000, 2600, 5000), true));
    }

    private int bakedResolution() {
        return BakeFolder.beside(project()).read().coverage().resolution();
    }

    @Test
    void aClosedRoomGetsLightsInsideUnlessAScenarioIsNamed() {
        assertThat(succeed("new", room(), "-o", project()).err()).contains("inside the model", "a metre is 1000");
        assertThat(ProjectFile.read(project()).recipe().scenario().groups())
                .extracting(LightGroup::region)
                .containsExactly(new Region.Inside(1000, null), new Region.Inside(1000, null));

        succeed("new", room(), "-o", project(), "--force --scenario spot");
        assertThat(ProjectFile.read(project()).recipe().scenario().groups())
                .singleElement()
                .matches(group -> group.region() instanceof Region.Shell);
    }

    @Test
    void aPropHasNoInside() {
        Path crate = Objs.write(folder.resolve("crate.obj"), Objs.box("Crate", Vec3.ZERO, Vec3.ONE, false));

        CommandRun run = CommandRun.of("new", crate, "-o", project(), "--scenario inside");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("no free space");
    }

    @Test
    void texelsPerMetreSetTheResolutionInTheModelsOwnUnit() {
        succeed("new", room(), "-o", project(), "--texels-per-metre 20 --package-version 2");
        Settings settings = ProjectFile.read(project()).recipe().settings();

        // 87 square metres at 400 texels each fill a square of 186.
        assertThat(settings.whole(Setting.RESOLUTION)).isBetween(192, 240);
        assertThat(settings.whole(Setting.PACKAGE_VERSION)).isEqualTo(2);

        assertThat(succeed("bake", project(), "--preset paper --texels-per-metre 10", QUICK)
                        .err())
                .contains("texels per metre");
        assertThat(bakedResolution()).isBetween(96, 128);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--texels-per-metre 0 | above 0",
                "--texels-per-metre NaN | above 0",
                "--texels-per-metre 5 --resolution 64 | one of them",
                "--texels-per-metre 5000 | do not fit the largest lightmap"
            })
    void aWrongDensityIsRefused(String flags, String message) {
        succeed("new", room(), "-o", project());

        CommandRun run = CommandRun.of("bake", project(), flags);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aPresetTakesALargerLightmapButAGivenResolutionIsRefused() {
        String tiles = IntStream.range(0, 8000)
                .mapToObj(i -> new Vec3(i % 100, 0, Math.floorDiv(i, 100)))
                .map(at -> Objs.polygon("Tiles", List.of(at, at.plus(Vec3.Z.times(0.9)), at.plus(Vec3.X.times(0.9))))
                        .replace("o Tiles\n", ""))
                .collect(Collectors.joining());
        succeed(
                "new",
                Objs.write(folder.resolve("tiles.obj"), tiles + Objs.box("Block", Vec3.Y, Vec3.ONE.times(20), false)),
                "-o",
                project());

        assertThat(succeed("bake", project(), "--preset draft", QUICK).err())
                .contains("not the preset's 256", "8,006 charts");
        assertThat(bakedResolution()).isGreaterThan(256);
        assertThat(CommandRun.of("bake", project(), "--preset draft --resolution 256", QUICK)
                        .err())
                .contains("charts do not fit");
    }

    @Test
    void aTexelScaleIsPartOfTheModelsKeyAndOfAFarmsJob() {
        Path file = Scenes.writeCornell(folder);
        Project plain = ProjectFile.read(file);
        Project scaled = plain.withModel(plain.model()
                .withEdit("Short block", plain.model().edit("Short block").withTexelScale(2)));
        ProjectFile.write(file, scaled);
        assertThat(Scenes.load(scaled.model()).key())
                .isNotEqualTo(Scenes.load(plain.model()).key());

        Path job = folder.resolve("job");
        succeed("farm plan", file, "-o", job, "--tasks 1");
        succeed("farm run", job, "shade 0");
        succeed("farm run", job, "trace 0");
        succeed("farm run", job, "merge");

        assertThat(BakeFolder.beside(file).read().changes(Scenes.load(scaled.model()), scaled.recipe()))
                .isEmpty();
    }

    @Test
    void aProjectOfVersion1KeepsItsMethodAndItsPackageWhenSavedAgain() {
        Project released = ProjectFile.read(Path.of("src/test/resources/released/version-2/box.afterglow"));
        ProjectFile.write(project(), released);

        assertThat(Json.read(project()).get("version").number()).isEqualTo(2);
        assertThat(ProjectFile.read(project())).isEqualTo(released);
        assertThat(released.recipe().settings().whole(Setting.PACKAGE_VERSION)).isEqualTo(2);
        assertThat(released.recipe().settings().whole(Setting.LINKS)).isZero();
    }
}
