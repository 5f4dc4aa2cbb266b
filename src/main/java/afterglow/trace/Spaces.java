package afterglow.trace;

import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.Vec3;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a model that are sealed from each other: sides of cells that a ray joins lie in one space. All that sees the
 * sky is space 0, the busiest closed spaces are numbered from 2, and the pockets that are left share space 1.
 *
 * @param ofSide for each side of each cell
 * @param cut for each side, whether another face stands on its cell or close by
 */
public record Spaces(byte[] ofSide, boolean[] cut) {
    /** {@link #offset} tells four steps along each of three axes apart. */
    private static final int MAX_SPACES = 62;

    private static final double MIN_TRAFFIC_SHARE = 0.002;
    private static final int RAYS = 2;
    private static final int AROUND = 4;
    private static final int STEPS = 4;
    private static final byte POCKETS = 1;

    /** Far more than the light of any two places differs by. */
    private static final double APART = 30;

    /** {@code traffic} is RGB for each side. */
    public static Spaces of(Cells cells, float[] traffic, Workers workers, Progress progress) {
        int sides = cells.sideCount();
        int[] seen = new int[RAYS * sides];
        byte[] cuts = new byte[sides];
        workers.shareRanges(
                "spaces",
                sides,
                4096,
                progress,
                Outputs.inArrays(sides, MemorySegment.ofArray(seen), MemorySegment.ofArray(cuts)),
                (from, to) -> look(cells, from, to, seen, cuts));
        boolean[] cut = new boolean[sides + 1];
        for (int side = 0; side < sides; side++) {
            cut[side] = cuts[side] != 0;
        }
        // The sky is one more side. A cell that a wall cuts would join the rooms on both sides, so it joins nothing.
        int[] roots = IntStream.rangeClosed(0, sides).toArray();
        for (int ray = 0; ray < seen.length; ray++) {
            if (!cut[ray / RAYS] && !cut[seen[ray]]) {
                roots[rootOf(ray / RAYS, roots)] = rootOf(seen[ray], roots);
            }
        }
        byte[] numbers = number(roots, traffic);
        byte[] ofSide = new byte[sides + 1];
        for (int side = 0; side <= sides; side++) {
            ofSide[side] = numbers[rootOf(side, roots)];
        }
        // Cut cells and slits follow what they see.
        for (int step = 0; step < STEPS * seen.length; step++) {
            int ray = step % seen.length;
            if (ofSide[ray / RAYS] == POCKETS) {
                ofSide[ray / RAYS] = ofSide[seen[ray]];
            }
        }
        return new Spaces(ofSide, cut);
    }

    /** The space of each root. */
    private static byte[] number(int[] roots, float[] traffic) {
        float[] busy = new float[roots.length];
        double total = 0;
        for (int i = 0; i < traffic.length; i++) {
            busy[rootOf(i / 3, roots)] += traffic[i];
            total += traffic[i];
        }
        double least = MIN_TRAFFIC_SHARE * total;
        int sky = rootOf(roots.length - 1, roots);
        List<Integer> busiest = IntStream.range(0, roots.length)
                .filter(root -> root != sky && busy[root] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(root -> -busy[root]))
                .limit(MAX_SPACES)
                .toList();
        byte[] numbers = new byte[roots.length];
        Arrays.fill(numbers, POCKETS);
        numbers[sky] = 0;
        busiest.forEach(root -> numbers[root] = (byte) (POCKETS + 1 + busiest.indexOf(root)));
        return numbers;
    }

    /** Notes the sides that some rays meet, and whether another face stands on the cell. */
    private static void look(Cells cells, int from, int to, int[] seen, byte[] cuts) {
        RayCaster caster = cells.scene().newCaster();
        var middle = new SurfaceHit();
        var hit = new SurfaceHit();
        var place = new CellGrid.Place();
        var way = new Direction();
        for (int side = from; side < to; side++) {
            cells.locate(side / 2, cells.scene().surfaces(), middle);
            float reach = 1.5f * cells.sizeOf(side / 2);
            float sign = side % 2 == 0 ? 1 : -1;
            caster.startFrom(middle, sign);
            for (int ray = 0; ray < AROUND && cuts[side] == 0; ray++) {
                way.setAround(middle.faceX, middle.faceY, middle.faceZ, 0, (ray + 0.3f) / AROUND);
                cuts[side] = (byte) (caster.isBlocked(way.x, way.y, way.z, reach) ? 1 : 0);
            }
            for (int ray = RAYS * side; ray < RAYS * (side + 1); ray++) {
                way.setAround(
                        sign * middle.faceX,
                        sign * middle.faceY,
                        sign * middle.faceZ,
                        (float) Math.sqrt(1 - Lattice.first(0, ray)),
                        Lattice.second(0, ray));
                seen[ray] = caster.findClosest(way.x, way.y, way.z, hit) ? cells.sideAt(hit, place) : cells.sideCount();
            }
            // Glass seals nothing. A stain does not open the wall that it lies on.
            if (cells.scene().surfaces().isClear(middle.triangle)
                    && cells.scene().surfaces().roleOf(middle.triangle).castsShadows()) {
                caster.startFrom(middle, -sign);
                seen[RAYS * side] =
                        caster.findClosest(-way.x, -way.y, -way.z, hit) ? cells.sideAt(hit, place) : cells.sideCount();
            }
        }
    }

    /** Union-find with path halving. */
    private static int rootOf(int side, int[] roots) {
        int root = side;
        while (roots[root] != root) {
            roots[root] = roots[roots[root]];
            root = roots[root];
        }
        return root;
    }

    /** Added to the positions of what is clustered, this keeps any cluster within one space. */
    public static Vec3 offset(int space) {
        return Vec3.of(axis -> APART * (space >> (2 * axis) & 3));
    }
}
