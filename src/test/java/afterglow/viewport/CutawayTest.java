package afterglow.viewport;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.scene.Cutaway;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import afterglow.testing.Scenes;
import afterglow.testing.Shapes;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutawayTest {
    private static final int SIZE = 101;
    private static final Frame.Look EXACT = new Frame.Look(0, ToneMapper.CLIP, false, 1);
    private static final Camera FROM_ABOVE = new Camera(Vec3.ZERO, 0, Math.PI / 2, 6);
    private static final Model ROOFED = Model.of(List.of(
            Scenes.floor(Vec3.X),
            Shapes.quad("Roof", new Vec3(-1, 1, 1), new Vec3(2, 0, 0), new Vec3(0, 0, -2), Vec3.Z)));

    @BeforeAll
    static void requireOpenGl() {
        RendererTest.requireOpenGl();
    }

    private static int middleOf(Frame frame) {
        return Viewport.renderOnce(frame).argb()[SIZE * SIZE / 2] & 0xFFFFFF;
    }

    private static Frame frame(View view) {
        return Frame.of(
                SIZE,
                SIZE,
                FROM_ABOVE,
                Lighting.of(Light.directional(Vec3.Y.times(-1), 3)),
                Pane.unbaked(view, ROOFED),
                EXACT);
    }

    @Test
    void whatIsCutOrHiddenIsNotDrawnButStillCastsItsShadow() {
        assertThat(middleOf(frame(View.DIRECT))).isBetween(0xF0, 0xFF);
        for (Cutaway cutaway : List.of(Cutaway.NONE.withHeight(0.5), Cutaway.NONE.withHidden(Set.of("Roof")))) {
            assertThat(middleOf(frame(View.MATERIAL).withCutaway(cutaway)))
                    .isGreaterThan(0xF00000)
                    .matches(rgb -> (rgb & 0xFFFF) == 0);
            assertThat(middleOf(frame(View.DIRECT).withCutaway(cutaway))).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false, true", "0.95, false, false", "1, true, true", "0.95, true, false"})
    void aDotOnASurfaceShowsAndOneJustBehindItDoesNot(double height, boolean antialias, boolean shows) {
        Vec3 at = Vec3.Y.times(height);
        Frame frame = Frame.of(
                SIZE,
                SIZE,
                new Camera(at, 0.3, 0.4, 6),
                Lighting.of(),
                Pane.unbaked(View.DIRECT, ROOFED),
                EXACT.withAntialias(antialias));

        int rgb = middleOf(
                frame.withOverlay(new Frame.Overlay(List.of(Stroke.dotOnSurface(at, Vec3.Y, 9)), Set.of(), false, 1)));

        assertThat(rgb).isEqualTo(shows ? 0x00FF00 : 0);
    }
}
