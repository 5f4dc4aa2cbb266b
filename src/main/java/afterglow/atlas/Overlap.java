package afterglow.atlas;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** Finds triangles that lie on top of each other in the plane, by testing a grid of points. */
final class Overlap {
    /** Keeps the grid off the round coordinates where edges tend to lie. */
    private static final double OFFSET_X = 0.4142;

    private static final double OFFSET_Y = 0.5772;
    /** In barycentric units: a point this close to an edge counts for neither neighbour. */
    private static final double EDGE_MARGIN = 1e-4;

    private Overlap() {}

    /** The share of the covered area that is covered again. Triangles have six coordinates each. */
    static double share(float[] triangles, int grid) {
        return share(triangles, grid, _ -> {});
    }

    /** Also tells of each triangle that lands on an earlier one. */
    static double share(float[] triangles, int grid, IntConsumer overlapping) {
        float[] box = Planar.boundingBox(triangles);
        double[] scale = {grid / (double) (box[2] - box[0]), grid / (double) (box[3] - box[1])};
        var covered = new BitSet(grid * grid);
        long hits = 0;
        double[] p = new double[6];
        for (int at = 0; at < triangles.length; at += 6) {
            for (int i = 0; i < 6; i++) {
                p[i] = (triangles[at + i] - box[i % 2]) * scale[i % 2] - (i % 2 == 0 ? OFFSET_X : OFFSET_Y);
            }
            hits += mark(p, grid, covered, at / 6, overlapping);
        }
        return hits == 0 ? 0 : (hits - covered.cardinality()) / (double) hits;
    }

    private static int mark(double[] p, int grid, BitSet covered, int triangle, IntConsumer overlapping) {
        double determinant = (p[2] - p[0]) * (p[5] - p[1]) - (p[4] - p[0]) * (p[3] - p[1]);
        int firstX = (int) Math.ceil(Math.min(p[0], Math.min(p[2], p[4])));
        int lastX = (int) Math.max(p[0], Math.max(p[2], p[4]));
        int lastY = (int) Math.max(p[1], Math.max(p[3], p[5]));
        int hits = 0;
        for (int y = (int) Math.ceil(Math.min(p[1], Math.min(p[3], p[5]))); y <= lastY; y++) {
            for (int x = firstX; x <= lastX; x++) {
                double u = ((x - p[0]) * (p[5] - p[1]) - (p[4] - p[0]) * (y - p[1])) / determinant;
                double v = ((p[2] - p[0]) * (y - p[1]) - (x - p[0]) * (p[3] - p[1])) / determinant;
                if (u > EDGE_MARGIN && v > EDGE_MARGIN && u + v < 1 - EDGE_MARGIN) {
                    if (covered.get(y * grid + x)) {
                        overlapping.accept(triangle);
                    }
                    covered.set(y * grid + x);
                    hits++;
                }
            }
        }
        return hits;
    }
}
