package afterglow.samples;

import static afterglow.samples.Piece.Face.BACK;
import static afterglow.samples.Piece.Face.BOTTOM;
import static afterglow.samples.Piece.Face.FRONT;
import static afterglow.samples.Piece.Face.LEFT;
import static afterglow.samples.Piece.Face.RIGHT;
import static afterglow.samples.Piece.Face.TOP;
import static afterglow.samples.Workshop.place;
import static afterglow.samples.Workshop.rgb;
import static afterglow.samples.Workshop.v;

import afterglow.base.Rng;
import afterglow.scene.Emission;
import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Matrix4d;

/** The corner of a living room, 4 m square, in strong colours that show where light has bounced. */
final class ReadingRoom {
    private static final String LAMP_SHADE = "Lamp shade";
    private static final int CREAM = 0xEFE9DC;
    private static final int WALNUT = 0x8A5A38;
    private static final int CORAL = 0xE2593C;
    private static final int MUSTARD = 0xEDB53A;
    private static final int TEAL = 0x2F9AA0;
    private static final int NAVY = 0x35507E;

    private final Workshop shop = new Workshop();
    private final Rng rng = new Rng(7);
    private final Piece legs = shop.part("Furniture legs", WALNUT);

    private ReadingRoom() {}

    static Model build() {
        var room = new ReadingRoom();
        room.shell();
        room.seat("Sofa", TEAL, place(0.15, 0, -1.48, 0), 0.8, 2);
        room.seat("Armchair", MUSTARD, place(-1.1, 0, 1.15, 118), 0.29, 1);
        room.pillows();
        room.table();
        room.bookcase();
        room.lamp();
        room.plant();
        room.pictures();
        return room.shop.toModel();
    }

    /** The same room with its lamp switched on. */
    static Model inTheEvening() {
        Model room = build();
        var glow = new Emission(new Vec3(5, 3, 1.2), null);
        return room.withMeshes(room.meshes().stream()
                .map(mesh -> mesh.name().equals(LAMP_SHADE)
                        ? mesh.withMaterial(mesh.material().withEmission(glow))
                        : mesh)
                .toList());
    }

    private void shell() {
        shop.part("Floor", 512, ReadingRoom::planks).box(v(-2, -0.1, -2), v(2, 0, 2), LEFT, RIGHT, FRONT, BACK, BOTTOM);
        shop.part("Walls", CREAM)
                .box(v(-2, 0, -2.1), v(2, 2.5, -2), LEFT, RIGHT, TOP, BACK, BOTTOM)
                .box(v(-2.1, 0, -2), v(-2, 2.5, 2), LEFT, FRONT, TOP, BACK, BOTTOM);
        shop.part("Cut edges", 0x55504B)
                .box(v(-2.1, -0.12, -2.1), v(2, 0, 2), LEFT, BACK, TOP, BOTTOM)
                .box(v(-2.1, 0, -2.1), v(2, 2.5, -2), LEFT, FRONT, BACK, BOTTOM)
                .box(v(-2.1, 0, -2), v(-2, 2.5, 2), LEFT, RIGHT, BACK, BOTTOM);
        shop.part("Skirting", 0xF6F4EF)
                .box(v(-2, 0, -2), v(2, 0.1, -1.98), LEFT, BACK, BOTTOM)
                .box(v(-2, 0, -1.98), v(-1.98, 0.1, 2), LEFT, BACK, BOTTOM);
        shop.part("Rug", 512, ReadingRoom::weave)
                .box(v(-0.95, 0, -0.85), v(1.45, 0.006, 1.25), LEFT, RIGHT, FRONT, BACK, BOTTOM);
    }

    private static Vec3 planks(double u, double v) {
        int row = (int) (v * 20);
        double along = 3 * u + new Rng(row).nextDouble();
        double shade = new Rng(100L * row + (int) along).between(0.9, 1.06);
        double grain = 0.015 * StrictMath.sin(900 * v + 5 * StrictMath.sin(7 * along + row));
        boolean joint = v * 20 - row < 0.05 || along % 1 < 0.006;
        return rgb(0xD9B280).times(joint ? 0.72 : shade + grain);
    }

    private static Vec3 weave(double u, double v) {
        double edge = Math.min(0.5 - Math.abs(u - 0.5), 0.5 - Math.abs(v - 0.5));
        if (edge < 0.11) {
            return rgb(edge > 0.04 && edge < 0.06 ? CREAM : CORAL);
        }
        double diamond = Math.abs((u - 0.11) / 0.195 % 1 - 0.5) + Math.abs((v - 0.11) / 0.26 % 1 - 0.5);
        return rgb(diamond < 0.12 ? MUSTARD : Math.abs(diamond - 0.36) < 0.03 ? CREAM : CORAL);
    }

    private void seat(String name, int color, Matrix4d placement, double halfWidth, int cushions) {
        Piece seat = shop.part(name, color).at(placement);
        seat.cushion(v(-halfWidth, 0.14, -0.28), v(halfWidth, 0.31, 0.38), 0.03, LEFT, RIGHT, BACK);
        seat.cushion(v(-halfWidth, 0.14, -0.42), v(halfWidth, 0.8, -0.26), 0.06);
        for (int side : new int[] {-1, 1}) {
            double x = side * (halfWidth + 0.07);
            seat.cushion(v(x - 0.085, 0.14, -0.42), v(x + 0.085, 0.62, 0.41), 0.065);
            for (double z : new double[] {-0.33, 0.32}) {
                legs.at(new Matrix4d(placement).translate(x, 0, z)).lathe(10, 0.016, 0, 0.03, 0.145);
            }
        }
        for (int i = 0; i < cushions; i++) {
            double left = halfWidth * (2.0 * i / cushions - 1) + 0.012;
            double right = left + 2 * halfWidth / cushions - 0.024;
            seat.at(placement).cushion(v(left, 0.3, -0.26), v(right, 0.45, 0.42), 0.05, BOTTOM, BACK);
            seat.at(new Matrix4d(placement).translate(0, 0.44, -0.22).rotateX(-0.16))
                    .cushion(v(left, 0, -0.02), v(right, 0.46, 0.14), 0.07);
        }
    }

    private void pillows() {
        shop.part("Coral pillow", CORAL)
                .at(place(-0.42, 0.45, -1.36, 24).rotateX(-0.35))
                .cushion(v(-0.18, 0, -0.06), v(0.18, 0.35, 0.06), 0.058);
        shop.part("Cream pillow", CREAM)
                .at(place(0.72, 0.45, -1.36, -22).rotateX(-0.35))
                .cushion(v(-0.18, 0, -0.06), v(0.18, 0.35, 0.06), 0.058);
        shop.part("Pouf", NAVY)
                .at(place(1.35, 0, 1.3, 0))
                .lathe(24, 0.22, 0, 0.275, 0.05, 0.3, 0.13, 0.3, 0.23, 0.275, 0.31, 0.22, 0.36, 0.12, 0.375, 0, 0.38);
    }

    private void table() {
        shop.part("Table", 0xF2EEE6)
                .at(place(0.3, 0, 0.05, 0))
                .lathe(40, 0, 0.38, 0.44, 0.38, 0.47, 0.405, 0.47, 0.42, 0, 0.42);
        for (int leg = 0; leg < 3; leg++) {
            legs.at(place(0.3, 0, 0.05, 120.0 * leg).translate(0.37, 0, 0).rotateZ(0.24))
                    .lathe(10, 0.014, 0, 0.026, 0.395);
        }
        shop.part("Vase", TEAL)
                .at(place(0.17, 0.42, -0.06, 0))
                .lathe(20, 0.04, 0, 0.07, 0.04, 0.082, 0.09, 0.07, 0.14, 0.04, 0.18, 0.028, 0.22, 0.036, 0.26, 0, 0.24);
        shop.part("Book", NAVY).at(place(0.46, 0.42, 0.2, 25)).box(v(-0.12, 0, -0.085), v(0.12, 0.03, 0.085), BOTTOM);
    }

    private void bookcase() {
        Matrix4d placement = place(-1.98, 0, -0.55, 90);
        Piece frame = shop.part("Bookcase", 0xC9985F).at(placement);
        frame.box(v(-0.65, 0, 0), v(-0.62, 1.93, 0.32), BOTTOM).box(v(0.62, 0, 0), v(0.65, 1.93, 0.32), BOTTOM);
        List<Piece> books = Stream.of(
                        shop.part("Coral books", CORAL),
                        shop.part("Mustard books", MUSTARD),
                        shop.part("Teal books", TEAL),
                        shop.part("Navy books", NAVY),
                        shop.part("Cream books", CREAM))
                .map(part -> part.at(placement))
                .toList();
        for (int shelf = 0; shelf < 6; shelf++) {
            double y = 0.13 + 0.36 * shelf;
            frame.box(v(-0.62, y - 0.03, 0), v(0.62, y, 0.32), LEFT, RIGHT, BACK);
            double x = shelf % 2 == 0 ? -0.61 : rng.between(-0.3, -0.1);
            double end = shelf == 5 ? x : Math.min(0.56, x + rng.between(0.6, 0.95));
            while (x < end) {
                double width = rng.between(0.035, 0.06);
                books.get((int) rng.between(0, books.size()))
                        .box(
                                v(x, y, 0.04),
                                v(x + width, y + rng.between(0.19, 0.29), rng.between(0.22, 0.27)),
                                BOTTOM,
                                BACK);
                x += width + 0.002;
            }
        }
        shop.part("Bowl", CORAL)
                .at(new Matrix4d(placement).translate(0.25, 1.93, 0.17))
                .lathe(20, 0.05, 0, 0.11, 0.04, 0.14, 0.1, 0.128, 0.1, 0.1, 0.05, 0, 0.02);
    }

    private void lamp() {
        Matrix4d placement = place(-1.35, 0, -1.62, 0);
        shop.part("Lamp stand", 0x3C3A38)
                .at(placement)
                .lathe(16, 0.16, 0, 0.16, 0.02, 0.014, 0.035, 0.014, 1.55, 0, 1.55);
        shop.part(LAMP_SHADE, 0xF7EBCB)
                .at(placement)
                .lathe(28, 0.245, 1.38, 0.25, 1.38, 0.16, 1.72, 0.155, 1.72, 0.245, 1.38);
    }

    private void plant() {
        shop.part("Pot", 0xC8714A)
                .at(place(1.6, 0, -1.55, 0))
                .lathe(20, 0.13, 0, 0.19, 0.36, 0.17, 0.36, 0.165, 0.32, 0, 0.32);
        Piece leaves = shop.part("Plant", 0x56A552);
        for (int leaf = 0; leaf < 15; leaf++) {
            double length = 0.46 - 0.014 * leaf;
            leaves.at(place(1.6, 0.3, -1.55, 137.5 * leaf)
                            .translate(0, 0, 0.03 + 0.004 * leaf)
                            .rotateX(0.05 + 0.033 * leaf)
                            .translate(0, length, 0)
                            .scale(0.06, length, 0.012))
                    .ball(10);
        }
    }

    private void pictures() {
        Piece frames = shop.part("Picture frames", WALNUT);
        frames.box(v(-0.48, 1.25, -2), v(0.78, 2.09, -1.97), BACK);
        shop.part("Sunset picture", 256, (u, v) -> {
                    double hill = 0.68 + 0.07 * StrictMath.sin(7 * u);
                    double nearHill = 0.8 + 0.07 * StrictMath.sin(5 * u + 3);
                    return rgb(
                            v > nearHill
                                    ? NAVY
                                    : v > hill
                                            ? TEAL
                                            : Math.hypot(1.5 * (u - 0.62), v - 0.5) < 0.24 ? CORAL : 0xF6DFAE);
                })
                .box(v(-0.44, 1.29, -1.97), v(0.74, 2.05, -1.966), BACK, LEFT, RIGHT, TOP, BOTTOM);
        Matrix4d onLeftWall = place(-2, 1.6, 1.1, 90);
        frames.at(onLeftWall).box(v(-0.33, -0.4, 0), v(0.33, 0.4, 0.03), BACK);
        shop.part("Arches picture", 256, (u, v) -> {
                    int ring = (int) (Math.hypot(u - 0.5, 1.2 * Math.min(0, v - 0.55)) / 0.095);
                    return rgb(v > 0.85 || ring > 3 || ring == 0 ? CREAM : new int[] {0, MUSTARD, CORAL, NAVY}[ring]);
                })
                .at(onLeftWall)
                .box(v(-0.3, -0.37, 0.03), v(0.3, 0.37, 0.034), BACK, LEFT, RIGHT, TOP, BOTTOM);
    }
}
