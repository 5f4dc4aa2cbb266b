package afterglow.trace;

import afterglow.atlas.Coverage;
import afterglow.atlas.Texels;
import afterglow.base.Draws;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/** How much of the indirect light leaves from each side of each cell, found by paths from random places on the model. */
public final class Traffic {
    private static final int PATHS_PER_CELL = 8;
    private static final int MAX_STARTS = 1 << 20;
    private static final int PATHS_PER_START = 32;
    private static final int STARTS_PER_TASK = 256;

    /** Sums are whole numbers of this, so that the order in which threads add does not matter. */
    private static final float UNIT = 0x1p-20f;

    /** Light that enters a hull leaves close by, which counts for more than a bounce between walls. */
    private static final float HULL_WEIGHT = 2;

    private Traffic() {}

    /**
     * RGB for each side: the summed weights of the paths that land there, with its albedo.
     *
     * @param firstHull the meshes from this one on only stand in for something, and count by their area besides
     */
    public static float[] of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        Texels starts = starts(
                cells.scene(),
                Math.min(MAX_STARTS, Math.ceilDiv(PATHS_PER_CELL * cells.count(), PATHS_PER_START)),
                new Rng(seed));
        var sums = new AtomicLongArray(3 * cells.sideCount());
        workers.forRanges(starts.count(), STARTS_PER_TASK, progress, (from, to) -> {
            var path = new LightPath(cells.scene(), Origins.of(starts), seed);
            var place = new CellGrid.Place();
            for (int i = PATHS_PER_START * from; i < PATHS_PER_START * to; i++) {
                if (i % PATHS_PER_START == 0) {
                    path.moveTo(i / PATHS_PER_START);
                }
                path.start();
                if (cells.scene().surfaces().meshOf(path.hit.triangle) >= firstHull) {
                    add(sums, cells.sideAt(path.hit, place), path, HULL_WEIGHT);
                }
                while (path.advance()) {
                    add(sums, cells.sideAt(path.hit, place), path, 1);
                }
            }
        });
        float[] traffic = new float[sums.length()];
        for (int i = 0; i < traffic.length; i++) {
            traffic[i] = sums.get(i) * UNIT;
        }
        return traffic;
    }

    private static void add(AtomicLongArray sums, int side, LightPath path, float weight) {
        sums.addAndGet(3 * side, (long) (weight * path.red / UNIT));
        sums.addAndGet(3 * side + 1, (long) (weight * path.green / UNIT));
        sums.addAndGet(3 * side + 2, (long) (weight * path.blue / UNIT));
    }

    /** Stand-ins for texels, spread evenly over the meshes that receive light. They need no atlas. */
    private static Texels starts(TraceScene scene, int count, Rng rng) {
        Surfaces surfaces = scene.surfaces();
        List<Mesh> meshes = scene.model().meshes();
        double[] areas = new double[surfaces.count()];
        Arrays.setAll(
                areas,
                triangle -> meshes.get(surfaces.meshOf(triangle)).receivesLightmap() ? surfaces.area(triangle) : 0);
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
