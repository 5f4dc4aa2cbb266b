package afterglow.fit.regional;

import afterglow.base.IntList;
import afterglow.base.Rows;
import afterglow.measure.Patches;
import afterglow.measure.PointTree;
import afterglow.trace.Operator;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A region's row of the operator: for each node of the points' tree that its paths reach, how its coefficients answer to an
 * irradiance of one all over that node. Each element is scaled by the root of its energy, so squares are squared light.
 * One thread fills it again for region after region.
 */
final class RegionRow {
    private static final int NONE = -1;

    private final Operator.Row row;
    private final int[] patchOf;
    private final PointTree tree;
    private final Tiles tiles;
    private final int[] leafOf;
    private final int[] parents;
    private final BitSet reached = new BitSet();

    /** Where each reached node's {@code [channel][element]} is in {@link #values}. Nodes with the same share a place. */
    private final int[] places;

    /** One tile's RGB for each patch, and the patches that have some. */
    private final float[] ofTile;

    private final IntList touched = new IntList();
    private float[] values = new float[0];
    private float[] roots = new float[0];
    private int size;

    RegionRow(Operator operator, Patches patches, Tiles tiles) {
        row = operator.new Row();
        patchOf = patches.patchOf();
        tree = patches.tree();
        this.tiles = tiles;
        leafOf = new int[patches.count()];
        parents = new int[tree.size()];
        places = new int[tree.size()];
        ofTile = new float[3 * patches.count()];
        for (int node = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                leafOf[tree.firsts()[node]] = node;
            } else {
                Arrays.fill(parents, tree.lefts()[node], tree.lefts()[node] + 2, node);
            }
        }
    }

    void gather(Window window) {
        reached.clear();
        size = 0;
        roots = new float[window.energies().length];
        for (int element = 0; element < roots.length; element++) {
            roots[element] = (float) Math.sqrt(window.energies()[element]);
        }
        // The first place stays zero, for the nodes that are not reached.
        allocate();
        float[] factors = new float[roots.length];
        for (int i = 0; i < window.tiles().length; i++) {
            int[] texels = tiles.texels().get(window.tiles()[i]);
            for (int element = 0; element < factors.length; element++) {
                factors[element] = window.factors()[i][element] * roots[element] / texels.length;
            }
            for (int texel : texels) {
                addToTile(tiles.receiver().from() + texel);
            }
            addTile(factors);
        }
        sumUpTheTree();
    }

    private void addToTile(int texel) {
        for (row.moveTo(texel); row.next(); ) {
            int at = 3 * patchOf[row.side()];
            if (ofTile[at] + ofTile[at + 1] + ofTile[at + 2] == 0) {
                touched.add(at / 3);
            }
            ofTile[at] += row.weight(0);
            ofTile[at + 1] += row.weight(1);
            ofTile[at + 2] += row.weight(2);
        }
    }

    private void addTile(float[] factors) {
        for (int i = 0; i < touched.size(); i++) {
            int patch = touched.get(i);
            int leaf = leafOf[patch];
            if (!reached.get(leaf)) {
                reached.set(leaf);
                places[leaf] = allocate();
            }
            for (int channel = 0; channel < 3; channel++) {
                Rows.add(
                        values,
                        places[leaf] + channel * factors.length,
                        ofTile[3 * patch + channel],
                        factors,
                        0,
                        factors.length);
                ofTile[3 * patch + channel] = 0;
            }
        }
        touched.truncate(0);
    }

    private void sumUpTheTree() {
        for (int node = lastReached(); node > 0; node = reachedBefore(node)) {
            int parent = parents[node];
            int place = places[node];
            if (reached.get(parent)) {
                place = allocate();
                System.arraycopy(values, places[node], values, place, 3 * roots.length);
                Rows.add(values, place, 1, values, places[parent], 3 * roots.length);
            }
            reached.set(parent);
            places[parent] = place;
        }
    }

    private int allocate() {
        int width = 3 * roots.length;
        if (size + width > values.length) {
            values = Arrays.copyOf(values, 2 * (size + width));
        }
        Arrays.fill(values, size, size + width, 0);
        size += width;
        return size - width;
    }

    /** Children come after their parents, so going backwards goes up the tree. -1 if no path met anything. */
    int lastReached() {
        return reached.length() - 1;
    }

    int reachedBefore(int node) {
        return node == 0 ? NONE : reached.previousSetBit(node - 1);
    }

    boolean reaches(int node) {
        return reached.get(node);
    }

    float[] values() {
        return values;
    }

    int placeOf(int node) {
        return reached.get(node) ? places[node] : 0;
    }

    /** What each element has been multiplied by. */
    float[] roots() {
        return roots;
    }
}
