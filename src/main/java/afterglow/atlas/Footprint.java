package afterglow.atlas;

import static afterglow.atlas.ClippedTriangle.X;
import static afterglow.atlas.ClippedTriangle.Y;

import afterglow.scene.Mesh;
import java.util.Arrays;

/**
 * The pixels that a chart needs at one scale and turn: a span for each row, with a gutter of one pixel all round. Two
 * charts are then two pixels apart, so bilinear filtering never mixes them.
 *
 * @param corners the chart's triangles in pixels, relative to the footprint
 */
record Footprint(float[] corners, int[] starts, int[] ends, int width, int widestRow) {
    /** The gutter, and a little more so that rounding cannot push an edge into it. */
    private static final float INSET = 1.01f;

    private static final float ROUNDING = 0.005f;

    static Footprint of(Chart chart, double scale, int quarterTurns) {
        int[] cosines = {1, 0, -1, 0};
        float[] corners =
                Planar.turned(chart.corners(), scale * cosines[quarterTurns], scale * cosines[(quarterTurns + 3) % 4]);
        for (int i = 0; i < corners.length; i++) {
            corners[i] += INSET;
        }
        int height = (int) (Planar.boundingBox(corners)[3] + ROUNDING) + 2;
        int[] starts = new int[height];
        int[] ends = new int[height];
        Arrays.fill(starts, Integer.MAX_VALUE);
        for (int corner = 0; corner < corners.length / 2; corner++) {
            addEdge(corners, corner, Mesh.following(corner), starts, ends);
        }
        int width = 0;
        int widest = 0;
        for (int row = 0; row < height; row++) {
            starts[row] = Math.min(starts[row], ends[row]);
            width = Math.max(width, ends[row]);
            widest = ends[row] - starts[row] > ends[widest] - starts[widest] ? row : widest;
        }
        return new Footprint(corners, starts, ends, width, widest);
    }

    private static void addEdge(float[] corners, int from, int to, int[] starts, int[] ends) {
        float x = corners[2 * from + X];
        float y = corners[2 * from + Y];
        float dx = corners[2 * to + X] - x;
        float dy = corners[2 * to + Y] - y;
        for (int row = (int) (Math.min(y, y + dy) - ROUNDING);
                row <= Math.min(starts.length - 2, (int) (Math.max(y, y + dy) + ROUNDING));
                row++) {
            float a = x + dx * (dy == 0 ? 0 : Math.clamp((row - ROUNDING - y) / dy, 0, 1));
            float b = x + dx * (dy == 0 ? 1 : Math.clamp((row + 1 + ROUNDING - y) / dy, 0, 1));
            for (int padded = row - 1; padded <= row + 1; padded++) {
                starts[padded] = Math.min(starts[padded], (int) (Math.min(a, b) - ROUNDING) - 1);
                ends[padded] = Math.max(ends[padded], (int) (Math.max(a, b) + ROUNDING) + 2);
            }
        }
    }

    int height() {
        return starts.length;
    }
}
