package afterglow.polish;

import afterglow.base.Rows;
import java.util.Arrays;

/** Blurs values that belong to some texels, along the joins between them. What one texel gains its neighbours lose. */
final class Diffusion {
    /** A 3 x 3 binomial filter: the eight ways, and then the texel itself. */
    private static final float[] WEIGHTS = {
        2 / 16f, 1 / 16f, 2 / 16f, 1 / 16f, 2 / 16f, 1 / 16f, 2 / 16f, 1 / 16f, 4 / 16f
    };

    /** For each texel, the rows that those weights apply to. It stands in for a missing neighbour itself. */
    private final int[] taps;

    Diffusion(int[] texels, Neighbours joined) {
        taps = new int[WEIGHTS.length * texels.length];
        for (int i = 0; i < taps.length; i++) {
            int row = i / WEIGHTS.length;
            int way = i % WEIGHTS.length;
            int other = way < Neighbours.WAYS ? joined.of(texels[row], way) : -1;
            int found = other < 0 ? -1 : Arrays.binarySearch(texels, other);
            taps[i] = found < 0 ? row : found;
        }
    }

    /** The row of the texel that lies one of the {@link Neighbours#WAYS} from a row's, or that row if there is none. */
    int beside(int row, int way) {
        return taps[WEIGHTS.length * row + way];
    }

    /** {@code values} have {@code width} for each texel. A round adds a variance of half a squared texel along each axis. */
    float[] blurred(float[] values, int width, int rounds) {
        float[] now = values.clone();
        float[] next = new float[values.length];
        for (int round = 0; round < rounds; round++) {
            for (int row = 0; row * width < now.length; row++) {
                Rows.mix(next, row, now, taps, WEIGHTS, width);
            }
            float[] before = now;
            now = next;
            next = before;
        }
        return now;
    }
}
