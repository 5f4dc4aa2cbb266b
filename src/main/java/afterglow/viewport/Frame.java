package afterglow.viewport;

import afterglow.scene.Cutaway;
import afterglow.scene.Lighting;
import java.util.List;
import java.util.Set;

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
        Cutaway cutaway,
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

    /**
     * What helps with editing, and is no part of the result.
     *
     * @param workLight whether a faint even light shows what lies in the dark
     * @param pixelScale the screen's pixels for one of a stroke's
     */
    public record Overlay(List<Stroke> strokes, Set<String> highlighted, boolean workLight, double pixelScale) {
        public static final Overlay NONE = new Overlay(List.of(), Set.of(), false, 1);

        Overlay withoutMarks() {
            return new Overlay(List.of(), Set.of(), workLight, pixelScale);
        }
    }

    public static Frame of(int width, int height, Camera camera, Lighting lighting, Pane pane, Look look) {
        return new Frame(width, height, camera, lighting, List.of(pane), Double.NaN, look, Cutaway.NONE, Overlay.NONE);
    }

    public Frame withOverlay(Overlay other) {
        return new Frame(width, height, camera, lighting, panes, wipe, look, cutaway, other);
    }

    public Frame withCutaway(Cutaway other) {
        return new Frame(width, height, camera, lighting, panes, wipe, look, other, overlay);
    }

    Frame withoutAntialiasing() {
        return new Frame(width, height, camera, lighting, panes, wipe, look.withAntialias(false), cutaway, overlay);
    }

    /** The same picture with a share of the pixels each way. */
    Frame scaled(double share) {
        return new Frame(
                (int) Math.max(2, Math.round(share * width)),
                (int) Math.max(2, Math.round(share * height)),
                camera,
                lighting,
                panes,
                wipe,
                look,
                cutaway,
                new Overlay(overlay.strokes, overlay.highlighted, overlay.workLight, share * overlay.pixelScale));
    }
}
