package afterglow.scenario;

import afterglow.scene.Vec3;

/**
 * Where the spot and directional lights of a group point.
 *
 * @param vector the target or the direction; unused when aiming at the surface
 */
public record Aim(Mode mode, Vec3 vector) {
    public static final Aim SURFACE = new Aim(Mode.SURFACE, Vec3.ZERO);

    /** The ways of aiming. */
    public enum Mode {
        /** At a random point of the model. */
        SURFACE,
        TARGET,
        DIRECTION
    }

    public static Aim at(Vec3 target) {
        return new Aim(Mode.TARGET, target);
    }
}
