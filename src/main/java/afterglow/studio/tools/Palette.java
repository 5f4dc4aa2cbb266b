package afterglow.studio.tools;

import afterglow.scene.Vec3;
import java.util.List;

/** The overlay's colours, in sRGB. The axes match those of styles/studio.css. */
final class Palette {
    static final List<Vec3> AXES =
            List.of(new Vec3(0.94, 0.33, 0.35), new Vec3(0.5, 0.8, 0.3), new Vec3(0.3, 0.58, 0.98));
    static final Vec3 LIGHT = new Vec3(1, 0.85, 0.45);
    static final Vec3 SELECTED = new Vec3(1, 0.62, 0.22);
    static final Vec3 GUIDE = new Vec3(0.55, 0.78, 0.95);
    static final Vec3 ALLOWED = new Vec3(0.4, 0.9, 0.55);
    static final Vec3 FORBIDDEN = new Vec3(0.95, 0.4, 0.4);
    static final Vec3 MUTED = new Vec3(0.6, 0.6, 0.6);

    private Palette() {}
}
