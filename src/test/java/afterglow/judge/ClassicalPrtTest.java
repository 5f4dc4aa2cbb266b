package afterglow.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.atlas.Unwrapper;
import afterglow.base.Progress;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import afterglow.testing.Tracer;
import afterglow.trace.TraceScene;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassicalPrtTest {
    @Test
    void theHarmonicsOfEachBandSumToItsLegendrePolynomial() {
        Vec3 a = new Vec3(0.3, -0.5, 0.8).normalized();
        Vec3 b = new Vec3(-0.6, 0.1, 0.4).normalized();
        double x = a.dot(b);
        double[] legendre = {
            1, x, (3 * x * x - 1) / 2, (5 * x * x * x - 3 * x) / 2, (35 * Math.pow(x, 4) - 30 * x * x + 3) / 8
        };

        for (int l = 0; l < legendre.length; l++) {
            double sum = IntStream.range(l * l, (l + 1) * (l + 1))
                    .mapToDouble(i -> SphericalHarmonics.at(a, 5)[i] * SphericalHarmonics.at(b, 5)[i])
                    .sum();
            assertThat(sum).isCloseTo((2 * l + 1) / (4 * Math.PI) * legendre[l], within(1e-12));
        }
    }

    @Test
    void onFineMeshesItApproachesTheReferenceAsTheOrderRises() {
        Mesh floor =
                Shapes.grid("Floor", 12, new Vec3(0.8, 0.4, 0.2), (u, v) -> new Vec3(u, 0, 1 - v), (_, _) -> Vec3.Y);
        Mesh wall = Shapes.grid("Wall", 12, Vec3.ONE.times(0.7), (u, v) -> new Vec3(u, v, 0), (_, _) -> Vec3.Z);
        Model model = Unwrapper.unwrap(Model.of(List.of(floor, wall)), 32, _ -> {}, Progress.NONE);
        Texels texels = Texels.rasterize(model, 32, Scenes.WORKERS, Progress.NONE);
        Lighting sun = Lighting.of(Light.directional(new Vec3(0.2, -1, -1), 3).withColor(new Vec3(1, 2, 1)));
        Lightmap reference = Tracer.REFERENCE.trace(model, 32, sun, 256);

        var prt = new ClassicalPrt(new TraceScene(model, Progress.NONE), 8, Scenes.WORKERS, Progress.NONE);

        List<Double> errors = Stream.of(1, 2, 8)
                .map(order -> new BlockError(texels.coverage(), 4).between(prt.relight(sun, order, texels), reference))
                .toList();
        assertThat(errors).isSortedAccordingTo(Comparator.reverseOrder()).last().matches(error -> error < 0.06);
    }
}
