package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.bake.BakeListener;
import afterglow.bake.Baker;
import afterglow.bake.file.BakeFolder;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.export.PackageWriter;
import afterglow.formats.Exr;
import afterglow.formats.SkyFile;
import afterglow.formats.UpAxis;
import afterglow.formats.model.ModelImporter;
import afterglow.measure.MeasurementPoints;
import afterglow.project.ModelSource;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.project.Setting;
import afterglow.scene.Bounds;
import afterglow.scene.Emission;
import afterglow.scene.Environment;
import afterglow.scene.Extent;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Sky;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.SharedModels;
import afterglow.testing.Tracer;
import afterglow.transfer.TexelFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendedLightsTest {
    private static final Vec3 ALBEDO = new Vec3(0.8, 0.5, 0.2);
    /** From a point to a parallel square of side 2 at distance 1. */
    private static final double FORM_FACTOR = 4 / Math.PI * Math.atan(Math.sqrt(0.5)) * Math.sqrt(0.5);

    private static final Mesh PATCH =
            Shapes.quad("Patch", new Vec3(-0.005, 1, -0.005), new Vec3(0.01, 0, 0), new Vec3(0, 0, 0.01), Vec3.ZERO);

    private static Vec3 mean(Lightmap lightmap) {
        int texels = lightmap.coverage().texelCount();
        return IntStream.range(0, texels)
                .mapToObj(texel -> Vec3.at(lightmap.rgb(), texel))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / texels);
    }

    /** The Monte Carlo irradiance at the origin, over pi. */
    private static Vec3 sampled(Light light, Vec3 normal) {
        Emitter emitter = Emitter.of(light, new Bounds(Vec3.ONE.times(-1), Vec3.ONE), false);
        var sample = new LightSample();
        var rng = new Rng(1);
        Vec3 sum = Vec3.ZERO;
        for (int i = 0; i < 100_000; i++) {
            if (emitter.sample(new SurfaceHit(), rng.nextFloat(), rng.nextFloat(), sample)) {
                sum = sum.plus(new Vec3(sample.red, sample.green, sample.blue)
                        .times(Math.max(
                                0, sample.towards.dot((float) normal.x(), (float) normal.y(), (float) normal.z()))));
            }
        }
        return sum.times(1e-5 / Math.PI);
    }

    private static Vec3 measured(Light light, Vec3 normal) {
        var points = new MeasurementPoints(List.of(new SurfacePoint(Vec3.ZERO, normal, Vec3.ONE)), 1, 0, false);
        return Vec3.at(points.directVector(Lighting.of(light), Scenes.traceable(Scenes.floor(ALBEDO))), 0);
    }

    @Test
    void anAreaLightGivesItsFormFactorAndItsPiecesNearlyDo() {
        Light panel = Light.area(Vec3.Y, Vec3.Y.times(-1), 4, new Extent.Rectangle(2, 2));

        assertThat(sampled(panel, Vec3.Y).x()).isCloseTo(FORM_FACTOR, withinPercentage(1));
        assertThat(measured(panel, Vec3.Y).x()).isCloseTo(FORM_FACTOR, withinPercentage(4));
        assertThat(sampled(panel.withPose(Vec3.Y, Vec3.Y), Vec3.Y)).isEqualTo(Vec3.ZERO);
    }

    @ParameterizedTest
    @EnumSource
    void anEvenSkyLightsAFloorThatLightsAPatch(Tracer tracer) {
        float[] rgb = new float[3 * 32];
        IntStream.range(0, 32).forEach(pixel -> new Vec3(1, 2, 3).store(rgb, pixel));
        Light sky = Light.environment(new Environment(null, () -> new Sky(8, 4, rgb)), 1, 2)
                .withColor(new Vec3(1, 1, 0.5));

        Lightmap lightmap = tracer.trace(
                Model.of(List.of(PATCH, Scenes.floor(ALBEDO).withReceivesLightmap(false))), 16, Lighting.of(sky), 1024);

        Vec3 expected = ALBEDO.times(new Vec3(2, 4, 3)).times(FORM_FACTOR);
        assertThat(mean(lightmap).distance(expected)).isLessThan(0.02 * expected.length());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "env_venice_sunset/venice_sunset_1k.hdr",
                "env_studio_small_03/studio_small_03_1k.hdr",
                "env_kerner_exr/KernerEnvLatLong.exr"
            })
    void anEnvironmentsSunsStandInForItFromEverySide(String file) {
        Light sky = Light.environment(SkyFile.environment(SharedModels.path(file)), 0.7, 1);
        List<Vec3> normals = List.of(Vec3.X, Vec3.Y, Vec3.Z, Vec3.X.times(-1), Vec3.Z.times(-1));
        double brightest = normals.stream()
                .mapToDouble(normal -> sampled(sky, normal).length())
                .max()
                .orElseThrow();

        assertThat(normals)
                .allSatisfy(normal -> assertThat(measured(sky, normal).distance(sampled(sky, normal)))
                        .isLessThan(0.1 * brightest));
    }

    @Test
    void theMiddleOfAnImageIsAtMinusZAndTurnsCounterClockwise() {
        float[] rgb = new float[3 * 33 * 17];
        Vec3.ONE.store(rgb, 8 * 33 + 16);
        var spot = new Environment(null, () -> new Sky(33, 17, rgb));

        assertThat(sampled(Light.environment(spot, 0, 1), Vec3.Z.times(-1)).x()).isGreaterThan(0.01);
        assertThat(sampled(Light.environment(spot, Math.PI / 2, 1), Vec3.X.times(-1))
                        .x())
                .isGreaterThan(0.01);
    }

    @Test
    void aGlowingFloorLightsAPatchByItsFormFactor() {
        Mesh floor = Scenes.floor(Vec3.ZERO).withReceivesLightmap(false);
        Model model = Model.of(List.of(
                PATCH, floor.withMaterial(floor.material().withEmission(new Emission(new Vec3(3, 2, 1), null)))));

        Lightmap lightmap = ReferenceTracer.of(model, 16, Scenes.WORKERS).traceEmission(256, 1, Progress.NONE);

        assertThat(mean(lightmap).distance(new Vec3(3, 2, 1).times(FORM_FACTOR)))
                .isLessThan(0.02);
    }

    @Test
    @Tag("slow")
    void aGltfLampBringsItsLightsAndItsGlowIsExported(@TempDir Path folder) {
        ModelSource lamp = ModelSource.of(SharedModels.path("lights_punctual_lamp/LightsPunctualLamp.gltf"));
        Asset asset = Scenes.load(lamp);
        Project project = Project.create(lamp, asset.scene(), asset.lights(), List.of(Light.Type.POINT));
        Recipe recipe = project.recipe()
                .withSettings(Scenes.TINY.with(Setting.RESOLUTION, 256).with(Setting.SAMPLES, 4));

        new BakeFolder(folder)
                .write(new Baker(Scenes.WORKERS).bake(asset, recipe, new BakeFolder(folder), false, BakeListener.NONE));
        new PackageWriter(new BakeFolder(folder).read(), 4, TexelFormat.HALF)
                .write(folder, Scenes.WORKERS, Progress.NONE);

        assertThat(project.preview().lights())
                .hasSize(5)
                .allMatch(light -> light.type() == Light.Type.POINT && light.intensity() > 0);
        assertThat(Scenes.relativeDifference(
                        Exr.read(folder.resolve("emission.exr")).rgba(),
                        new BakeFolder(folder).read().emission().toRgba()))
                .isLessThan(0.001);
        assertThat(ModelImporter.read(folder.resolve("asset.glb"), UpAxis.Y, _ -> {})
                        .meshes())
                .anyMatch(mesh -> mesh.material().emission().texture() != null);
    }
}
