package afterglow.trace;

/**
 * Light transport as a sparse matrix T from the sides of {@link Cells} to texels. In each colour channel,
 *
 * <pre>light[texel] = sum over the entries of its row: T[texel][side] * irradiance[side]</pre>
 *
 * <p>It is traced without any light, so it serves every lighting. No entry is negative, and a sealed room has none for its
 * neighbour.
 *
 * @param pieces each holds the rows of {@code pieceTexels} texels: where each row starts, where the last ends, and the entries
 * @param stride the ints of an entry: its side, its colour, and its slope if there are three
 * @param samples the paths of each texel
 */
public record Operator(int[][] pieces, int pieceTexels, int stride, int samples) {
    /** A slope is at most 10, and ten bits hold each axis. */
    private static final float SLOPE_STEP = 0.02f;

    public static int stride(boolean withSlopes) {
        return withSlopes ? 3 : 2;
    }

    /** Walks along rows. Each thread needs its own. */
    public final class Row {
        private int[] entries = new int[0];
        private int at;
        private int end;

        public void moveTo(int texel) {
            entries = pieces[texel / pieceTexels];
            at = entries[texel % pieceTexels] - stride;
            end = entries[texel % pieceTexels + 1];
        }

        public boolean next() {
            at += stride;
            return at < end;
        }

        public int side() {
            return entries[at];
        }

        public float weight(int channel) {
            return Rgb9e5.channel(entries[at + 1], channel);
        }

        /** How the weight changes, as a share of itself, as the texel's normal tilts along an axis. */
        public float slope(int axis) {
            return (entries[at + 2] << (22 - 10 * axis) >> 22) * SLOPE_STEP;
        }
    }

    static int packSlope(float x, float y, float z) {
        return (Math.round(x / SLOPE_STEP) & 1023)
                | (Math.round(y / SLOPE_STEP) & 1023) << 10
                | (Math.round(z / SLOPE_STEP) & 1023) << 20;
    }
}
