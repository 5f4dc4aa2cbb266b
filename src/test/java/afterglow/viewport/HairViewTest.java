package afterglow.viewport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.UnavailableException;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Material;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Srgb;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.SharedModels;
import afterglow.trace.BounceLobe;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HairViewTest {
    private static final int SIZE = 33;
    private static final int RESOLUTION = 64;
    private static final float MEAN = 0.1f;

    @Test
    void bouncedLightIsTheLightmapTimesTheLightsGains() {
        try {
            Viewport.deviceName();
        } catch (UnavailableException e) {
            SharedModels.skipOrFailInCi(e.getMessage());
        }
        Strands hair = uprightBundle();
        Model model = Model.of(List.of(), List.of(hair));
        Lightmap even = Lightmap.black(Texels.rasterize(model, RESOLUTION, Scenes.WORKERS, Progress.NONE)
                .coverage());
        Arrays.fill(even.rgb(), MEAN);
        var pane = new Pane(View.REFERENCE_INDIRECT, model, null, 1, even, RESOLUTION, null);
        var camera = new Camera(Vec3.ZERO, 0, 0.2, 1.5);
        Vec3 toEye = camera.forward().times(-1);
        Vec3 behind = new Vec3(0.4, 0.1, -1).normalized();
        Vec3 front = new Vec3(0.2, 0.5, 1).normalized();
        BounceLobe lobe = BounceLobe.of(hair, Scenes.WORKERS);
        Lighting both = Lighting.of(Light.directional(behind.times(-1), 1), Light.directional(front.times(-1), 3));

        int pixel = Viewport.renderOnce(
                        Frame.of(SIZE, SIZE, camera, both, pane, new Frame.Look(0, ToneMapper.CLIP, false, 1)))
                .argb()[SIZE * SIZE / 2];

        double fromBehind = lobe.gain(toEye, behind, Vec3.Y).x();
        double fromTheFront = lobe.gain(toEye, front, Vec3.Y).x();
        assertThat(fromBehind).isGreaterThan(2 * fromTheFront);
        assertThat((double) Srgb.byteToLinear((byte) (pixel >> 16)))
                .isCloseTo(MEAN * (fromBehind + 3 * fromTheFront) / 4, withinPercentage(3));
    }

    private static Strands uprightBundle() {
        var builder = new Strands.Builder();
        var rng = new Rng(1);
        for (int strand = 0; strand < 200; strand++) {
            var place = new Vec3(rng.between(-0.2, 0.2), 0, rng.between(-0.2, 0.2));
            builder.add(place.plus(Vec3.Y), 0.01);
            builder.add(place.minus(Vec3.Y), 0.01);
            builder.endStrand();
        }
        return builder.build(
                "Hair", Material.plain("Hair", Vec3.ONE.times(0.4)).withScattering(Scattering.Hair.COLORED));
    }
}
