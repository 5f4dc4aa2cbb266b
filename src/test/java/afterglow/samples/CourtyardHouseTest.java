package afterglow.samples;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.asset.Asset;
import afterglow.base.Rng;
import afterglow.formats.FileAccess;
import afterglow.formats.gltf.GlbWriter;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.scenario.DefaultGroups;
import afterglow.scenario.Region;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.trace.SurfaceSampler;
import afterglow.trace.TraceScene;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CourtyardHouseTest {
    private static final Region.Shell DIRECTIONS = new Region.Shell(Vec3.ZERO, 1, 1, -90);

    private static Project project;
    private static Asset asset;

    @BeforeAll
    static void install(@TempDir Path folder) {
        CommandRun.succeed("sample courtyard-house -o", folder);
        project = ProjectFile.read(folder.resolve("courtyard-house.afterglow"));
        asset = Scenes.load(project.model());
    }

    private static boolean meetsABack(Vec3 from, Vec3 direction) {
        return !asset.scene().pick(from, direction).equals(asset.scene().pickVisible(from, direction));
    }

    /** It stays put where that would be so near the face that rounding could carry it through. */
    private static Vec3 halfwayToAFace(Vec3 from, Vec3 direction) {
        return asset.scene()
                .pick(from, direction)
                .map(TraceScene.Pick::point)
                .filter(hit -> from.minus(hit.position()).dot(hit.normal()) > 0.1)
                .map(hit -> from.plus(hit.position()).times(0.5))
                .orElse(from);
    }

    @Test
    void theSeedAloneDecidesTheModel() {
        byte[] installed = FileAccess.read(project.model().file());

        assertThat(GlbWriter.encode(CourtyardHouse.build(1))).isEqualTo(installed);
        assertThat(GlbWriter.encode(CourtyardHouse.build(2))).isNotEqualTo(installed);
    }

    @Test
    void itNeedsNoMendingAndIsLitFromInside() {
        assertThat(asset.findings()).isEmpty();
        assertThat(project.recipe().scenario().inside()).isPresent();
        assertThat(DefaultGroups.suiting(asset.scene()).inside()).isPresent();
    }

    /** A ray can slip through where the edges of two faces meet, but no more often than that. */
    @Test
    void aRandomWalkThroughTheAirFindsNoHole() {
        var rng = new Rng(1);
        int backs = 0;
        for (int walk = 0; walk < 2000; walk++) {
            Vec3 at = List.of(new Vec3(0, 1.7, 8), new Vec3(8, 1.7, 8), new Vec3(0, 5.6, -8), new Vec3(0, 3, 0))
                    .get(walk % 4)
                    .turned(Vec3.Y, Math.PI / 2 * (walk / 4 % 4));
            for (int step = 0; step < 20; step++) {
                Vec3 direction = DIRECTIONS.draw(rng);
                backs += meetsABack(at, direction) ? 1 : 0;
                at = halfwayToAFace(at, direction);
            }
        }

        assertThat(backs).isLessThan(5);
    }

    @Test
    void hardlyAnyOfItsSurfaceIsBuried() {
        var rng = new Rng(1);
        var surface = new SurfaceSampler(asset.scene());

        long buried = Stream.generate(() -> surface.next(rng))
                .limit(10_000)
                .filter(point -> meetsABack(point.position().plus(point.normal().times(0.002)), point.normal()))
                .count();

        assertThat(buried).isLessThan(50);
    }
}
