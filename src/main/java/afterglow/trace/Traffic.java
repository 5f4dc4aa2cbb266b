package afterglow.trace;

import afterglow.atlas.Coverage;
import afterglow.atlas.Texels;
import afterglow.base.Draws;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Mesh;
import afterglow.scene.SurfacePoint;
import afterglow.store.PieceOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * How much of the indirect light leaves from each side of each cell, and from where on it, found by paths from random places
 * on the model.
 *
 * @param rgb for each side, the summed weights of the paths that land there, with its albedo
 * @param centres for each side, how far across and up its cell they land on average
 */
public record Traffic(Cells cells, float[] rgb, float[] centres) {
    private static final int PATHS_PER_CELL = 8;
    private static final int MAX_STARTS = 1 << 20;
    private static final int PATHS_PER_START = 32;
    private static final int STARTS_PER_TASK = 256;

    /** Sums are whole numbers of this, so that the order in which threads add does not matter. */
    private static final float UNIT = 0x1p-20f;

    /** Light that enters a hull leaves close by, which counts for more than a bounce between walls. */
    private static final float HULL_WEIGHT = 2;

    /** Red, green and blue, and then their sum times the place across and up. */
    private static final int SUMS = 5;

    /** Of a cell. It keeps a centre in its own cell when it is stored and found again. */
    private static final float EDGE = 1 / 32f;

    /** The meshes from {@code firstHull} on only stand in for something, and count by their area besides. */
    public static Traffic of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        Texels starts = starts(
                cells.scene(),
                firstHull,
                Math.min(MAX_STARTS, Math.ceilDiv(PATHS_PER_CELL * cells.count(), PATHS_PER_START)),
                new Rng(seed));
        var sums = new AtomicLongArray(SUMS * cells.sideCount());
        PieceOrder.forRanges(workers, starts.count(), STARTS_PER_TASK, progress, (from, to) -> {
            var path = new TexelPath(cells.scene(), Origins.of(starts), seed);
            var place = new CellGrid.Place();
            for (int i = PATHS_PER_START * from; i < PATHS_PER_START * to; i++) {
                if (i % PATHS_PER_START == 0) {
                    path.moveTo(i / PATHS_PER_START);
                }
                path.start();
                if (cells.scene().surfaces().meshOf(path.hit.triangle) >= firstHull) {
                    add(sums, cells.sideAt(path.hit, place), place, path, HULL_WEIGHT);
                }
                while (path.advance()) {
                    add(sums, cells.sideAt(path.hit, place), place, path, 1);
                }
            }
        });
        var traffic = new Traffic(cells, new float[3 * cells.sideCount()], new float[2 * cells.sideCount()]);
        for (int side = 0; side < cells.sideCount(); side++) {
            float total = 0;
            for (int channel = 0; channel < 3; channel++) {
                traffic.rgb[3 * side + channel] = sums.get(SUMS * side + channel) * UNIT;
                total += traffic.rgb[3 * side + channel];
            }
            for (int axis = 0; axis < 2; axis++) {
                traffic.centres[2 * side + axis] =
                        total > 0 ? Math.clamp(sums.get(SUMS * side + 3 + axis) * UNIT / total, EDGE, 1 - EDGE) : 0.5f;
            }
        }
        return traffic;
    }

    private static void add(AtomicLongArray sums, int side, CellGrid.Place place, LightPath path, float weight) {
        float units = weight / UNIT;
        float total = units * (path.red + path.green + path.blue);
        sums.addAndGet(SUMS * side, (long) (units * path.red));
        sums.addAndGet(SUMS * side + 1, (long) (units * path.green));
        sums.addAndGet(SUMS * side + 2, (long) (units * path.blue));
        sums.addAndGet(SUMS * side + 3, (long) (total * Math.clamp(place.across, 0, 1)));
        sums.addAndGet(SUMS * side + 4, (long) (total * Math.clamp(place.up, 0, 1)));
    }

    /**
     * Where a side's light is taken, with that side's normal. The middle would not do for a cell that reaches into a slit:
     * paths bounce there many times, and each time would find the light from outside.
     */
    public SurfacePoint centreOf(int side) {
        var hit = new SurfaceHit();
        locate(side, cells.scene().surfaces(), hit);
        return cells.scene().describe(hit);
    }

    /** The same on the surfaces of any pose. */
    void locate(int side, Surfaces surfaces, SurfaceHit hit) {
        cells.locate(side / 2, centres[2 * side], centres[2 * side + 1], surfaces, hit);
        if (side % 2 == 1) {
            hit.turnOver();
        }
    }

    /** Stand-ins for texels, spread evenly over the hulls and the meshes that receive light. They need no atlas. */
    private static Texels starts(TraceScene scene, int firstHull, int count, Rng rng) {
        Surfaces surfaces = scene.surfaces();
        List<Mesh> meshes = scene.model().meshes();
        double[] areas = new double[surfaces.count()];
        Arrays.setAll(areas, triangle -> {
            int mesh = surfaces.meshOf(triangle);
            return mesh >= firstHull || meshes.get(mesh).receivesLightmap() ? surfaces.area(triangle) : 0;
        });
        int[] triangles = Draws.systematic(areas, Texels.SITES * count, rng);
        float[] barycentrics = new float[2 * triangles.length];
        long shift = rng.nextLong();
        for (int site = 0; site < triangles.length; site++) {
            float root = (float) Math.sqrt(Lattice.first(shift, site));
            barycentrics[2 * site + 1] = root * Lattice.second(shift, site);
            barycentrics[2 * site] = root - barycentrics[2 * site + 1];
        }
        return new Texels(
                new Coverage(0, new int[count]), triangles, barycentrics, List.of(new Receiver.Opaque(0, count)));
    }
}
