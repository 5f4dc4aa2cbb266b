package afterglow.samples;

import static afterglow.samples.Clay.egg;
import static afterglow.samples.Workshop.place;
import static afterglow.samples.Workshop.v;

import afterglow.base.Rng;
import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.stream.Stream;

/** A little wizard with translucent skin, a beard of strands, and a plain robe, hat and staff. */
final class Mage {
    static final String SKIN = "Skin";
    static final String BEARD = "Beard";

    private Mage() {}

    static Model build() {
        Clay ear = egg(v(0.25, 0.8, 0), v(0.12, 0.052, 0.018)).turned(v(0.16, 0.8, 0), Vec3.Z, 0.3);
        Clay skin = egg(v(0, 0.8, 0.02), v(0.17, 0.16, 0.16))
                .plus(ear, 0.02)
                .plus(egg(v(0.08, 0.765, 0.13), v(0.05, 0.045, 0.045)), 0.02)
                .plus(egg(v(0, 0.785, 0.195), v(0.046, 0.044, 0.055)), 0.015)
                .plus(egg(v(0.335, 0.47, 0.17), v(0.05, 0.055, 0.055)), 0.001)
                .mirrored();
        var shop = new Workshop();
        shop.part("Ground", 0xA8A297).lathe(40, 0.56, -0.06, 0.56, -0.01, 0.55, 0, 0, 0);
        Piece robe = shop.part("Robe", 0x4668B8)
                .lathe(32, 0.3, 0, 0.31, 0.04, 0.27, 0.2, 0.235, 0.4, 0.2, 0.56, 0.13, 0.66, 0, 0.68);
        Piece eyes = shop.part("Eyes", 0x24201E);
        for (int side : new int[] {-1, 1}) {
            robe.at(place(0.14 * side, 0.58, 0, 48.0 * side).rotateX(2))
                    .lathe(16, 0.05, 0, 0.06, 0.1, 0.082, 0.235, 0.07, 0.235, 0, 0.2);
            eyes.at(place(0.062 * side, 0.838, 0.16, 0).scale(0.016)).ball(12);
        }
        shop.part("Hat", 0xC8402E)
                .at(place(0, 0.89, 0, 0).rotateX(-0.2))
                .lathe(32, 0, 0, 0.25, 0, 0.26, 0.012, 0.165, 0.04, 0.12, 0.16, 0.065, 0.32, 0, 0.5);
        shop.part("Staff", 0x8A5A38)
                .at(place(-0.345, 0, 0.225, 0))
                .lathe(12, 0.012, 0, 0.016, 0.95, 0.035, 1.02, 0, 1.02);
        shop.part("Orb", 0xF0C040)
                .at(place(-0.345, 1.06, 0.225, 0).scale(0.055))
                .ball(20);
        Mesh body =
                skin.toMesh(Material.plain(SKIN, Vec3.ONE), new Bounds(v(-0.43, 0.38, -0.18), v(0.43, 1, 0.3)), 0.009);
        return Model.of(
                Stream.concat(Stream.of(body), shop.toModel().meshes().stream()).toList(), List.of(beard()));
    }

    private static Strands beard() {
        var builder = new Strands.Builder();
        var rng = new Rng(3);
        for (int strand = 0; strand < 2500; strand++) {
            double around = rng.between(-1.45, 1.45);
            double down = rng.between(0.42, 1.1) - 0.12 * Math.abs(around);
            Vec3 outwards = Vec3.Z.turned(Vec3.X, down).turned(Vec3.Y, around);
            Vec3 root = v(0, 0.8, 0.02).plus(outwards.times(0.162));
            double length = rng.between(0.2, 0.4) * (1 - 0.3 * Math.abs(around));
            Vec3 tip = v(
                    0.45 * root.x() + rng.between(-0.02, 0.02),
                    root.y() - length,
                    0.3 - 0.05 * Math.abs(around) + rng.between(-0.03, 0.03));
            Vec3 bend = root.plus(v(outwards.x(), -0.5, 0.4 + outwards.z()).times(0.11));
            for (int point = 0; point < 7; point++) {
                double t = point / 6.0;
                Vec3 onCurve = root.times((1 - t) * (1 - t))
                        .plus(bend.times(2 * t * (1 - t)))
                        .plus(tip.times(t * t));
                builder.add(onCurve.plus(Vec3.X.times(0.012 * t * StrictMath.sin(9 * t + 6 * around))), 1);
            }
            builder.endStrand();
        }
        return builder.build(
                BEARD, Material.plain(BEARD, new Vec3(0.82, 0.78, 0.72)).withScattering(Scattering.Hair.COLORED));
    }
}
