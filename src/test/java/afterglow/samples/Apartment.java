package afterglow.samples;

import static afterglow.samples.Piece.Face.BOTTOM;
import static afterglow.samples.Workshop.place;
import static afterglow.samples.Workshop.v;

import afterglow.formats.Images;
import afterglow.scene.Finish;
import afterglow.scene.Mesh;
import afterglow.scene.Model;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.EnumSet;
import java.util.stream.Stream;

/** Six rooms joined by doorways, with the roof off: too much independent light for one basis. */
final class Apartment {
    private static final double ROOM = 4;
    private static final double HEIGHT = 2.4;
    private static final double WALL = 0.08;
    private static final double DOOR = 0.6;
    private static final int TILES = 8;
    private static final int[] PAINTS = {0xE0C8A0, 0x8FB4D0, 0xD07A62, 0x9CC48C, 0xDEDBD4, 0xC7A2C8};

    private Apartment() {}

    static Model build() {
        var shop = new Workshop();
        Piece floors = shop.part("Floors", 0xD2C6B4);
        Piece furniture = shop.part("Furniture", 0xA9805A);
        Piece cushions = shop.part("Cushions", 0xC8503C);
        Piece pots = shop.part("Pots", 0xE6E2D8);
        for (int room = 0; room < PAINTS.length; room++) {
            int column = room % 3;
            int row = room / 3;
            double x = ROOM * (column - 1);
            double z = ROOM * (row - 0.5);
            floors.at(place(x, 0, z, 0))
                    .box(
                            v(-ROOM / 2, -1, -ROOM / 2),
                            v(ROOM / 2, 0, ROOM / 2),
                            EnumSet.complementOf(EnumSet.of(Piece.Face.TOP)).toArray(Piece.Face[]::new));
            Piece walls = shop.part("Room " + (room + 1), PAINTS[room]);
            wall(walls.at(place(x, 0, z, 0)), row > 0, HEIGHT);
            wall(walls.at(place(x, 0, z, 90)), column > 0, HEIGHT);
            wall(walls.at(place(x, 0, z, 180)), row == 0, row == 0 ? HEIGHT : 0.5);
            wall(walls.at(place(x, 0, z, 270)), column < 2, HEIGHT);
            furnish(
                    room,
                    furniture.at(place(x, 0, z, 90 * room)),
                    cushions.at(place(x, 0, z, 90 * room)),
                    pots.at(place(x, 0, z, 90 * room).translate(1.4, 0, 1.4)));
        }
        Model plain = shop.toModel();
        Mesh floor = plain.meshes().getFirst();
        Mesh tiled = floor.withMaterial(floor.material().withFinish(new Finish(tileNormals(), 1, 0, 1, null, null, 1)));
        return plain.withMeshes(
                Stream.concat(Stream.of(tiled), plain.meshes().stream().skip(1)).toList());
    }

    /** A room's half of the wall at its back. The far side is the next room's, or outdoors. */
    private static void wall(Piece part, boolean hasDoor, double height) {
        double back = -ROOM / 2;
        if (!hasDoor) {
            part.box(v(back, 0, back), v(-back, height, back + WALL), BOTTOM);
            return;
        }
        part.box(v(back, 0, back), v(-DOOR, height, back + WALL), BOTTOM, Piece.Face.BACK)
                .box(v(DOOR, 0, back), v(-back, height, back + WALL), BOTTOM, Piece.Face.BACK)
                .box(
                        v(-DOOR, 2, back),
                        v(DOOR, height, back + WALL),
                        Piece.Face.BACK,
                        Piece.Face.LEFT,
                        Piece.Face.RIGHT);
    }

    private static void furnish(int room, Piece wood, Piece cushions, Piece pots) {
        if (room % 2 == 0) {
            wood.box(v(-1.2, 0.7, -0.9), v(0.3, 0.76, 0.1));
            for (int leg = 0; leg < 4; leg++) {
                Vec3 foot = v(leg % 2 == 0 ? -1.15 : 0.17, 0, leg < 2 ? -0.85 : -0.03);
                wood.box(foot, foot.plus(v(0.08, 0.7, 0.08)), BOTTOM, Piece.Face.TOP);
            }
        } else {
            cushions.cushion(v(-1.7, 0, -1.6), v(-0.9, 0.45, 0.2), 0.08, BOTTOM);
            wood.box(v(0.9, 0, -1.9), v(1.8, 1.7, -1.45), BOTTOM);
        }
        pots.lathe(12, 0.16, 0, 0.3, 0.35, 0.26, 0.65, 0.12, 0.8, 0, 0.8);
    }

    /** Pillowed tiles, which show a directional bake. */
    private static Texture tileNormals() {
        int size = 256;
        byte[] rgba = new byte[4 * size * size];
        for (int pixel = 0; pixel < size * size; pixel++) {
            Vec3 normal = v(bevel((pixel % size + 0.5) / size), -bevel((Math.floorDiv(pixel, size) + 0.5) / size), 1)
                    .normalized();
            for (int channel = 0; channel < 4; channel++) {
                rgba[4 * pixel + channel] = (byte) (channel == 3 ? 255 : Math.round(127.5 * (normal.get(channel) + 1)));
            }
        }
        return new Texture(
                "Tile normals",
                size,
                size,
                rgba,
                Images.encodePng(size, size, rgba),
                Texture.Wrap.REPEAT,
                Texture.Wrap.REPEAT);
    }

    private static double bevel(double along) {
        return 0.9 * Math.pow(2 * (along * TILES % 1) - 1, 5);
    }
}
