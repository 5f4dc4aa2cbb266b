package afterglow.export;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.bake.file.Bake;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.formats.Exr;
import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import afterglow.formats.LightingFile;
import afterglow.project.Project;
import afterglow.project.ProjectFile;
import afterglow.receiver.AirPoint;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.testing.CommandRun;
import afterglow.testing.Scenes;
import afterglow.trace.TraceScene;
import afterglow.transfer.Probes;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as released versions wrote them. They are never written again: every later version has to open them. */
class ReleasedFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = {"version-1", "version-2", "version-3", "version-3-scene", "version-3-probes", "version-4"})
    void aProjectItsBakeAndItsPackageStillGiveTheSameLight(String version, @TempDir Path scratch) {
        Path folder = Path.of("src/test/resources/released", version);
        Project project = ProjectFile.read(folder.resolve("box.afterglow"));
        Bake bake = new BakeFolder(folder.resolve("baked")).read();
        float[] then =
                Packages.onSurfaceOnly(Exr.read(folder.resolve("lighting.exr")).rgba());
        Lighting lighting = LightingFile.read(folder.resolve("lighting.json"));

        assertThat(bake.changes(Scenes.load(project.model()), project.recipe())).isEmpty();
        assertThat(Scenes.relativeDifference(Packages.lightOnSurface(bake, lighting, bake.basisSize()), then))
                .isLessThan(1e-4);

        Bake opened = Packages.open(folder.resolve("package"), scratch);
        assertThat(Scenes.relativeDifference(Packages.lightOnSurface(opened, lighting, opened.basisSize()), then))
                .isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--preset draft", "--preset production"})
    void aStoredProjectStillExportsVersion2AfterANewBake(String preset, @TempDir Path scratch) {
        for (String name : List.of("box.afterglow", "box.glb")) {
            FileAccess.write(
                    scratch.resolve(name), FileAccess.read(Path.of("src/test/resources/released/version-2", name)));
        }
        CommandRun.succeed(
                "bake",
                scratch.resolve("box.afterglow"),
                (preset + " --resolution 32 --samples 4 --lights 16 --basis 4").strip());
        CommandRun.succeed("export", scratch.resolve("box.afterglow"), "-o", scratch.resolve("out"));

        assertThat(Json.read(scratch.resolve("out/manifest.json"))
                        .get("version")
                        .number())
                .isEqualTo(2);
    }

    @Test
    void probesStillGiveTheLightOfTheirTestVector(@TempDir Path scratch) {
        Path folder = Path.of("src/test/resources/released/version-3-probes");
        JsonValue vector = Json.read(folder.resolve("package/test-vector.json"));
        var lighting =
                new Lighting(vector.get("lighting").get("lights").list(light -> LightingFile.readLight(light, folder)));
        List<JsonValue> lookups = vector.get("probes").get("lookups").list(lookup -> lookup);

        for (Bake bake : List.of(
                new BakeFolder(folder.resolve("baked")).read(), Packages.open(folder.resolve("package"), scratch))) {
            float[] direct =
                    bake.transfer().points().directVector(lighting, new TraceScene(bake.model(), Progress.NONE));
            Probes.Lit lit = bake.transfer().lightProbes(direct).orElseThrow();
            assertThat(lookups).isNotEmpty().allSatisfy(lookup -> {
                Vec3 then = lookup.get("light").vector();
                Vec3 now = lit.lightAt(new AirPoint(
                        lookup.get("position").vector(), lookup.get("normal").vector()));
                assertThat(now.distance(then)).isLessThanOrEqualTo(0.002 * then.length());
            });
        }
    }

    @Test
    void aRuntimeWrittenForVersion1GivesItsLight() {
        Path folder = Path.of("src/test/resources/released/version-1");
        float[] relit =
                PlainRuntime.relight(folder.resolve("package"), LightingFile.read(folder.resolve("lighting.json")));
        assertThat(Scenes.relativeDifference(
                        relit,
                        Packages.onSurfaceOnly(
                                Exr.read(folder.resolve("lighting.exr")).rgba())))
                .isLessThan(0.002);
    }

    @Test
    void aBakeOfVersion1StillExportsAsVersion1(@TempDir Path scratch) {
        Path folder = Path.of("src/test/resources/released/version-1");
        Bake bake = new BakeFolder(folder.resolve("baked")).read();

        Packages.export(bake, bake.basisSize(), TexelFormat.HALF, scratch);

        assertThat(Json.read(scratch.resolve("manifest.json")).get("version").number())
                .isEqualTo(1);
        assertThat(Manifest.read(Json.read(scratch.resolve("manifest.json"))))
                .isEqualTo(Manifest.read(Json.read(folder.resolve("package/manifest.json"))));
        for (String name : List.of("basis_00.exr", "basis_01.exr", "matrices.bin", "points.bin")) {
            assertThat(scratch.resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("package").resolve(name));
        }
    }
}
