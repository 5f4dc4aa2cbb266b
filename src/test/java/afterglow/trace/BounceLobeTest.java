package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.base.Progress;
import afterglow.samples.Hairball;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BounceLobeTest {
    /** Other paths than those of the fit, under a sun that it has not seen. */
    @Test
    void theGainTurnsTheMeanIntoWhatIsSeenFromTheFrontTheSideAndBehind() {
        Strands hair = Hairball.grow(8000, 2).thinnedTo(600);
        BounceLobe lobe = BounceLobe.of(hair, Scenes.WORKERS);
        var scene = new TraceScene(Model.of(List.of(), List.of(hair)), Progress.NONE);
        Vec3 toSun = new Vec3(0.3, 0.8, 0.5).normalized();
        ReferenceTracer.Source[] sun =
                ReferenceTracer.Source.of(List.of(Lighting.of(Light.directional(toSun.times(-1), 1))), scene);
        var path = new SightPath(scene, -5);
        // By the third of the sphere that the viewer is in, from behind to the front.
        double[] seen = new double[3];
        double[] mean = new double[3];
        double[] gained = new double[3];

        for (int row = 0; row < 300_000; row++) {
            path.moveTo(row);
            if (path.look()) {
                int third = (int) (1.499 * (1 + path.toViewer().dot(toSun)));
                var tangent = new Vec3(path.hit.normalX, path.hit.normalY, path.hit.normalZ);
                double allRound = BounceLobe.bouncedLight(path, false, sun)[0];
                mean[third] += allRound;
                gained[third] +=
                        allRound * lobe.gain(path.toViewer(), toSun, tangent).x();
                seen[third] += BounceLobe.bouncedLight(path, true, sun)[0];
            }
        }

        for (int third = 0; third < 3; third++) {
            assertThat(gained[third]).isCloseTo(seen[third], withinPercentage(12));
        }
        assertThat(seen[0]).isGreaterThan(1.3 * mean[0]);
    }

    @Test
    void aLoneStrandBouncesNothingAndStaysEven() {
        List<Vec3> weights = BounceLobe.of(Hairball.grow(1, 1), Scenes.WORKERS).weights();

        assertThat(weights).isEqualTo(BounceLobe.EVEN.weights());
    }

    @Test
    void aThinnedGroomHasTheSameWidthInAll() {
        Strands hair = Hairball.grow(1000, 1);

        Strands thinned = hair.thinnedTo(300);

        assertThat(thinned.count()).isEqualTo(300);
        assertThat(width(thinned)).isCloseTo(width(hair), withinPercentage(0.01));
    }

    private static double width(Strands strands) {
        return IntStream.range(0, strands.radii().length)
                .mapToDouble(strands::radius)
                .sum();
    }
}
