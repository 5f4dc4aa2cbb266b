package afterglow.samples;

import static afterglow.samples.Workshop.rgb;

import afterglow.base.Rng;
import afterglow.samples.Masonry.Block;
import afterglow.samples.Workshop.Pattern;
import afterglow.scene.Texture;
import afterglow.scene.Vec3;
import java.util.List;

/** The courtyard house's plaster, tiles, wood and cloth. */
final class HouseMaterials {
    private static final int CREAM = 0xE9E0CE;
    private static final int COBALT = 0x2F5FA8;
    private static final int EMERALD = 0x2C8A74;
    private static final int SAFFRON = 0xE5AC40;
    private static final int BRICK = 0xBE5A3C;
    private static final int MADDER = 0xB23A34;
    private static final int INK = 0x2B3550;

    private static final double PIXELS_PER_METRE = 160;
    private static final double TILE = 0.325;
    private static final double DADO = 3 * TILE;

    final Workshop shop = new Workshop();

    final Facing plaster = Facing.plain(shop.part("Plaster", CREAM));
    final Facing courtWall = wall("Courtyard walls", CREAM, COBALT);
    final Facing outerWall = tiled(
            "Outer walls",
            0.05,
            CourtyardHouse.STOREY,
            (_, v) -> rgb((1 - v) * CourtyardHouse.STOREY < 0.3 ? 0xC98E68 : 0xE8D6B4));
    final List<Facing> paints = List.of(
            wall("Saffron walls", 0xE8B858, EMERALD),
            wall("Blue walls", 0x6F9BD6, COBALT),
            wall("Coral walls", 0xDE8468, INK),
            wall("Green walls", 0x86BC9C, EMERALD),
            wall("Rose walls", 0xDDA0A4, MADDER),
            wall("Turquoise walls", 0x68B8BE, COBALT));

    final Facing courtFloor = tiled("Courtyard floor", 1.3, HouseMaterials::marble);
    final Facing terracotta = tiled("Terracotta floors", 1.3, HouseMaterials::terracotta);
    final Facing chequer = tiled("Chequered floors", 0.65, HouseMaterials::chequer);
    final Facing mosaic = tiled("Mosaic", TILE, (u, v) -> star(u, v, EMERALD));

    final Block stone = new Block(Facing.plain(shop.part("Stone", 0xDDD2BC)));
    final Block wood = new Block(Facing.plain(shop.part("Cedar", 0x96603A)));
    final Block paintedWood = new Block(Facing.plain(shop.part("Painted wood", 0x2F7F86)));
    final Block greenTiles = new Block(tiled(
            "Roof tiles", 0.25, (u, v) -> rgb(EMERALD).times(1.1 - 0.5 * Math.max(ridge(u), ridge(v)))));
    final Block water = new Block(Facing.plain(shop.part("Water", 0x58B8C8)));

    final Piece archStones =
            shop.part("Arches", 264, 2, Texture.Wrap.CLAMP, (u, _) -> rgb((int) (11 * u) % 2 == 0 ? CREAM : BRICK));
    final Piece pots = shop.part("Pots", 0xC8744A);
    final Piece glaze = shop.part("Glazed jars", COBALT);
    final Piece brass = shop.part("Brass", 0xD8A848);
    final Piece leaves = shop.part("Leaves", 0x58A048);
    final List<Piece> cloths = List.of(
            shop.part("Red cloth", MADDER),
            shop.part("Saffron cloth", SAFFRON),
            shop.part("Blue cloth", COBALT),
            shop.part("Green cloth", EMERALD));
    final Piece linen = shop.part("Linen", 0xE8E2D4);
    final List<Piece> rugs = List.of(rug("Red rugs", MADDER, INK), rug("Blue rugs", COBALT, MADDER));

    /** Mosaic up to the dado, then a border, then paint. It repeats with each storey. */
    private Facing wall(String name, int paint, int accent) {
        return tiled(name, TILE, CourtyardHouse.STOREY, (u, v) -> {
            double height = (1 - v) * CourtyardHouse.STOREY;
            double above = height - DADO;
            if (above < 0) {
                return star(u, height / TILE % 1, accent);
            }
            if (above < 0.12) {
                return rgb(above < 0.025 || above - 0.025 < 0.19 * Math.abs(3 * u % 1 - 0.5) ? accent : CREAM);
            }
            return rgb(above < 0.14 ? accent : paint);
        });
    }

    /** An eight-pointed star: two squares, one turned by 45 degrees. */
    private static Vec3 star(double u, double v, int accent) {
        double x = Math.abs(u - 0.5);
        double y = Math.abs(v - 0.5);
        double reach = Math.min(Math.max(x, y), (x + y) / Math.sqrt(2));
        return rgb(reach < 0.1 ? SAFFRON : reach < 0.15 ? CREAM : reach < 0.29 || x + y > 0.86 ? accent : CREAM);
    }

    private static Vec3 marble(double u, double v) {
        double x = Math.abs(2 * u % 1 - 0.5);
        double y = Math.abs(2 * v % 1 - 0.5);
        if (x + y > 0.83) {
            return rgb(EMERALD);
        }
        return rgb(0xE2DAC8).times(Math.max(x, y) > 0.49 ? 0.8 : shade(2 * u, 2 * v, 0.03));
    }

    private static Vec3 terracotta(double u, double v) {
        boolean joint = Math.max(Math.abs(4 * u % 1 - 0.5), Math.abs(4 * v % 1 - 0.5)) > 0.48;
        return joint ? rgb(0xD8C4A8) : rgb(0xC4825C).times(shade(4 * u, 4 * v, 0.06));
    }

    private static Vec3 chequer(double u, double v) {
        return rgb(Math.abs(u - 0.5) + Math.abs(v - 0.5) < 0.5 ? 0xE2DAC8 : 0x7A9C94);
    }

    /** A brightness near 1 for each tile. */
    private static double shade(double column, double row, double spread) {
        return new Rng(Rng.derive((int) column, (int) row)).between(1 - spread, 1 + spread);
    }

    private static double ridge(double along) {
        return StrictMath.pow(2 * along - 1, 4);
    }

    private Piece rug(String name, int field, int border) {
        return shop.part(name, 384, 256, Texture.Wrap.CLAMP, smoothed(384, 256, (u, v) -> {
            double x = 1.5 * Math.abs(u - 0.5);
            double y = Math.abs(v - 0.5);
            double edge = Math.min(0.75 - x, 0.5 - y);
            if (edge < 0.13) {
                double along = 0.5 - y < 0.75 - x ? x : y;
                boolean dot = Math.abs(12 * along % 1 - 0.5) + 12 * Math.abs(edge - 0.07) < 0.35;
                return rgb(edge < 0.02 || edge > 0.118 ? CREAM : dot ? SAFFRON : border);
            }
            double diamond = Math.abs((x + 0.2) % 0.4 - 0.2) + 0.65 * y;
            return rgb(diamond < 0.04 ? SAFFRON : diamond < 0.1 ? border : diamond % 0.09 < 0.018 ? CREAM : field);
        }));
    }

    private Facing tiled(String name, double size, Pattern pattern) {
        return tiled(name, size, size, pattern);
    }

    private Facing tiled(String name, double width, double height, Pattern pattern) {
        int columns = (int) Math.round(width * PIXELS_PER_METRE);
        int rows = (int) Math.round(height * PIXELS_PER_METRE);
        return new Facing(
                shop.part(name, columns, rows, Texture.Wrap.REPEAT, smoothed(columns, rows, pattern)), width, height);
    }

    /** The mean of four places in each pixel, on a turned grid. */
    private static Pattern smoothed(int columns, int rows, Pattern pattern) {
        return (u, v) ->
                List.of(new Vec3(1, 3, 0), new Vec3(3, -1, 0), new Vec3(-1, -3, 0), new Vec3(-3, 1, 0)).stream()
                        .map(eighths -> pattern.at(u + eighths.x() / 8 / columns, v + eighths.y() / 8 / rows))
                        .reduce(Vec3.ZERO, Vec3::plus)
                        .times(0.25);
    }
}
