package afterglow.samples;

import static afterglow.samples.Piece.Face.BOTTOM;
import static afterglow.samples.Workshop.v;

import afterglow.base.Rng;
import afterglow.samples.Masonry.Bare;
import afterglow.samples.Masonry.Block;
import afterglow.scene.Vec3;
import java.util.List;
import org.joml.Matrix4d;

/** What stands in the courtyard house. A thing with a back has it at its site's z = 0, and faces +Z. */
final class HouseFurniture {
    private static final double RUG = 0.015;

    private final HouseMaterials materials;
    private final Rng rng;

    HouseFurniture(HouseMaterials materials, Rng rng) {
        this.materials = materials;
        this.rng = rng;
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get((int) (rng.nextDouble() * choices.size()));
    }

    /** A bench with a mattress and a row of pillows. */
    void divan(Site site, double width) {
        double half = width / 2;
        site.fill(materials.wood, -half, half, 0, 0.25, 0, 0.85)
                .fill(new Block(Facing.plain(anyOf(materials.cloths))), -half, half, 0.25, 0.45, 0, 0.8);
        int pillows = (int) (width / 0.7);
        for (int i = 0; i < pillows; i++) {
            Matrix4d leaning =
                    site.place(width * (i + 0.5) / pillows - half, 0.66, 0.16).rotateX(-0.3);
            pillow(
                    i % 2 == 0 ? materials.linen : anyOf(materials.cloths),
                    leaning.rotateZ(rng.between(-0.08, 0.08)),
                    0.29,
                    0.23);
        }
    }

    private static void pillow(Piece cloth, Matrix4d placement, double halfWidth, double halfHeight) {
        for (int side = 0; side < 2; side++) {
            cloth.at(new Matrix4d(placement).rotateY(side * Math.PI)).surface(4, 4, (u, w) -> {
                double x = StrictMath.sin(Math.PI * (u - 0.5));
                double y = StrictMath.sin(Math.PI * (w - 0.5));
                return v(halfWidth * x, halfHeight * y, 0.11 * Math.sqrt((1 - x * x) * (1 - y * y)));
            });
        }
    }

    void bed(Site site) {
        site.fill(materials.wood, -0.95, 0.95, 0, 0.25, 0, 2.2)
                .fill(new Block(Facing.plain(materials.linen)), -0.9, 0.9, 0.25, 0.5, 0.1, 2.15)
                .fill(new Block(Facing.plain(anyOf(materials.cloths))), -0.92, 0.92, 0.25, 0.52, 0.9, 2.17)
                .fill(materials.paintedWood, -0.95, 0.95, 0.25, 1.3, 0, 0.1);
        for (double x : new double[] {-0.42, 0.42}) {
            pillow(materials.linen, site.place(x, 0.66, 0.32).rotateX(-0.8), 0.36, 0.24);
        }
    }

    /** A table for eight between two benches. */
    void diningTable(Site site) {
        site.centered(materials.wood, 2.6, 1, 0.7, 0.76);
        for (int side : new int[] {-1, 1}) {
            site.at(side, 0, 0, 0).centered(materials.wood, 0.1, 0.7, 0, 0.7);
            Site bench = site.at(0, 0, 0.85 * side, 0).centered(materials.paintedWood, 2.4, 0.36, 0.39, 0.45);
            bench.at(-1, 0, 0, 0).centered(materials.paintedWood, 0.1, 0.3, 0, 0.39);
            bench.at(1, 0, 0, 0).centered(materials.paintedWood, 0.1, 0.3, 0, 0.39);
            materials.brass.at(site.place(0.7 * side, 0.76, 0)).lathe(10, 0.08, 0, 0.22, 0.1, 0, 0.03);
        }
        jar(site.at(0, 0.76, 0, 0), 0.45);
    }

    void bookcase(Site site) {
        site.fill(materials.wood, -0.9, 0.9, 0, 2.3, 0, 0.35);
        Masonry.Fill air = site.masonry().at(site.world(v(0.01, 1.01, 0.41)));
        for (int shelf = 0; shelf < 4; shelf++) {
            double bottom = 0.25 + 0.5 * shelf;
            site.fill(air, -0.85, 0.85, bottom, bottom + 0.45, 0.05, 0.35);
            for (int run = 0; run < 4; run++) {
                if (rng.nextDouble() < 0.75) {
                    double left = -0.85 + 0.425 * run;
                    site.fill(
                            new Block(Facing.plain(anyOf(materials.cloths))),
                            left,
                            left + 0.425,
                            bottom,
                            bottom + (run % 2 == 0 ? 0.3 : 0.25),
                            0.05,
                            0.3);
                }
            }
        }
    }

    /** A rug with a tray table and two poufs on it. */
    void sittingGroup(Site site) {
        rug(site, 3, 2);
        materials.wood.side().piece().at(site.place(0, RUG, 0)).lathe(8, 0.3, 0, 0.12, 0.12, 0.12, 0.3, 0.3, 0.4);
        materials.brass.at(site.place(0, RUG + 0.4, 0)).lathe(16, 0.3, 0, 0.5, 0, 0.52, 0.04, 0, 0.03);
        jar(site.at(0.1, RUG + 0.43, 0, 0), 0.28);
        for (int side : new int[] {-1, 1}) {
            anyOf(materials.cloths)
                    .at(site.place(side * rng.between(0.95, 1.15), RUG, rng.between(-0.3, 0.3)))
                    .lathe(12, 0.24, 0, 0.31, 0.1, 0.31, 0.22, 0.24, 0.32, 0, 0.35);
        }
    }

    /** It takes the place of the floor below it. */
    void rug(Site site, double width, double depth) {
        site.centered(Bare.RESERVED, width, depth, 0, RUG);
        anyOf(materials.rugs)
                .at(site.toWorld())
                .box(v(-width / 2, 0, -depth / 2), v(width / 2, RUG, depth / 2), BOTTOM);
    }

    void wallHanging(Site site) {
        site.fill(Bare.RESERVED, -0.9, 0.9, 1.6, 2.8, 0, RUG);
        anyOf(materials.rugs).at(site.toWorld()).box(v(-0.9, 1.6, 0), v(0.9, 2.8, RUG), Piece.Face.BACK);
    }

    void jar(Site site, double height) {
        (height < 0.5 || rng.nextDouble() < 0.5 ? materials.glaze : materials.pots)
                .at(site.place(0, 0, 0).scale(height))
                .lathe(10, 0.16, 0, 0.3, 0.3, 0.33, 0.52, 0.25, 0.73, 0.12, 0.86, 0.17, 1, 0, 0.9);
    }

    /** The site is on the ceiling. */
    void lantern(Site site) {
        materials.brass.at(site.place(0, -1.05, 0)).lathe(6, 0, 0, 0.13, 0.08, 0.19, 0.38, 0.012, 0.56, 0.012, 1.05);
    }

    /** A banana plant in a pot. Its leaves wind round by the golden angle, the inner ones standing taller. */
    void plant(Site site, double size) {
        materials
                .pots
                .at(site.place(0, 0, 0).scale(size))
                .lathe(12, 0.13, 0, 0.2, 0.16, 0.22, 0.3, 0.19, 0.3, 0.18, 0.26, 0, 0.26);
        int leaves = 9;
        double start = rng.between(0, 2 * Math.PI);
        for (int leaf = 0; leaf < leaves; leaf++) {
            double inner = leaf / (leaves - 1.0);
            double reach = (0.6 - 0.35 * inner) * rng.between(0.9, 1.1);
            double rise = (0.4 + 0.65 * inner) * rng.between(0.9, 1.1);
            materials.leaves.at(
                    site.place(0, 0, 0).scale(size).translate(0, 0.26, 0).rotateY(start + 2.39996 * leaf));
            // The two sides fold by different amounts, which gives the leaf a thickness.
            materials.leaves.surface(2, 5, (u, t) -> onLeaf(1 - 2 * u, t, reach, rise, 0.3));
            materials.leaves.surface(2, 5, (u, t) -> onLeaf(2 * u - 1, t, reach, rise, 0.5));
        }
    }

    private static Vec3 onLeaf(double across, double along, double reach, double rise, double fold) {
        double halfWidth = 0.1 * StrictMath.sin(Math.PI * StrictMath.pow(along, 1.7));
        Vec3 rib = v(0, rise * along * (2.3 - 1.3 * along), 0.02 + reach * StrictMath.pow(along, 1.8));
        Vec3 below = v(0, -1.8 * reach * StrictMath.pow(along, 0.8), rise * (2.3 - 2.6 * along))
                .normalized();
        return rib.plus(v(across * halfWidth, 0, 0)).plus(below.times(fold * halfWidth * (1 - across * across)));
    }

    /** A raised pool with a fountain of two bowls. */
    void fountain(Site site) {
        Masonry.Fill air = site.masonry().at(site.world(v(0.01, 1, 0.01)));
        var rim = new Block(materials.stone.top(), materials.mosaic);
        site.centered(rim, 3.25, 1.95, 0, 0.325)
                .centered(rim, 1.95, 3.25, 0, 0.325)
                .centered(rim, 2.6, 2.6, 0, 0.325);
        for (double[] size : new double[][] {{2.85, 1.55}, {1.55, 2.85}, {2.2, 2.2}}) {
            site.centered(air, size[0], size[1], 0.22, 0.325).centered(materials.water, size[0], size[1], 0, 0.22);
        }
        Matrix4d foot = site.place(0, 0.22, 0);
        materials
                .stone
                .top()
                .piece()
                .at(foot)
                .lathe(20, 0.3, 0, 0.16, 0.16, 0.14, 0.45, 0.5, 0.58, 0.72, 0.8, 0.66, 0.8, 0.64, 0.76)
                .lathe(12, 0.09, 0.76, 0.06, 1.12, 0.22, 1.18, 0.32, 1.3, 0.05, 1.28, 0.08, 1.42, 0, 1.56);
        materials.water.top().piece().at(foot).lathe(20, 0.64, 0.76, 0.09, 0.76);
    }
}
