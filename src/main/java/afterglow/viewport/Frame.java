package afterglow.viewport;

import afterglow.scene.Lighting;
import java.util.List;

/**
 * Everything that one picture depends on.
 *
 * @param panes one, or the left and the right
 * @param wipe where two panes meet, from 0 to 1, when they lie on each other; NaN when they stand side by side
 */
public record Frame(
        int width,
        int height,
        Camera camera,
        Lighting lighting,
        List<Pane> panes,
        double wipe,
        Look look,
        Overlay overlay) {

    /** How light becomes pixels. Exposure is in stops; {@code emission} scales the model's own glow. */
    public record Look(double exposure, ToneMapper toneMapper, boolean antialias, double emission) {
        public static final Look DEFAULT = new Look(0, ToneMapper.SOFT, true, 1);

        public Look withExposure(double other) {
            return new Look(other, toneMapper, antialias, emission);
        }

        public Look withToneMapper(ToneMapper other) {
            return new Look(exposure, other, antialias, emission);
        }

        public Look withAntialias(boolean other) {
            return new Look(exposure, toneMapper, other, emission);
        }

        public Look withEmission(double other) {
            return new Look(exposure, toneMapper, antialias, other);
        }
    }

    /** What is drawn over the model. {@code pixelScale} is the screen's pixels for one of a stroke's. */
    public record Overlay(List<Stroke> strokes, String highlightedMesh, double pixelScale) {
        public static final Overlay NONE = new Overlay(List.of(), "", 1);
    }

    public static Frame of(int width, int height, Camera camera, Lighting lighting, Pane pane, Look look) {
        return new Frame(width, height, camera, lighting, List.of(pane), Double.NaN, look, Overlay.NONE);
    }

    public Frame withOverlay(Overlay other) {
        return new Frame(width, height, camera, lighting, panes, wipe, look, other);
    }

    Frame withoutAntialiasing() {
        return new Frame(width, height, camera, lighting, panes, wipe, look.withAntialias(false), overlay);
    }
}
