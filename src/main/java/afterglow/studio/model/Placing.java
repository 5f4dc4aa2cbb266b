package afterglow.studio.model;

import afterglow.scene.Light;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.viewport.Camera;
import java.util.stream.IntStream;

/** Where a light goes when it is put by looking or by clicking. */
record Placing(Viewing viewing) {
    // In metres.
    private static final double HAND_RIGHT = 0.2;
    private static final double HAND_DOWN = 0.2;
    private static final double AIMED_AHEAD = 5;
    private static final double AHEAD = 2;
    /** Just within the free space that a bake of an interior is trained for. */
    private static final double OFF_A_WALL = 0.6;

    private static final double ABOVE_A_FLOOR = 1.5;
    private static final double NEAREST_LIT = 3;
    private static final double FARTHEST_LIT = 10;

    private static final double TORCH_LUX = 4;
    /** The cosine of 45 degrees. */
    private static final double LEVEL = 0.7;

    /** In candela: enough for what is in view to look well lit at the present exposure. */
    double torchIntensity() {
        Camera camera = viewing.camera();
        double farthest = viewing.isIndoors() ? FARTHEST_LIT * viewing.metre() : camera.distance();
        double[] distances = IntStream.range(0, 9)
                .mapToDouble(i -> viewing.clearance(
                        camera.eye(), camera.rayThrough(i % 3 + 2.5, Math.floorDiv(i, 3) + 2.5, 7, 7), farthest))
                .sorted()
                .toArray();
        double reach = Math.max(NEAREST_LIT * viewing.metre(), distances[distances.length / 2]);
        return TORCH_LUX * reach * reach / Math.pow(2, viewing.look().exposure());
    }

    /** Exactly at the eye, shining where it looks. */
    Light atCamera(Light light) {
        return light.withPose(viewing.camera().eye(), viewing.camera().forward());
    }

    /** Beside the eye, since from the eye itself no shadow would show. */
    Light inHand(Light light) {
        Camera camera = viewing.camera();
        Vec3 offset = camera.right().times(HAND_RIGHT).minus(camera.up().times(HAND_DOWN));
        Vec3 hand = along(camera.eye(), offset.normalized(), offset.length());
        return light.withPose(
                hand,
                camera.eye()
                        .plus(camera.forward().times(AIMED_AHEAD * viewing.metre()))
                        .minus(hand));
    }

    /** In view, a few steps away. */
    Light ahead(Light light) {
        Camera camera = viewing.camera();
        return light.withPose(
                along(camera.eye(), camera.forward(), AHEAD),
                light.type().hasPosition() ? camera.forward() : light.direction());
    }

    /** Standing off the side that was seen. On a wall it shines away from it, and a sun shines straight at the surface. */
    Light on(SurfacePoint point, Light light) {
        boolean front = point.normal().dot(viewing.camera().eye().minus(point.position())) > 0;
        Vec3 normal = point.normal().times(front ? 1 : -1);
        Vec3 start = point.position().plus(normal.times(0.001 * viewing.metre()));
        return light.withPose(
                along(start, normal, normal.y() > LEVEL ? ABOVE_A_FLOOR : OFF_A_WALL),
                !light.type().hasPosition()
                        ? normal.times(-1)
                        : Math.abs(normal.y()) < LEVEL ? normal : light.direction());
    }

    /** So many metres along a direction, or less, to stay well before whatever is there. */
    private Vec3 along(Vec3 from, Vec3 direction, double metres) {
        double share = 0.7;
        return from.plus(direction.times(share * viewing.clearance(from, direction, metres * viewing.metre() / share)));
    }
}
