package afterglow.scenario;

import afterglow.base.Rng;
import afterglow.scene.Vec3;

/**
 * Where the spot and directional lights of a group point.
 *
 * @param vector the target or the direction; zero in the other modes
 */
public record Aim(Mode mode, Vec3 vector) {
    public static final Aim SURFACE = new Aim(Mode.SURFACE, Vec3.ZERO);
    public static final Aim LEVEL = new Aim(Mode.LEVEL, Vec3.ZERO);

    // The pitch of a level aim. A torch is pointed at the way ahead more often than at the ceiling.
    private static final double LOWEST_PITCH = Math.toRadians(-30);
    private static final double HIGHEST_PITCH = Math.toRadians(15);

    /** The ways of aiming. */
    public enum Mode {
        /** At a random point of the model. */
        SURFACE,
        TARGET,
        DIRECTION,
        /** Any way round and roughly level, as a torch is held. */
        LEVEL
    }

    public boolean hasVector() {
        return mode == Mode.TARGET || mode == Mode.DIRECTION;
    }

    static Vec3 drawLevel(Rng rng) {
        return direction(rng.between(0, 2 * Math.PI), rng.between(LOWEST_PITCH, HIGHEST_PITCH));
    }

    /** The roughly level direction that is nearest to a given one. */
    static Vec3 levelled(Vec3 direction) {
        double pitch = StrictMath.atan2(direction.y(), StrictMath.hypot(direction.x(), direction.z()));
        return direction(
                StrictMath.atan2(direction.x(), direction.z()), Math.clamp(pitch, LOWEST_PITCH, HIGHEST_PITCH));
    }

    private static Vec3 direction(double heading, double pitch) {
        return Vec3.Z.turned(Vec3.X, -pitch).turned(Vec3.Y, heading);
    }

    public static Aim at(Vec3 target) {
        return new Aim(Mode.TARGET, target);
    }
}
