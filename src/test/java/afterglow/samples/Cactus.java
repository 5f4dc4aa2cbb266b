package afterglow.samples;

import static afterglow.samples.Clay.limb;
import static afterglow.samples.Workshop.v;

import afterglow.scene.Bounds;
import afterglow.scene.Clip;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Motion;
import afterglow.scene.Skin;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Matrix4x3f;

/** A skinned cactus that dances in a coloured corner. */
final class Cactus {
    static final String CLIP = "Dance";

    private static final int BONES = 6;
    private static final double BASE = 0.25;
    private static final double BONE_LENGTH = 0.17;

    private Cactus() {}

    static Model build() {
        Clay cactus = limb(v(0, 0.24, 0), 0.11, v(0, 1.05, 0), 0.125)
                .plus(
                        limb(v(0, 0.55, 0), 0.06, v(0.26, 0.58, 0), 0.065)
                                .plus(limb(v(0.28, 0.6, 0), 0.065, v(0.3, 0.88, 0), 0.072), 0.03),
                        0.03)
                .plus(
                        limb(v(0, 0.7, 0), 0.06, v(-0.25, 0.72, 0), 0.06)
                                .plus(limb(v(-0.27, 0.74, 0), 0.06, v(-0.29, 0.98, 0), 0.066), 0.03),
                        0.03);
        var shop = new Workshop();
        shop.part("Pot", 0xD87A4C)
                .lathe(32, 0.15, 0, 0.2, 0.24, 0.225, 0.24, 0.225, 0.3, 0.19, 0.3, 0.185, 0.26, 0, 0.26);
        shop.part("Floor", 0xE8E0D0)
                .box(v(-0.8, -0.05, -0.6), v(0.7, 0, 0.8), Piece.Face.BOTTOM, Piece.Face.LEFT, Piece.Face.BACK);
        shop.part("Yellow wall", 0xF0C858)
                .box(v(-0.8, 0, -0.65), v(0.7, 1.4, -0.6), Piece.Face.BOTTOM, Piece.Face.LEFT, Piece.Face.BACK);
        shop.part("Pink wall", 0xE88A9A)
                .box(v(-0.85, 0, -0.6), v(-0.8, 1.4, 0.8), Piece.Face.BOTTOM, Piece.Face.LEFT, Piece.Face.BACK);
        Mesh body = cactus.toMesh(
                Material.plain("Cactus", new Vec3(0.2, 0.62, 0.24)),
                new Bounds(v(-0.45, 0.05, -0.2), v(0.45, 1.25, 0.2)),
                0.018);
        return Model.of(Stream.concat(Stream.of(body.withSkin(skin(body))), shop.toModel().meshes().stream())
                        .toList())
                .animated(Motion.of(dance()));
    }

    private static Skin skin(Mesh mesh) {
        float[] joints = new float[Skin.SET * mesh.vertexCount()];
        float[] weights = new float[joints.length];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double height =
                    Math.clamp((Vec3.at(mesh.positions(), vertex).y() - BASE) / BONE_LENGTH, 0.001, BONES - 1.001);
            joints[4 * vertex] = (int) height;
            joints[4 * vertex + 1] = (int) height + 1;
            weights[4 * vertex + 1] = (float) (height % 1);
            weights[4 * vertex] = 1 - weights[4 * vertex + 1];
        }
        return new Skin(Skin.SET, joints, weights, List.of(), 0);
    }

    private static Clip dance() {
        float[][] poses = new float[61][Clip.MATRIX_SIZE * BONES];
        for (int frame = 0; frame < poses.length; frame++) {
            double phase = 2 * Math.PI * frame / (poses.length - 1) + 1.5;
            var matrix = new Matrix4x3f();
            for (int bone = 0; bone < BONES; bone++) {
                matrix.get(poses[frame], Clip.MATRIX_SIZE * bone);
                float pivot = (float) (BASE + BONE_LENGTH * (bone + 0.5));
                matrix.translate(0, pivot, 0)
                        .rotateZ((float) (0.17 * StrictMath.sin(phase - 0.7 * bone)))
                        .rotateY((float) (0.2 * StrictMath.cos(phase)))
                        .translate(0, -pivot, 0);
            }
        }
        return new Clip(CLIP, 2, BONES, poses);
    }
}
