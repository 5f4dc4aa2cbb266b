package afterglow.trace;

import afterglow.atlas.Coverage;
import afterglow.atlas.Texels;
import afterglow.base.Draws;
import afterglow.base.IntList;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.scene.Mesh;
import java.util.Arrays;
import java.util.List;

/**
 * Paths from random places on the model, kept vertex by vertex. They give the {@link Traffic}, and other paths go on along their
 * {@link Tails}.
 *
 * @param pieces each holds whole paths. A vertex is {@link #VERTEX} ints: its side, the colour that its path's weight is
 *     multiplied by there, and its place in the cell with its nearness
 */
public record Walks(int[][] pieces) {
    static final int VERTEX = 3;

    private static final int PATHS_PER_CELL = 12;
    private static final int MAX_STARTS = 1 << 20;
    private static final int PATHS_PER_START = 32;

    /**
     * So many vertices of a path are all kept. Of the later ones ever fewer are, with more weight, so that a white room takes
     * little more memory than a grey one.
     */
    static final int KEPT_WHOLE = 3;

    /** At least one vertex in so many is kept. */
    private static final float SPARSEST = 12;

    private static final int STARTS_PER_PIECE = 256;

    /** Light that enters a hull leaves close by, which counts for more than a bounce between walls. */
    private static final float HULL_WEIGHT = 2;

    /** In widths of the grid's cells: the step whose nearness is a half. */
    private static final float NEAR = 2;

    private static final int PLACE_BITS = 10;
    private static final int PLACE_STEPS = (1 << PLACE_BITS) - 1;

    /** The meshes from {@code firstHull} on only stand in for something, and count by their area besides. */
    static Walks of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        int count =
                (int) Math.min(MAX_STARTS, Math.ceilDiv((long) PATHS_PER_CELL * cells.worthKnowing(), PATHS_PER_START));
        Origins starts = Origins.of(starts(cells.scene(), firstHull, count, new Rng(seed)));
        int[][] pieces = new int[Math.ceilDiv(count, STARTS_PER_PIECE)][];
        workers.shareEach("walks", pieces.length, progress, Outputs.asRows(pieces), piece -> {
            var recorder = new Recorder(cells, new TexelPath(cells.scene(), starts, seed), firstHull);
            for (int start = piece * STARTS_PER_PIECE;
                    start < Math.min(count, (piece + 1) * STARTS_PER_PIECE);
                    start++) {
                recorder.record(start);
            }
            pieces[piece] = recorder.vertices.toArray();
        });
        return new Walks(pieces);
    }

    static boolean endsPath(int[] piece, int vertex) {
        return piece[vertex + 2] < 0;
    }

    /** How far across its cell a vertex lies on axis 0, and how far up on axis 1. */
    static float placeOf(int[] piece, int vertex, int axis) {
        return (piece[vertex + 2] >> (PLACE_BITS * axis) & PLACE_STEPS) * (1f / PLACE_STEPS);
    }

    /** From 0 to 1: how short the step to a vertex was. */
    static float nearnessOf(int[] piece, int vertex) {
        return placeOf(piece, vertex, 2);
    }

    private static final class Recorder {
        private final IntList vertices = new IntList();
        private final CellGrid.Place place = new CellGrid.Place();
        private final Cells cells;
        private final LightPath path;
        private final int firstHull;

        Recorder(Cells cells, LightPath path, int firstHull) {
            this.cells = cells;
            this.path = path;
            this.firstHull = firstHull;
        }

        void record(int start) {
            path.moveTo(start);
            for (int i = 0; i < PATHS_PER_START; i++) {
                recordPath();
            }
        }

        private void recordPath() {
            path.start();
            if (cells.scene().surfaces().meshOf(path.hit.triangle) >= firstHull) {
                int first = vertices.size();
                addVertex(HULL_WEIGHT);
                endPath(first);
            }
            int first = vertices.size();
            float before = 1;
            for (int depth = 1; path.advance(); depth++) {
                float boost = Math.min(SPARSEST, depth / (float) KEPT_WHOLE);
                if (boost <= 1 || boost * path.rng.nextFloat() < 1) {
                    addVertex(Math.max(1, boost) / before);
                    // The path turns grey, so that the rest of it serves a path of any colour.
                    float grey = Math.max(Float.MIN_NORMAL, Math.max(path.red, Math.max(path.green, path.blue)));
                    path.red = path.green = path.blue = grey;
                    before = Math.max(1, boost) * grey;
                }
            }
            endPath(first);
        }

        private void addVertex(float scale) {
            float distance = path.caster.reach / (NEAR * cells.gridSize());
            float nearness = 1 / (1 + distance * distance);
            vertices.add(cells.sideAt(path.hit, place));
            vertices.add(Rgb9e5.pack(scale * path.red, scale * path.green, scale * path.blue));
            vertices.add(steps(place.across) | steps(place.up) << PLACE_BITS | steps(nearness) << (2 * PLACE_BITS));
        }

        private static int steps(float share) {
            return Math.max(0, Math.min(PLACE_STEPS, (int) (share * PLACE_STEPS)));
        }

        private void endPath(int first) {
            if (vertices.size() > first) {
                vertices.set(vertices.size() - 1, vertices.get(vertices.size() - 1) | Integer.MIN_VALUE);
            }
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
