package afterglow.samples;

import static afterglow.samples.Clay.egg;
import static afterglow.samples.Clay.limb;
import static afterglow.samples.Workshop.v;

import afterglow.scene.Bounds;
import afterglow.scene.Material;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.List;

/** A carved rabbit on a plinth. Its thin ears glow when it is lit from behind. */
final class JadeRabbit {
    static final String RABBIT = "Rabbit";

    private JadeRabbit() {}

    static Model build() {
        Clay ear = egg(v(0.075, 0.86, 0.17), v(0.062, 0.2, 0.03))
                .minus(egg(v(0.075, 0.87, 0.206), v(0.04, 0.15, 0.03)), 0.012)
                .turned(v(0.075, 0.68, 0.17), Vec3.Y, 0.6)
                .turned(v(0.075, 0.68, 0.17), Vec3.Z, -0.24)
                .turned(v(0.075, 0.68, 0.17), Vec3.X, -0.22);
        Clay rabbit = egg(v(0, 0.25, -0.07), v(0.23, 0.25, 0.3))
                .plus(egg(v(0, 0.36, 0.12), v(0.16, 0.21, 0.16)), 0.08)
                .plus(
                        egg(v(0, 0.6, 0.22), v(0.135, 0.125, 0.15))
                                .plus(egg(v(0, 0.565, 0.335), v(0.07, 0.06, 0.07)), 0.06),
                        0.04)
                .plus(ear, 0.03)
                .plus(egg(v(0.17, 0.17, -0.08), v(0.1, 0.16, 0.19)), 0.025)
                .plus(limb(v(0.2, 0.04, -0.06), 0.05, v(0.22, 0.04, 0.16), 0.048), 0.02)
                .plus(
                        limb(v(0.08, 0.3, 0.2), 0.058, v(0.075, 0.04, 0.25), 0.038)
                                .plus(egg(v(0.075, 0.032, 0.285), v(0.046, 0.04, 0.065)), 0.03),
                        0.025)
                .plus(egg(v(0, 0.12, -0.39), v(0.075, 0.075, 0.075)), 0.02)
                .minus(egg(v(0.105, 0.63, 0.305), v(0.035, 0.035, 0.035)), 0.012)
                .plus(egg(v(0.087, 0.626, 0.29), v(0.029, 0.029, 0.029)), 0.004)
                .plus(egg(v(0, 0.585, 0.398), v(0.022, 0.014, 0.014)), 0.008)
                .minus(point -> point.y() - 0.001, 0.01)
                .mirrored();
        var shop = new Workshop();
        shop.part("Plinth", 0xB9A58C).lathe(48, 0.56, -0.1, 0.56, -0.065, 0.52, -0.05, 0.52, -0.012, 0.508, 0, 0, 0);
        return Model.of(List.of(
                rabbit.toMesh(
                        Material.plain(RABBIT, Vec3.ONE),
                        new Bounds(v(-0.35, -0.04, -0.52), v(0.35, 1.12, 0.47)),
                        0.011),
                shop.toModel().meshes().getFirst()));
    }
}
