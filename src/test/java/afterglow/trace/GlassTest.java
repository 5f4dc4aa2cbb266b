package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.atlas.Lightmap;
import afterglow.measure.MeasurementPoints;
import afterglow.scene.Clarity;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Role;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Light through glass, against closed forms. */
class GlassTest {
    private static final Vec3 TINT = new Vec3(0.9, 0.5, 0.2);
    private static final Vec3 ALBEDO = Vec3.ONE.times(0.5);
    private static final Lighting SUN = Lighting.of(Light.directional(new Vec3(0.01, -1, 0.02), Math.PI));

    /** From a point to a parallel square of side 2 at distance 1. */
    private static final double FORM_FACTOR = 4 / Math.PI * Math.atan(Math.sqrt(0.5)) * Math.sqrt(0.5);

    private static final Mesh PATCH =
            Shapes.quad("Patch", new Vec3(-0.01, 1, -0.01), Vec3.X.times(0.02), Vec3.Z.times(0.02), Vec3.ZERO);
    private static final Mesh FLOOR = Scenes.floor(ALBEDO).withReceivesLightmap(false);

    private static Mesh pane(double height, Vec3 color, Clarity clarity) {
        Mesh quad = Shapes.quad("Pane", new Vec3(-2, height, -2), Vec3.X.times(4), Vec3.Z.times(4), color);
        return quad.withMaterial(quad.material().withClarity(clarity)).withReceivesLightmap(false);
    }

    private static Vec3 mean(Lightmap light) {
        int count = light.rgb().length / 3;
        return IntStream.range(0, count)
                .mapToObj(texel -> Vec3.at(light.rgb(), texel))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / count);
    }

    @ParameterizedTest
    @EnumSource
    void aPaneTintsTheLightOnItsWayInAndItsBounceOnTheWayOut(Tracer tracer) {
        Model model = Model.of(List.of(PATCH, FLOOR, pane(0.5, TINT, new Clarity(false, 1, 1, null))));
        Vec3 expected = ALBEDO.times(TINT).times(TINT).times(FORM_FACTOR);

        assertThat(mean(tracer.trace(model, 16, SUN, 256)).distance(expected)).isLessThan(0.02 * expected.length());
    }

    @Test
    void theDirectVectorHasTheTintOfEveryPane() {
        var points = new MeasurementPoints(
                List.of(new SurfacePoint(new Vec3(0.3, 0, 0.1), Vec3.Y, Vec3.ONE)), 1, 0.001, true);
        TraceScene scene = Scenes.traceable(
                FLOOR,
                pane(0.5, TINT, new Clarity(false, 1, 0.5, null)),
                pane(0.7, Vec3.ONE, new Clarity(true, 0.25, 0, null)));

        assertThat(Vec3.at(points.directVector(SUN, scene), 0).distance(TINT.times(0.5 * 0.75)))
                .isLessThan(1e-3);
    }

    /** With no gap at all, a ray that stepped past the stain would be past the floor too. */
    @Test
    void aClearStainOpensNoHoleInItsFloor() {
        Mesh stain = FLOOR.withMaterial(FLOOR.material().withClarity(new Clarity(true, 0, 0, null)))
                .withUsage(new Mesh.Usage(Role.DECAL, false, 1));
        Vec3 expected = ALBEDO.times(FORM_FACTOR);

        assertThat(mean(Tracer.REFERENCE.trace(Model.of(List.of(PATCH, stain, FLOOR)), 16, SUN, 256))
                        .distance(expected))
                .isLessThan(0.02 * expected.length());
    }
}
