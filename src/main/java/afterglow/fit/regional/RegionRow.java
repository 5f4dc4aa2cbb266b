package afterglow.fit.regional;

import afterglow.algebra.ColourRows;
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
    private final Operator operator;
    private final int[] patchOf;
    private final PointTree tree;
    private final Tiles tiles;
    private final float[] contrasts;
    private final int[] leafOf;
    private final int[] parents;

    /** RGB for each node: how much of its traffic is its first child's. */
    private final float[] shares;

    private final ColourRows values;
    private final BitSet reached = new BitSet();

    /** Where each node's row is in {@link #values}. Nodes with the same share a place. */
    private final int[] places;

    private final float[] losses;
    private final float[] roots;

    /** One tile's red, green and blue for each patch, and then 1 if it is among those that the tile has touched. */
    private final float[] ofTile;

    private final int[] touched;
    private final float[] touchedColours;

    RegionRow(Operator operator, Patches patches, ExpectedLight expected, Tiles tiles, int elements) {
        this.operator = operator;
        patchOf = patches.patchOf();
        tree = patches.tree();
        this.tiles = tiles;
        contrasts = expected.contrasts();
        leafOf = new int[patches.count()];
        parents = new int[tree.size()];
        shares = new float[3 * tree.size()];
        values = new ColourRows(elements);
        places = new int[tree.size()];
        losses = new float[tree.size()];
        roots = new float[elements];
        ofTile = new float[4 * patches.count()];
        touched = new int[patches.count() + 1];
        touchedColours = new float[3 * patches.count()];
        for (int node = 0; node < tree.size(); node++) {
            int left = tree.lefts()[node];
            if (tree.isLeaf(node)) {
                leafOf[tree.firsts()[node]] = node;
            } else {
                Arrays.fill(parents, left, left + 2, node);
                for (int channel = 0; channel < 3; channel++) {
                    shares[3 * node + channel] = expected.traffic()[3 * left + channel]
                            / (expected.traffic()[3 * node + channel] + Float.MIN_NORMAL);
                }
            }
        }
    }

    void gather(Window window) {
        for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
            places[node] = ColourRows.ZERO;
            losses[node] = 0;
        }
        reached.clear();
        values.clear();
        for (int element = 0; element < roots.length; element++) {
            roots[element] = (float) Math.sqrt(window.energies()[element]);
        }
        float[] factors = new float[values.width()];
        for (int i = 0; i < window.tiles().length; i++) {
            int[] texels = tiles.texels().get(window.tiles()[i]);
            for (int element = 0; element < roots.length; element++) {
                factors[element] = window.factors()[i][element] * roots[element] / texels.length;
            }
            int count = 0;
            for (int texel : texels) {
                count = addToTile(tiles.receiver().from() + texel, count);
            }
            addTile(count, factors);
        }
        sumUpTheTree();
    }

    /** Returns how many patches are touched now. Whether one is new is a coin toss, so that is counted without a branch. */
    private int addToTile(int texel, int touchedBefore) {
        int count = touchedBefore;
        Operator.Row row = operator.new Row();
        for (row.moveTo(texel); row.next(); ) {
            int patch = patchOf[row.side()];
            touched[count] = patch;
            count += (Float.floatToRawIntBits(ofTile[4 * patch + 3]) - 1) >>> 31;
            ofTile[4 * patch] += row.weight(0);
            ofTile[4 * patch + 1] += row.weight(1);
            ofTile[4 * patch + 2] += row.weight(2);
            ofTile[4 * patch + 3] = 1;
        }
        return count;
    }

    /** Turns the touched patches into their places on the way. */
    private void addTile(int count, float[] factors) {
        for (int i = 0; i < count; i++) {
            int patch = touched[i];
            int leaf = leafOf[patch];
            if (places[leaf] == ColourRows.ZERO) {
                reached.set(leaf);
                places[leaf] = values.add();
            }
            touched[i] = places[leaf];
            for (int channel = 0; channel < 3; channel++) {
                touchedColours[3 * i + channel] = ofTile[4 * patch + channel];
                ofTile[4 * patch + channel] = 0;
            }
            ofTile[4 * patch + 3] = 0;
        }
        values.addProducts(touched, touchedColours, count, factors);
    }

    /** Children come after their parents, so going backwards goes up the tree. */
    private void sumUpTheTree() {
        for (int node = reached.length() - 1; node >= 0; node = reached.previousSetBit(node - 1)) {
            int left = tree.lefts()[node];
            if (left > 0) {
                int first = places[left];
                int second = places[left + 1];
                places[node] = first == ColourRows.ZERO ? second : second == ColourRows.ZERO ? first : values.add();
                float moved = values.sumAndCompare(first, second, places[node], shares, 3 * node);
                losses[node] = moved * contrasts[node] + losses[left] + losses[left + 1];
            }
            reached.set(parents[node]);
        }
    }

    boolean reaches(int node) {
        return reached.get(node);
    }

    /**
     * The expected squared error of one link to a node in place of one for each patch. One link shares the row out among the
     * children by their traffic; what that moves from one child to the other, times their contrast, is the error.
     */
    float lossOf(int node) {
        return losses[node];
    }

    ColourRows values() {
        return values;
    }

    int placeOf(int node) {
        return places[node];
    }

    /** What each element has been multiplied by. */
    float[] roots() {
        return roots;
    }
}
