package afterglow.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import afterglow.base.InputException;
import afterglow.formats.SkyFile;
import afterglow.formats.UpAxis;
import afterglow.measure.PointLayout;
import afterglow.scenario.Aim;
import afterglow.scenario.Cone;
import afterglow.scenario.LightGroup;
import afterglow.scenario.Region;
import afterglow.scenario.Scenario;
import afterglow.scene.Bounds;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Role;
import afterglow.scene.Scattering;
import afterglow.scene.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
    @TempDir
    Path folder;

    private static Project elaborate(Path folder) {
        ModelSource model = new ModelSource(
                folder.resolve("art/room.obj"),
                UpAxis.Z,
                folder.resolve("all.png"),
                Map.of(
                        "Wall",
                        new MeshEdit(
                                Vec3.X,
                                folder.resolve("art/wall.png"),
                                false,
                                new Scattering.Subsurface(Vec3.ONE, 0.3, 1.2),
                                true,
                                MeshEdit.Sides.BOTH,
                                0.25,
                                Role.DECAL,
                                false)),
                "Run");
        var scenario = new Scenario(List.of(
                LightGroup.of(
                        "Torches",
                        Light.Type.SPOT,
                        new Region.Inside(39.37, new Region.Box(Vec3.X, Vec3.ONE)),
                        Aim.LEVEL),
                new LightGroup(
                        "Sun",
                        2,
                        Light.Type.DIRECTIONAL,
                        new Region.Shell(Vec3.Y, 1, 2, -30),
                        Aim.at(Vec3.Z),
                        Cone.DEFAULT,
                        Extent.NONE,
                        Vec3.ONE,
                        0,
                        1),
                new LightGroup(
                        "Lamps",
                        0.1,
                        Light.Type.SPOT,
                        new Region.Disc(Vec3.X, Vec3.Y, 1 / 3.0),
                        new Aim(Aim.Mode.DIRECTION, Vec3.X),
                        new Cone(5, 9, 0.1),
                        Extent.NONE,
                        Vec3.Z,
                        0.5,
                        3),
                LightGroup.of("Sky", Light.Type.POINT, new Region.Box(Vec3.ZERO, Vec3.ONE), Aim.SURFACE)
                        .withType(
                                Light.Type.ENVIRONMENT,
                                new Extent.Surroundings(SkyFile.environment(folder.resolve("sky.hdr")), 0)),
                LightGroup.of("Bulbs", Light.Type.POINT, new Region.Box(Vec3.ZERO, Vec3.ONE), Aim.SURFACE)));
        var points = new PointLayout(
                PointLayout.Placement.HULL,
                List.of(new PointLayout.Placed(Vec3.ONE, Vec3.Y, false)),
                List.of(new PointLayout.Dab(Vec3.X, 0.5, -1)));
        Light spot = Light.spot(Vec3.ONE, new Vec3(1, 2, 3), 7, 0.1, 0.2);
        Bounds bounds = new Bounds(Vec3.ZERO, Vec3.X);
        Lighting preview = new Lighting(Arrays.stream(Light.Type.values())
                .map(type -> spot.convertedTo(type, bounds))
                .toList());
        return new Project(
                model,
                new Recipe(
                        Preset.DRAFT.settings().with(Setting.LAMBDA, 1e-5).with(Setting.MULTI_CHANNEL, 1),
                        scenario,
                        points),
                preview);
    }

    @Test
    void everythingSurvivesSavingAndMovingTheFolder() throws IOException {
        ProjectFile.write(folder.resolve("a/p.afterglow"), elaborate(folder.resolve("a")));
        Files.move(folder.resolve("a"), folder.resolve("b"));

        assertThat(ProjectFile.read(folder.resolve("b/p.afterglow"))).isEqualTo(elaborate(folder.resolve("b")));
        assertThat(folder.resolve("b/p.afterglow")).content().contains("\"file\": \"art/room.obj\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 2      | "version": 999     | newer Afterglow
            "resolution": 256 | "resolutoin": 256  | bake.resolutoin is not known. Did you mean "resolution"?
            "resolution": 256 | "resolution": 3    | nearest valid value is 16
            "samples": 32     | "samples": 2.5     | a whole number
            "hull"            | "skin"             | one of surface, hull
            "hull"            | "hul"              | points.placement is "hul". It must be one of surface, hull. The nearest is "hull"
            afterglow-project | something          | is not an Afterglow project
            """)
    void aWrongProjectNamesThePlaceAndTheRemedy(String right, String wrong, String message) throws IOException {
        Path file = folder.resolve("p.afterglow");
        ProjectFile.write(file, elaborate(folder));
        Files.writeString(file, Files.readString(file).replace(right, wrong));

        assertThatThrownBy(() -> ProjectFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("p.afterglow")
                .hasMessageContaining(message);
    }

    @Test
    void thePaperPresetIsThePublishedMethod() {
        assertThat(Preset.PAPER.settings().values())
                .containsAllEntriesOf(Map.of(
                        Setting.LIGHTS,
                        128.0,
                        Setting.POINTS,
                        256.0,
                        Setting.SUPERSAMPLING,
                        8.0,
                        Setting.LAMBDA,
                        0.01));
    }
}
