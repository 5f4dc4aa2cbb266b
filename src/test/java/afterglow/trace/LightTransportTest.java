package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.asset.Asset;
import afterglow.atlas.Lightmap;
import afterglow.atlas.Unwrapper;
import afterglow.bake.Baker;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.judge.BlockError;
import afterglow.project.Project;
import afterglow.project.Recipe;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LightTransportTest {
    private static final Vec3 ALBEDO = new Vec3(0.8, 0.5, 0.2);
    /** a / (1 - a). */
    private static final Vec3 BOUNCED = new Vec3(4, 1, 0.25);

    @ParameterizedTest
    @EnumSource
    void insideASphereTheBouncesSumToAGeometricSeries(Tracer tracer) {
        for (double radius : new double[] {1e-3, 1, 1e3}) {
            // An irradiance of pi everywhere, which is 1 in the lightmap's units.
            Lighting bulb = Lighting.of(Light.point(Vec3.ZERO, Math.PI * radius * radius));
            assertMean(
                    tracer.trace(Model.of(List.of(Shapes.hollowSphere(radius, 64, ALBEDO))), 32, bulb, 256),
                    BOUNCED,
                    1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void lightsAddUpWithTheirColoursInEveryLighting(Tracer tracer) {
        // More lights than one vector holds, so that both halves of a cell's row are used.
        List<Lighting> lightings = IntStream.range(1, 41)
                .mapToObj(i -> Lighting.of(
                        Light.point(Vec3.ZERO, Math.PI * i).withColor(Vec3.X),
                        Light.point(Vec3.ZERO, Math.PI).withColor(new Vec3(0, 1, 2))))
                .toList();

        List<Lightmap> lightmaps =
                tracer.trace(Model.of(List.of(Shapes.hollowSphere(1, 48, ALBEDO))), 16, lightings, 128, Scenes.WORKERS);

        for (int i = 0; i < lightings.size(); i++) {
            assertMean(lightmaps.get(i), BOUNCED.times(new Vec3(i + 1, 1, 2)), 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSunlitFloorLightsAPatchAboveItByTheFormFactorFromEitherSide(Tracer tracer) {
        Mesh patch = Shapes.quad(
                "Patch", new Vec3(-0.005, 1, -0.005), new Vec3(0.01, 0, 0), new Vec3(0, 0, 0.01), Vec3.ZERO);
        Mesh upsideDown = Shapes.quad("Floor", new Vec3(-1, 0, -1), new Vec3(2, 0, 0), new Vec3(0, 0, 2), ALBEDO);
        // From a point to a parallel square of side 2 at distance 1: four times that to a quadrant.
        double formFactor = 4 / Math.PI * Math.atan(Math.sqrt(0.5)) * Math.sqrt(0.5);
        for (Mesh floor : List.of(Scenes.floor(ALBEDO), upsideDown)) {
            Model model = Model.of(List.of(patch, floor.withReceivesLightmap(false)));
            Lightmap lightmap = tracer.trace(model, 16, Lighting.of(Light.directional(new Vec3(0, -3, 4), 5)), 256);
            assertMean(lightmap, ALBEDO.times(5 * 0.6 / Math.PI * formFactor), 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aClosedRoomLitFromOutsideIsBlack(Tracer tracer) {
        List<Mesh> meshes =
                new ArrayList<>(Scenes.load(Scenes.cornell().model()).model().meshes());
        meshes.add(Shapes.quad("Door", new Vec3(1, 0, 1), new Vec3(-2, 0, 0), new Vec3(0, 2, 0), ALBEDO)
                .withLightmapUvs(null));
        Model room = Unwrapper.unwrap(Model.of(meshes), 64, _ -> {}, Progress.NONE);

        Lightmap lightmap = tracer.trace(
                room, 64, Lighting.of(Light.point(new Vec3(3, 4, 2), 1e4), Light.directional(Vec3.ONE, 100)), 64);

        assertThat(lightmap.rgb()).containsOnly(0);
    }

    @ParameterizedTest
    @EnumSource
    void theResultDoesNotDependOnTheThreads(Tracer tracer) {
        Model model = Scenes.cornellBake().model();
        List<Lighting> lightings = List.of(Scenes.cornell().preview());

        float[] alone = tracer.trace(model, 64, lightings, 16, new Workers(1))
                .getFirst()
                .rgb();

        assertThat(tracer.trace(model, 64, lightings, 16, new Workers(5))
                        .getFirst()
                        .rgb())
                .isEqualTo(alone);
        assertThat(IntStream.range(0, alone.length).filter(i -> alone[i] > 0).count())
                .isGreaterThan(alone.length / 2);
    }

    @Test
    @Tag("slow")
    void theTracersAgreeOnTheVikingRoom() {
        Asset asset = Scenes.load(Scenes.vikingRoom());
        Model model = Unwrapper.unwrap(asset.model(), 256, _ -> {}, Progress.NONE);
        Recipe recipe = Project.create(Scenes.vikingRoom(), asset.scene(), List.of(), List.of(Light.Type.SPOT))
                .recipe();
        List<Lighting> lightings = Baker.trainingLightings(asset, recipe).subList(0, 3);

        List<Lightmap> fast = Tracer.MANY_LIGHT.trace(model, 256, lightings, 256, Scenes.WORKERS);
        List<Lightmap> plain = Tracer.REFERENCE.trace(model, 256, lightings, 256, Scenes.WORKERS);

        // Blocks of 16 stand in for the converged 4 x 4 comparison of the benchmark, which takes minutes.
        var error = new BlockError(plain.getFirst().coverage(), 16);
        for (int i = 0; i < lightings.size(); i++) {
            assertThat(error.between(fast.get(i), plain.get(i))).isLessThan(0.05);
        }
    }

    private static void assertMean(Lightmap lightmap, Vec3 expected, double percent) {
        int texels = lightmap.coverage().texelCount();
        for (int channel = 0; channel < 3; channel++) {
            int offset = channel;
            assertThat(IntStream.range(0, texels)
                                    .mapToDouble(texel -> lightmap.rgb()[3 * texel + offset])
                                    .sum()
                            / texels)
                    .isCloseTo(expected.get(channel), withinPercentage(percent));
        }
    }
}
