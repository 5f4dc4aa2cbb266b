package afterglow.scene;

import afterglow.base.Rng;
import java.util.Arrays;

/** Finds equal triples in flat arrays, without an object for each. */
public final class Weld {
    private Weld() {}

    /** For each point, the first one at the same position. */
    public static int[] points(float[] positions) {
        int[] bits = new int[positions.length];
        // Adding 0 turns -0 into 0.
        Arrays.setAll(bits, i -> Float.floatToIntBits(positions[i] + 0f));
        return triples(bits);
    }

    /** For each triangle, the first one with the same corners in the same winding. */
    public static int[] faces(Mesh mesh) {
        int[] welded = points(mesh.positions());
        int[] corners = new int[mesh.indices().length];
        for (int at = 0; at < corners.length; at += 3) {
            int least = 0;
            for (int corner = 1; corner < 3; corner++) {
                least = welded[mesh.indices()[at + corner]] < welded[mesh.indices()[at + least]] ? corner : least;
            }
            for (int corner = 0; corner < 3; corner++) {
                corners[at + corner] = welded[mesh.indices()[at + (least + corner) % 3]];
            }
        }
        return triples(corners);
    }

    private static int[] triples(int[] values) {
        int[] firsts = new int[values.length / 3];
        int[] table = new int[4 * Integer.highestOneBit(firsts.length + 1)];
        Arrays.fill(table, -1);
        for (int i = 0; i < firsts.length; i++) {
            int slot = (int) Rng.derive(Rng.derive(values[3 * i], values[3 * i + 1]), values[3 * i + 2])
                    & (table.length - 1);
            while (table[slot] >= 0
                    && !Arrays.equals(values, 3 * i, 3 * i + 3, values, 3 * table[slot], 3 * table[slot] + 3)) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = table[slot] < 0 ? i : table[slot];
            firsts[i] = table[slot];
        }
        return firsts;
    }
}
