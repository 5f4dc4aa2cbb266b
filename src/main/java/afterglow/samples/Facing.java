package afterglow.samples;

import afterglow.scene.Vec3;
import java.util.List;
import org.joml.Matrix4d;

/** A material for flat faces. Its texture repeats every {@code width} by {@code height} metres of the world. */
record Facing(Piece piece, double width, double height) {
    static Facing plain(Piece piece) {
        return new Facing(piece, 1, 1);
    }

    /** A face in world space that looks along an axis. */
    void add(int axis, List<Vec3> corners) {
        piece.at(new Matrix4d())
                .polygon(
                        corners,
                        corners.stream()
                                .map(at -> new Vec3(
                                        (axis == 0 ? at.z() : at.x()) / width,
                                        (axis == 1 ? at.z() : -at.y()) / height,
                                        0))
                                .toList());
    }
}
