package afterglow.samples;

import static afterglow.samples.Workshop.v;

import afterglow.base.Rng;
import afterglow.samples.Masonry.Bare;
import afterglow.samples.Masonry.Block;
import afterglow.samples.Masonry.Room;
import afterglow.scene.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/**
 * A level, in metres: twelve rooms on two storeys round an arcaded courtyard, with two stairs and a roof terrace. The
 * seed chooses paints, cloths and plants.
 *
 * <p>Four like wings make a pinwheel. Each is built as the south one, with Z running outwards from the courtyard's
 * middle through an arcade, a gallery and a row of rooms: an alcove, a hall, and a chamber that fills the corner.
 */
final class CourtyardHouse {
    static final double STOREY = 3.9;

    private static final double CEILING = 3.6;
    private static final double SPRING = 2.2;
    private static final double BAY = 2.6;
    private static final double WALL = 0.3;

    // Distances from the middle of the courtyard.
    private static final double COURT = 3.9;
    private static final double GALLERY = 4.3;
    private static final double GALLERY_END = 6.4;
    private static final double ROOMS = 6.7;
    private static final double ROOMS_END = 10.7;
    private static final double OUTSIDE = 11;
    private static final double MID_GALLERY = (GALLERY + GALLERY_END) / 2;
    private static final double MID_ROOMS = (ROOMS + ROOMS_END) / 2;

    private enum Use {
        ENTRANCE,
        STAIRS,
        LANDING,
        SALON,
        DINING,
        LIBRARY,
        BEDROOM
    }

    private final HouseMaterials materials = new HouseMaterials();
    private final Site ground = new Site(new Masonry(), new Matrix4d());
    private final Room outdoors = new Room(materials.terracotta, materials.outerWall, materials.outerWall);
    private final Room gallery = new Room(materials.terracotta, materials.courtWall, materials.plaster);
    private final Room opening = new Room(materials.stone.top(), materials.stone.top(), materials.stone.top());
    private final List<Arch> arches = new ArrayList<>();
    private final HouseFurniture furniture;
    private int nextPaint;

    private CourtyardHouse(long seed) {
        var rng = new Rng(seed);
        nextPaint = (int) (rng.nextDouble() * materials.paints.size());
        furniture = new HouseFurniture(materials, rng);
    }

    static Model build(long seed) {
        return new CourtyardHouse(seed).build();
    }

    private Model build() {
        Site south = ground;
        Site east = ground.at(0, 0, 0, 1);
        Site north = ground.at(0, 0, 0, 2);
        Site west = ground.at(0, 0, 0, 3);
        Site upperNorth = north.at(0, STOREY, 0, 0);
        Site upperWest = west.at(0, STOREY, 0, 0);

        shell(List.of(south, east, north, west));
        upperShell(upperNorth, upperWest);
        ground.centered(
                new Room(materials.courtFloor, materials.courtWall, materials.plaster),
                2 * COURT,
                2 * COURT,
                0,
                CEILING);
        for (Site wing : List.of(south, east, north, west)) {
            gallery(wing, -GALLERY_END, GALLERY_END);
        }
        gallery(upperNorth, -COURT, GALLERY_END);
        gallery(upperWest, -GALLERY_END, COURT);
        rooms(south, Use.ENTRANCE, Use.DINING);
        rooms(east, Use.STAIRS, Use.BEDROOM);
        rooms(north, Use.SALON, Use.LIBRARY);
        rooms(west, Use.STAIRS, Use.SALON);
        rooms(upperNorth, Use.LIBRARY, Use.BEDROOM);
        rooms(upperWest, Use.LANDING, Use.BEDROOM);
        stairs(east);
        stairs(west);
        for (Site wing : List.of(upperNorth, upperWest)) {
            railing(wing.at(0, 0, COURT + 0.2, 0), COURT - Arch.RING);
        }
        door(upperNorth.at(-COURT - 0.2, 0, MID_GALLERY, 1), 0.7, 0.4);
        door(upperWest.at(COURT + 0.2, 0, MID_GALLERY, 1), 0.7, 0.4);
        terrace(south.at(0, STOREY, 0, 0), east.at(0, STOREY, 0, 0));
        furniture.fountain(ground);
        for (Site wing : List.of(south, east, north, west)) {
            furniture.plant(wing.at(2.75, 0, 2.75, 0), 1.9);
        }

        ground.masonry().addFaces();
        arches.forEach(arch -> arch.addFaces(materials.archStones));
        return materials.shop.toCompactModel();
    }

    /** The ground storey as one solid on a pavement, with a parapet round its roof and the courtyard cut out. */
    private void shell(List<Site> wings) {
        ground.centered(outdoors, 30, 30, -0.3, 12)
                .centered(materials.stone, 2 * OUTSIDE + 2.4, 2 * OUTSIDE + 2.4, -0.3, 0)
                .centered(Bare.WALL, 2 * OUTSIDE, 2 * OUTSIDE, -0.3, STOREY)
                .centered(outdoors, 2 * COURT, 2 * COURT, 0, STOREY);
        for (Site wing : wings) {
            wing.fill(materials.greenTiles, -OUTSIDE, OUTSIDE + 0.2, CEILING, CEILING + 0.12, OUTSIDE, OUTSIDE + 0.2)
                    .fill(materials.greenTiles, -COURT, COURT, CEILING, CEILING + 0.12, COURT - 0.25, COURT);
            parapet(wing.at(0, STOREY, 0, 0), -OUTSIDE, OUTSIDE, ROOMS_END, OUTSIDE);
        }
    }

    private void parapet(Site site, double x0, double x1, double z0, double z1) {
        site.fill(Bare.WALL, x0, x1, 0, 0.8, z0, z1).fill(materials.stone, x0, x1, 0.8, 0.9, z0, z1);
    }

    /** The upper storey covers two wings, so that the sun still reaches the courtyard over the others. */
    private void upperShell(Site north, Site west) {
        for (double overhang : new double[] {0.3, 0}) {
            Masonry.Fill fill = overhang > 0 ? materials.greenTiles : Bare.WALL;
            double bottom = overhang > 0 ? STOREY - 0.12 : 0;
            double top = overhang > 0 ? STOREY : STOREY + 0.25;
            for (Site wing : List.of(north, west)) {
                wing.fill(
                                fill,
                                -ROOMS - overhang,
                                OUTSIDE + overhang,
                                bottom,
                                top,
                                GALLERY_END - overhang,
                                OUTSIDE + overhang)
                        .fill(
                                fill,
                                -GALLERY - overhang,
                                GALLERY + overhang,
                                bottom,
                                top,
                                COURT - overhang,
                                GALLERY_END);
            }
            north.fill(fill, GALLERY, GALLERY_END, bottom, top, GALLERY, GALLERY_END);
        }
        dome(north.at(MID_ROOMS - 0.6, STOREY + 0.25, MID_ROOMS - 0.6, 0));
    }

    private void dome(Site site) {
        site.centered(Bare.WALL, 4, 4, 0, 0.6).centered(materials.stone, 4.3, 4.3, 0.6, 0.75);
        materials
                .greenTiles
                .top()
                .piece()
                .at(site.place(0, 0.75, 0))
                .lathe(24, 1.8, 0, 1.85, 0.4, 1.72, 0.85, 1.42, 1.3, 0.98, 1.68, 0.48, 1.94, 0, 2.12);
        materials.brass.at(site.place(0, 2.8, 0)).lathe(8, 0.06, 0, 0.16, 0.2, 0.04, 0.36, 0.1, 0.48, 0, 0.8);
    }

    /** A covered walk, with three arches on columns towards the courtyard. */
    private void gallery(Site wing, double from, double to) {
        wing.fill(gallery, from, to, 0, CEILING, GALLERY, GALLERY_END);
        Site arcade = wing.at(0, 0, (COURT + GALLERY) / 2, 0);
        double thickness = GALLERY - COURT;
        arcade.centered(
                new Room(materials.stone.top(), materials.courtWall, materials.plaster),
                2 * (COURT - Arch.RING),
                thickness,
                0,
                SPRING);
        for (int bay = -1; bay <= 1; bay++) {
            arch(arcade.at(bay * BAY, SPRING, 0, 0), BAY / 2 - Arch.RING, thickness);
        }
        for (double x : new double[] {-BAY / 2, BAY / 2}) {
            arcade.at(x, 0, 0, 0)
                    .centered(materials.stone, thickness, thickness, 0, 0.2)
                    .centered(materials.stone, thickness, thickness, SPRING - 0.14, SPRING);
            materials
                    .stone
                    .top()
                    .piece()
                    .at(arcade.place(x, 0.2, 0))
                    .lathe(12, 0.19, 0, 0.19, 0.06, 0.14, 0.1, 0.12, 1.55, 0.15, 1.58, 0.13, 1.63, 0.2, SPRING - 0.34);
        }
        beams(wing, -COURT, COURT, GALLERY, GALLERY_END);
        furniture.lantern(wing.at(0, CEILING, MID_GALLERY, 0));
    }

    private void beams(Site wing, double from, double to, double z0, double z1) {
        int count = (int) Math.round((to - from) / 1.3);
        for (int i = 0; i < count; i++) {
            double x = from + (to - from) * (i + 0.5) / count;
            wing.fill(materials.wood, x - 0.08, x + 0.08, CEILING - 0.15, CEILING, z0, z1);
        }
    }

    private void rooms(Site wing, Use hall, Use chamber) {
        double chamberStart = COURT + WALL;
        wing.fill(painted(materials.chequer), -GALLERY_END, COURT, 0, CEILING, ROOMS, ROOMS_END)
                .fill(Bare.WALL, -chamberStart, -COURT, 0, CEILING, ROOMS, ROOMS_END)
                .fill(painted(materials.terracotta), chamberStart, ROOMS_END, 0, CEILING, ROOMS, ROOMS_END);
        beams(wing, -COURT, COURT, ROOMS, ROOMS_END);
        beams(wing, chamberStart, ROOMS_END, ROOMS, ROOMS_END);

        Site inner = wing.at(0, 0, ROOMS - WALL / 2, 0);
        Site outer = wing.at(0, 0, OUTSIDE - WALL / 2, 0);
        door(inner, 0.75, WALL);
        door(inner.at(MID_GALLERY, 0, 0, 0), 0.55, WALL);
        door(wing.at(COURT + WALL / 2, 0, ROOMS + 1.1, 1), 0.55, WALL);
        door(wing.at(-COURT - WALL / 2, 0, MID_ROOMS, 1), 1.1, WALL);
        window(inner.at(-BAY, 0, 0, 0));
        window(inner.at(BAY, 0, 0, 0));
        window(outer.at(-MID_GALLERY, 0, 0, 0));
        window(outer.at(MID_GALLERY, 0, 0, 0));
        window(outer.at(ROOMS_END - 1.15, 0, 0, 0));
        window(wing.at(OUTSIDE - WALL / 2, 0, MID_ROOMS, 1));
        if (hall != Use.STAIRS) {
            window(outer.at(-BAY, 0, 0, 0));
            window(outer.at(BAY, 0, 0, 0));
        }
        if (hall == Use.ENTRANCE) {
            door(outer, 1, WALL);
            IntStream.of(-1, 1).forEach(side -> furniture.jar(wing.at(1.6 * side, 0, OUTSIDE + 0.55, 0), 1.1));
        }

        furniture.divan(wing.at(-GALLERY_END, 0, MID_ROOMS, 1), 2.8);
        furnish(wing.at(0, 0, ROOMS_END, 2), hall, 3.3);
        furnish(wing.at((chamberStart + ROOMS_END) / 2, 0, ROOMS_END, 2), chamber, 2.65);
    }

    private Room painted(Facing floor) {
        return new Room(floor, materials.paints.get(nextPaint++ % materials.paints.size()), materials.plaster);
    }

    /** The site is the middle of the outer wall and looks into the room. {@code corner} is how far it is to a corner. */
    private void furnish(Site site, Use use, double corner) {
        Site middle = site.at(0, 0, 2.2, 0);
        switch (use) {
            case ENTRANCE -> furniture.rug(site.at(0, 0, 2, 1), 3, 2);
            case STAIRS, LANDING -> furniture.rug(site.at(0, 0, 2.7, 0), 2.7, 1.8);
            case DINING -> furniture.diningTable(middle);
            case SALON -> {
                furniture.divan(site, 3.5);
                furniture.sittingGroup(middle);
            }
            case LIBRARY -> {
                furniture.bookcase(site);
                furniture.sittingGroup(middle);
            }
            case BEDROOM -> {
                furniture.bed(site);
                furniture.rug(site.at(0, 0, 3.05, 0), 2.1, 1.4);
            }
        }
        if (use == Use.DINING || use == Use.SALON || use == Use.BEDROOM) {
            furniture.wallHanging(site);
        }
        furniture.lantern(site.at(0.3, CEILING, 2.2, 0));
        if (use != Use.STAIRS && use != Use.LANDING) {
            furniture.jar(site.at(corner, 0, 0.55, 0), 1);
        }
        if (use == Use.ENTRANCE || use == Use.SALON) {
            furniture.plant(site.at(0.3 - corner, 0, 0.9, 0), 1.3);
        }
    }

    /** A straight flight along a hall's outer wall, up through a well in the ceiling. */
    private void stairs(Site wing) {
        int risers = 21;
        double run = 0.27;
        double rise = STOREY / risers;
        double foot = -2.7;
        double head = foot + (risers - 1) * run;
        double wellStart = foot + 5 * run;
        double edge = ROOMS_END - 1.35;
        Masonry.Fill air = wing.masonry().at(wing.world(v(0.01, 2, MID_ROOMS)));
        wing.fill(air, wellStart, head, CEILING - 0.15, STOREY, edge, ROOMS_END);
        var step = new Block(materials.stone.top(), materials.mosaic);
        for (int i = 0; i + 1 < risers; i++) {
            double x = foot + i * run;
            double top = (i + 1) * rise;
            wing.fill(step, x, x + run, 0, top, edge + 0.15, ROOMS_END)
                    .fill(new Block(materials.stone.top(), materials.plaster), x, x + run, 0, top, edge, edge + 0.15)
                    .fill(materials.paintedWood, x + 0.11, x + 0.16, top, top + 0.85, edge + 0.05, edge + 0.1);
        }
        Matrix4d sloping = wing.place(foot, 0.85 + rise / 2, edge + 0.075).mul(new Matrix4d().m01(rise / run));
        materials.wood.top().piece().at(sloping).box(v(0, -0.02, -0.05), v(head - foot, 0.07, 0.05));
        Site above = wing.at(0, STOREY, 0, 0);
        parapet(above, wellStart - 0.15, head, edge - 0.15, edge);
        parapet(above, wellStart - 0.15, wellStart, edge, ROOMS_END);
    }

    private void railing(Site site, double half) {
        for (double[] span : new double[][] {{-half, -1.5}, {-1.1, 1.1}, {1.5, half}}) {
            site.fill(materials.paintedWood, span[0], span[1], 0.9, 0.97, -0.05, 0.05);
            int posts = 9;
            for (int i = 0; i < posts; i++) {
                double x = span[0] + 0.025 + (span[1] - span[0] - 0.05) * i / (posts - 1);
                site.at(x, 0, 0, 0).centered(materials.paintedWood, 0.05, 0.05, 0, 0.9);
            }
        }
    }

    /** The flat roof of the two low wings, with a pergola whose slats stripe the sunlight. */
    private void terrace(Site south, Site east) {
        for (Site wing : List.of(south, east)) {
            Site edge = wing.at(0, 0, COURT + 0.2, 0);
            railing(edge, COURT);
            IntStream.of(-1, 1)
                    .forEach(side -> edge.at(side * BAY / 2, 0, 0, 0).centered(materials.stone, 0.4, 0.4, 0, 1.1));
        }
        south.fill(materials.stone, COURT, GALLERY, 0, 1.1, COURT, GALLERY);
        Site pergola = south.at(8.2, 0, 8.2, 0);
        for (int side = 0; side < 4; side++) {
            pergola.at(0, 0, 0, side).at(1.8, 0, 1.8, 0).centered(materials.wood, 0.16, 0.16, 0, 2.3);
        }
        IntStream.of(-1, 1)
                .forEach(side -> pergola.at(0, 0, 1.8 * side, 0).centered(materials.wood, 4.4, 0.16, 2.3, 2.46));
        IntStream.rangeClosed(-4, 4)
                .forEach(i -> pergola.at(0.45 * i, 0, 0, 0).centered(materials.wood, 0.1, 4.4, 2.46, 2.58));
        furniture.sittingGroup(pergola);
        furniture.plant(south.at(0, 0, 9.6, 0), 1.5);
        furniture.divan(east.at(ROOMS_END, 0, MID_ROOMS, 3), 2.8);
        furniture.jar(south.at(-1.2, 0, 10, 0), 0.9);
        furniture.plant(east.at(5.2, 0, 9.6, 0), 1.3);
    }

    private void door(Site site, double halfWidth, double thickness) {
        double spring = halfWidth < 1 ? SPRING : SPRING - 0.15;
        site.centered(opening, 2 * halfWidth, thickness, 0, spring);
        arch(site.at(0, spring, 0, 0), halfWidth, thickness);
    }

    private void window(Site site) {
        site.centered(opening, 1, WALL, 1.15, SPRING)
                .centered(materials.paintedWood, 0.06, 0.06, 1.15, SPRING - 0.1)
                .centered(materials.paintedWood, 1, 0.06, SPRING - 0.1, SPRING - 0.04);
        arch(site.at(0, SPRING, 0, 0), 0.5, WALL);
    }

    private void arch(Site site, double radius, double thickness) {
        var arch = new Arch(site, radius, thickness);
        arch.reserve();
        arches.add(arch);
    }
}
