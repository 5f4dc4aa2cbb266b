package afterglow.fit.regional;

import afterglow.base.Groups;
import afterglow.base.IntList;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Softens the borders of regions. Each region starts as 1 on its own texels and 0 elsewhere, and diffuses along the {@link
 * TexelGraph}, so never through a wall. A texel keeps the three strongest regions, each less the fourth: a weight has then
 * faded to zero where its region drops out.
 */
final class RegionBlend {
    /** The standard deviation of the diffusion, in widths of a region. Half as much shows borders, and has no less error. */
    private static final double SOFTNESS = 0.22;

    private static final double MIN_DEVIATION = 1.5;
    private static final double MAX_DEVIATION = 8;

    /** The variance that a round adds on a plane, in squared texels. */
    private static final double VARIANCE_PER_ROUND = 2.0 / 3;

    /** Taken off every strength, so that a region ends within {@link #REACH} deviations. */
    private static final float CUT_OFF = 0.03f;

    private static final double REACH = 2.2;
    private static final int KEPT = RegionMix.SLOTS + 1;

    private RegionBlend() {}

    /** A {@link RegionMix} for each of the receiver's texels. */
    static long[] of(
            Tiles tiles, int[] regionOfTile, int regions, TexelGraph graph, Workers workers, Progress progress) {
        int[] regionOf =
                Arrays.stream(tiles.tileOf()).map(tile -> regionOfTile[tile]).toArray();
        Groups members = Groups.of(regionOf, regions);
        double deviation =
                Math.clamp(SOFTNESS * Math.sqrt(regionOf.length / (double) regions), MIN_DEVIATION, MAX_DEVIATION);
        int[][] spreads = new int[regions][];
        workers.shareEach(
                "spreads",
                regions,
                progress,
                Outputs.asRows(spreads),
                region -> spreads[region] = spread(members.get(region), tiles.receiver(), graph, deviation));

        // A strength in the upper half and a region in the lower, the strongest first.
        long[] strongest = new long[KEPT * regionOf.length];
        for (int region = 0; region < regions; region++) {
            int[] spread = spreads[region];
            for (int i = 0; i < spread.length; i += 2) {
                long offer = (long) spread[i + 1] << 32 | region;
                for (int at = KEPT * spread[i]; at < KEPT * (spread[i] + 1); at++) {
                    long weaker = Math.min(offer, strongest[at]);
                    strongest[at] = Math.max(offer, strongest[at]);
                    offer = weaker;
                }
            }
        }
        return IntStream.range(0, regionOf.length)
                .mapToLong(texel -> mix(strongest, KEPT * texel, regionOf[texel]))
                .toArray();
    }

    private static long mix(long[] strongest, int at, int own) {
        int[] regions = new int[RegionMix.SLOTS];
        double[] weights = new double[RegionMix.SLOTS];
        for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
            regions[slot] = (int) strongest[at + slot];
            weights[slot] = Float.intBitsToFloat((int) (strongest[at + slot] >> 32))
                    - Float.intBitsToFloat((int) (strongest[at + RegionMix.SLOTS] >> 32));
        }
        double sum = weights[0] + weights[1] + weights[2];
        Arrays.setAll(weights, slot -> weights[slot] / sum);
        return sum > 0 ? RegionMix.of(regions, weights) : RegionMix.of(own, 0, 0, 0);
    }

    /** The texels that a region reaches, each followed by the bits of its strength there. */
    private static int[] spread(int[] own, Receiver receiver, TexelGraph graph, double deviation) {
        var texels = new IntList();
        Map<Integer, Integer> places = new HashMap<>();
        IntUnaryOperator placeOf = texel -> places.computeIfAbsent(texel, _ -> {
            texels.add(texel);
            return texels.size() - 1;
        });
        for (int texel : own) {
            places.put(texel, texels.size());
            texels.add(texel);
        }
        // Ring by ring outwards. The last ring has no edges of its own, and stays at zero.
        var firstEdges = new IntList();
        var edges = new IntList();
        for (int ring = 0; ring <= REACH * deviation; ring++) {
            for (int end = texels.size(); firstEdges.size() < end; ) {
                int texel = texels.get(firstEdges.size());
                firstEdges.add(edges.size());
                graph.forEachJoined(receiver.from() + texel, other -> {
                    if (other >= receiver.from() && other < receiver.to()) {
                        edges.add(placeOf.applyAsInt(other - receiver.from()));
                    }
                });
            }
        }
        firstEdges.add(edges.size());
        float[] strengths = new float[texels.size()];
        Arrays.fill(strengths, 0, own.length, 1);
        for (int round = 0; round < deviation * deviation / VARIANCE_PER_ROUND; round++) {
            float[] before = strengths.clone();
            for (int i = 0; i + 1 < firstEdges.size(); i++) {
                for (int edge = firstEdges.get(i); edge < firstEdges.get(i + 1); edge++) {
                    strengths[i] += before[edges.get(edge)];
                }
                strengths[i] /= 1 + firstEdges.get(i + 1) - firstEdges.get(i);
            }
        }
        int[] spread = new int[2 * strengths.length];
        for (int i = 0; i < strengths.length; i++) {
            spread[2 * i] = texels.get(i);
            spread[2 * i + 1] = Float.floatToRawIntBits(Math.max(0, strengths[i] - CUT_OFF));
        }
        return spread;
    }
}
