package afterglow.viewport;

import afterglow.scene.Vec3;
import org.joml.Matrix4d;

/** Bridges {@link Vec3} to JOML. */
final class Transforms {
    private Transforms() {}

    static Matrix4d look(Vec3 eye, Vec3 forward, Vec3 up) {
        return new Matrix4d()
                .lookAlong(forward.x(), forward.y(), forward.z(), up.x(), up.y(), up.z())
                .translate(-eye.x(), -eye.y(), -eye.z());
    }
}
