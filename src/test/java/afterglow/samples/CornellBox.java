package afterglow.samples;

import static afterglow.samples.Piece.Face.BOTTOM;
import static afterglow.samples.Workshop.place;
import static afterglow.samples.Workshop.v;

import afterglow.scene.Model;
import afterglow.scene.Vec3;
import java.util.EnumSet;

/** The classic test of bounce light: a red and a green wall, two blocks, and an open front. */
final class CornellBox {
    private static final int WHITE = 0xDEDBD4;

    private CornellBox() {}

    static Model build() {
        var shop = new Workshop();
        wall(shop.part("Floor", WHITE), v(-1, -1, -1), v(1, 0, 1), Piece.Face.TOP);
        wall(shop.part("Ceiling", WHITE), v(-1, 2, -1), v(1, 3, 1), BOTTOM);
        wall(shop.part("Back wall", WHITE), v(-1, 0, -2), v(1, 2, -1), Piece.Face.FRONT);
        wall(shop.part("Red wall", 0xD0463C), v(-2, 0, -1), v(-1, 2, 1), Piece.Face.RIGHT);
        wall(shop.part("Green wall", 0x5FB254), v(1, 0, -1), v(2, 2, 1), Piece.Face.LEFT);
        shop.part("Tall block", WHITE).at(place(-0.34, 0, -0.3, 18)).box(v(-0.3, 0, -0.3), v(0.3, 1.2, 0.3), BOTTOM);
        shop.part("Short block", WHITE).at(place(0.35, 0, 0.36, -17)).box(v(-0.3, 0, -0.3), v(0.3, 0.6, 0.3), BOTTOM);
        return shop.toModel();
    }

    private static void wall(Piece part, Vec3 min, Vec3 max, Piece.Face kept) {
        part.box(min, max, EnumSet.complementOf(EnumSet.of(kept)).toArray(Piece.Face[]::new));
    }
}
