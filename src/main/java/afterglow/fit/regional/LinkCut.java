package afterglow.fit.regional;

import afterglow.base.Rows;
import afterglow.measure.PointTree;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Chooses a region's links: a cut through the tree of points, as in Lightcuts (Walter et al. 2005). One link to a node
 * treats all its patches alike. The node where that costs the most expected squared light is split, until the links run out.
 * A node that no path reaches gets no link, so nothing can leak from it.
 */
final class LinkCut {
    private static final int POWER_ROUNDS = 4;

    /** Of a node's whole row. A further colour that is weaker is below what {@link LinkBytes} can tell. */
    private static final float MIN_COLOUR_ENERGY = 1e-4f;

    private record Link(int node, float[] colour, float[] shape, double energy) {}

    private LinkCut() {}

    /** The links of one region, with the tree's nodes as their sources. */
    static Links of(RegionRow row, PointTree tree, ExpectedLight expected, int count, int elements) {
        float[] losses = losses(row, tree, expected);
        var cut = new PriorityQueue<Integer>(
                Comparator.<Integer>comparingDouble(node -> -losses[node]).thenComparingInt(node -> node));
        if (row.reaches(0)) {
            cut.add(narrowed(0, row, tree));
        }
        while (!cut.isEmpty() && cut.size() < count && losses[cut.element()] > 0) {
            int left = tree.lefts()[cut.remove()];
            IntStream.of(left, left + 1)
                    .filter(row::reaches)
                    .map(child -> narrowed(child, row, tree))
                    .forEach(cut::add);
        }
        List<Link> kept = cut.stream()
                .flatMap(node -> byColour(row, node, expected.squares()[node]).stream())
                .sorted(Comparator.<Link>comparingDouble(link -> -link.energy).thenComparingInt(Link::node))
                .limit(count)
                .sorted(Comparator.comparingInt(Link::node))
                .toList();

        var links = new Links(
                elements,
                new int[] {0, kept.size()},
                kept.stream().mapToInt(Link::node).toArray(),
                new float[3 * kept.size()],
                new float[elements * kept.size()],
                false);
        for (int i = 0; i < kept.size(); i++) {
            Link link = kept.get(i);
            for (int channel = 0; channel < 3; channel++) {
                // A source's light is its traffic, over its points, times its irradiance over pi.
                float traffic = expected.traffic()[3 * link.node + channel];
                links.colours()[3 * i + channel] =
                        traffic > 0 ? (float) (Math.PI * link.colour[channel] * tree.counts()[link.node] / traffic) : 0;
            }
            for (int element = 0; element < elements; element++) {
                links.shapes()[i * elements + element] =
                        row.roots()[element] > 0 ? link.shape[element] / row.roots()[element] : 0;
            }
        }
        return links;
    }

    /** The smallest node that holds all that the row reaches within a node. It is more exact, and takes no more links. */
    private static int narrowed(int node, RegionRow row, PointTree tree) {
        int smallest = node;
        for (int left = tree.lefts()[node];
                left > 0 && row.reaches(left) != row.reaches(left + 1);
                left = tree.lefts()[smallest]) {
            smallest = row.reaches(left) ? left : left + 1;
        }
        return smallest;
    }

    /**
     * For each node, the expected squared error of one link in place of one for each patch. One link shares the row out among
     * the children by their traffic; what that moves from one child to the other, times their contrast, is the error.
     */
    private static float[] losses(RegionRow row, PointTree tree, ExpectedLight expected) {
        float[] losses = new float[tree.size()];
        float[] values = row.values();
        int elements = row.roots().length;
        for (int node = row.lastReached(); node >= 0; node = row.reachedBefore(node)) {
            int left = tree.lefts()[node];
            if (left > 0) {
                float squares = 0;
                for (int channel = 0; channel < 3; channel++) {
                    float share = expected.traffic()[3 * left + channel]
                            / (expected.traffic()[3 * node + channel] + Float.MIN_NORMAL);
                    int own = row.placeOf(left) + channel * elements;
                    int whole = row.placeOf(node) + channel * elements;
                    for (int element = 0; element < elements; element++) {
                        float moved = values[own + element] - share * values[whole + element];
                        squares += moved * moved;
                    }
                }
                losses[node] = squares * expected.contrasts()[node] + losses[left] + losses[left + 1];
            }
        }
        return losses;
    }

    /** A node's row as up to three products of a colour and a shape, the strongest first: its singular vectors. */
    private static List<Link> byColour(RegionRow row, int node, float expectedSquare) {
        int elements = row.roots().length;
        float[][] left = new float[3][];
        Arrays.setAll(
                left,
                channel -> Arrays.copyOfRange(
                        row.values(),
                        row.placeOf(node) + channel * elements,
                        row.placeOf(node) + (channel + 1) * elements));
        double[] energies =
                Arrays.stream(left).mapToDouble(own -> Rows.dot(own, own)).toArray();
        double floor = MIN_COLOUR_ENERGY * (energies[0] + energies[1] + energies[2]) + 1e-30;
        List<Link> links = new ArrayList<>();
        while (links.size() < 3 && energies[0] + energies[1] + energies[2] > floor) {
            float[] shape =
                    left[energies[0] >= Math.max(energies[1], energies[2]) ? 0 : energies[1] >= energies[2] ? 1 : 2]
                            .clone();
            float[] colour = new float[3];
            for (int round = 0; round < POWER_ROUNDS; round++) {
                Rows.scale(shape, 1 / Part.norm(shape, 0, 1));
                for (int channel = 0; channel < 3; channel++) {
                    colour[channel] = Rows.dot(left[channel], shape);
                }
                Rows.scale(colour, 1 / Part.norm(colour, 0, 1));
                Arrays.fill(shape, 0);
                for (int channel = 0; channel < 3; channel++) {
                    Rows.add(shape, colour[channel], left[channel]);
                }
            }
            for (int channel = 0; channel < 3; channel++) {
                Rows.add(left[channel], -colour[channel], shape);
                energies[channel] = Rows.dot(left[channel], left[channel]);
            }
            links.add(new Link(node, colour, shape, (double) Rows.dot(shape, shape) * expectedSquare));
        }
        return links;
    }
}
