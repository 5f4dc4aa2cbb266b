package afterglow.trace;

import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Sorted;
import afterglow.base.Workers;
import afterglow.scene.Bounds;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/**
 * The patches of surface whose direct light is precomputed: a {@link CellGrid}, divided further in creases and slits.
 * A texel there gets most of its light from a few cells, so their error does not average out as that of distant ones does.
 */
public final class Cells {
    /** The grid gets this share of the budget, and dividing its cells at most the rest. */
    private static final double GRID_SHARE = 0.3;

    /** Of the budget. */
    public static final int DENSEST = 2;

    private static final int MAX_DIVISIONS = 8;
    private static final int PROBES = 8;
    /** In grid cells: another surface counts as close within this distance. */
    private static final double CLOSE = 1.5;

    private final TraceScene scene;
    private final CellGrid grid;
    private final int budget;
    /** A grid cell is divided into this many parts each way. */
    private final byte[] divisions;

    private final int[] firstParts;

    /** Makes up to about {@code budget} cells, and at least one a triangle. */
    public Cells(TraceScene scene, int budget, Workers workers, Progress progress) {
        this.scene = scene;
        this.budget = budget;
        grid = new CellGrid(scene.surfaces(), (int) Math.ceil(GRID_SHARE * budget));
        double[] needs = new double[grid.count()];
        Outputs outputs = Outputs.inArrays(needs.length, MemorySegment.ofArray(needs));
        workers.shareRanges("cells", needs.length, 2048, progress, outputs, (from, to) -> {
            RayCaster caster = scene.newCaster();
            var hit = new SurfaceHit();
            for (int cell = from; cell < to; cell++) {
                needs[cell] = need(cell, scene.surfaces(), caster, hit);
            }
        });
        double partsPerNeed = (1 - GRID_SHARE)
                * budget
                / Math.max(Double.MIN_NORMAL, Arrays.stream(needs).sum());
        divisions = new byte[needs.length];
        firstParts = new int[needs.length + 1];
        for (int cell = 0; cell < needs.length; cell++) {
            divisions[cell] = (byte) Math.clamp(Math.round(Math.sqrt(needs[cell] * partsPerNeed)), 1, MAX_DIVISIONS);
            firstParts[cell + 1] = firstParts[cell] + divisions[cell] * divisions[cell];
        }
    }

    private Cells(Cells cut, TraceScene posed) {
        scene = posed;
        grid = cut.grid;
        budget = cut.budget;
        divisions = cut.divisions;
        firstParts = cut.firstParts;
    }

    /** The same cells on a pose of their scene. */
    public Cells on(TraceScene posed) {
        return new Cells(this, posed);
    }

    /** Casts short rays from both sides of a cell. Each that meets a surface counts as much as the cell reflects. */
    private double need(int cell, Surfaces surfaces, RayCaster caster, SurfaceHit hit) {
        double need = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            grid.locate(cell, (probe + 0.5f) / PROBES, (3 * probe % PROBES + 0.5f) / PROBES, surfaces, hit);
            float side = probe % 2 == 0 ? 1 : -1;
            // The corners of a tetrahedron, pulled towards the normal.
            float x = side * hit.faceX + (probe < 4 ? 0.55f : -0.55f);
            float y = side * hit.faceY + (probe % 4 < 2 ? 0.55f : -0.55f);
            float z = side * hit.faceZ + ((probe < 4) == (probe % 4 < 2) ? 0.55f : -0.55f);
            float scale = 1 / (float) Math.sqrt(x * x + y * y + z * z);
            caster.startFrom(hit, side);
            if (caster.isBlocked(x * scale, y * scale, z * scale, (float) (CLOSE * grid.size()))) {
                surfaces.colour(hit);
                need += hit.red + hit.green + hit.blue;
            }
        }
        return need;
    }

    int count() {
        return firstParts[firstParts.length - 1];
    }

    /** How many cells the light is worth knowing at. A dense mesh has many more, since every triangle has one. */
    int worthKnowing() {
        return (int) Math.min(count(), (long) DENSEST * budget);
    }

    /** The side of a cell that is not divided. */
    float gridSize() {
        return (float) grid.size();
    }

    public TraceScene scene() {
        return scene;
    }

    /** Side 2 c is the front of cell c, and side 2 c + 1 its back. */
    public int sideCount() {
        return 2 * count();
    }

    int sideAt(SurfaceHit hit, CellGrid.Place place) {
        return 2 * cellAt(hit, place) + (hit.back ? 1 : 0);
    }

    /** The side under each of some places, or -1 where there is no surface within {@code reach} below it. */
    public int[] sidesUnder(List<SurfacePoint> places, double reach) {
        RayCaster caster = scene.newCaster();
        var hit = new SurfaceHit();
        var place = new CellGrid.Place();
        Bounds bounds = scene.model().bounds();
        return places.stream()
                .mapToInt(point -> {
                    Vec3 down = point.normal().times(-1);
                    Vec3 start = point.position()
                            .minus(bounds.center())
                            .minus(down.times(2 * TraceScene.RAY_OFFSET * bounds.radius()));
                    caster.startAt((float) start.x(), (float) start.y(), (float) start.z());
                    boolean found = caster.findClosest((float) down.x(), (float) down.y(), (float) down.z(), hit);
                    return found && caster.reach < reach ? sideAt(hit, place) : -1;
                })
                .toArray();
    }

    /** {@code place} is left with how far across and up the cell the hit lies. */
    int cellAt(SurfaceHit hit, CellGrid.Place place) {
        grid.find(hit, place);
        int parts = divisions[place.cell];
        int row = Math.max(0, Math.min(parts - 1, (int) (place.up * parts)));
        int column = Math.max(0, Math.min(parts - 1, (int) (place.across * parts)));
        place.across = place.across * parts - column;
        place.up = place.up * parts - row;
        place.size = (float) grid.size() / parts;
        return firstParts[place.cell] + row * parts + column;
    }

    /** About the length of its side. */
    float sizeOf(int cell) {
        return (float) (grid.size() / divisions[Sorted.lastAtMost(firstParts, cell)]);
    }

    /** Locates the middle of a cell. */
    void locate(int cell, Surfaces surfaces, SurfaceHit hit) {
        locate(cell, 0.5f, 0.5f, surfaces, hit);
    }

    void locate(int cell, float across, float up, Surfaces surfaces, SurfaceHit hit) {
        int gridCell = Sorted.lastAtMost(firstParts, cell);
        int parts = divisions[gridCell];
        int row = (cell - firstParts[gridCell]) / parts;
        int column = (cell - firstParts[gridCell]) % parts;
        grid.locate(gridCell, (column + across) / parts, (row + up) / parts, surfaces, hit);
    }
}
