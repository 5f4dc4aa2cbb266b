package afterglow.project;

import afterglow.scene.Vec3;

/**
 * A way of looking at the model.
 *
 * @param fieldOfView in degrees, across the shorter side of the picture
 * @param exposure in stops
 * @param cutHeight above which the model is not drawn; infinite if all is
 */
public record Shot(Vec3 eye, Vec3 target, double fieldOfView, double exposure, double cutHeight) {
    public static final double MAX_STOPS = 30;
}
