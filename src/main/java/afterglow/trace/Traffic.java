package afterglow.trace;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.scene.SurfacePoint;

/**
 * How much of the indirect light leaves from each side of each cell, and from where on it, found by {@link Walks}.
 *
 * @param rgb for each side, the summed weights of the paths that land there, with its albedo
 * @param centres for each side, how far across and up its cell they land on average
 * @param importance for each side, how much it matters that its patch is lit as it is
 */
public record Traffic(Cells cells, Walks walks, float[] rgb, float[] centres, float[] importance) {
    /**
     * How much more a vertex matters after a very short step. Over what a texel sees from afar, the differences within a patch
     * average out. A texel in a crease sees a small part of one patch alone.
     */
    private static final float NEAR_IMPORTANCE = 5;

    /** Of a cell. It keeps a centre in its own cell when it is stored and found again. */
    private static final float EDGE = 1 / 32f;

    /** The meshes from {@code firstHull} on only stand in for something, and count by their area besides. */
    public static Traffic of(Cells cells, int firstHull, long seed, Workers workers, Progress progress) {
        var traffic = new Traffic(
                cells,
                Walks.of(cells, firstHull, seed, workers, progress),
                new float[3 * cells.sideCount()],
                new float[2 * cells.sideCount()],
                new float[cells.sideCount()]);
        for (int[] piece : traffic.walks.pieces()) {
            traffic.add(piece);
        }
        for (int i = 0; i < traffic.centres.length; i++) {
            float total = traffic.through(i / 2);
            traffic.centres[i] = total > 0 ? Math.clamp(traffic.centres[i] / total, EDGE, 1 - EDGE) : 0.5f;
        }
        return traffic;
    }

    private void add(int[] piece) {
        float[] weight = {1, 1, 1};
        for (int vertex = 0; vertex < piece.length; vertex += Walks.VERTEX) {
            int side = piece[vertex];
            float total = 0;
            // Without a branch, the reads of many vertices wait for memory together.
            int ends = Walks.endsPath(piece, vertex) ? 1 : 0;
            for (int channel = 0; channel < 3; channel++) {
                float own = weight[channel] * Rgb9e5.channel(piece[vertex + 1], channel);
                rgb[3 * side + channel] += own;
                total += own;
                weight[channel] = ends + (1 - ends) * own;
            }
            importance[side] += total * (1 + NEAR_IMPORTANCE * Walks.nearnessOf(piece, vertex));
            centres[2 * side] += total * Walks.placeOf(piece, vertex, 0);
            centres[2 * side + 1] += total * Walks.placeOf(piece, vertex, 1);
        }
    }

    /** The sum of a side's three colours. */
    private float through(int side) {
        return rgb[3 * side] + rgb[3 * side + 1] + rgb[3 * side + 2];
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
}
