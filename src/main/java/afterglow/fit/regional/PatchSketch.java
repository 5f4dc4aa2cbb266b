package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.base.Bfloat16;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.measure.PointTree;
import afterglow.receiver.Receiver;
import afterglow.trace.Operator;
import afterglow.trace.OperatorTracer;
import afterglow.trace.Spaces;
import java.util.ArrayDeque;

/**
 * A sketch of the patches' irradiance: each column is a sum of all the weighted lightings with random signs, plus noise that is
 * smooth along the tree and stands for any other light. A third of the columns serve each colour.
 *
 * @param pairs as {@code [patch][column / 2]}, in {@link Bfloat16}, since carrying them to the texels is bound by memory
 */
record PatchSketch(int[] patchOf, int columns, int[] pairs) {
    /** Of the prior: what each node of the tree adds to the noise of the patches below it. */
    private static final double PRIOR_STEP = 0.7;

    private static final int PATCHES_PER_TASK = 256;

    static PatchSketch of(
            PatchLight light, Emphasis emphasis, int columns, Rng rng, Workers workers, Progress progress) {
        float[][] signs = new float[emphasis.lightings()][columns];
        for (float[] row : signs) {
            addSigns(row, (float) (1 / Math.sqrt(signs.length)), rng);
        }
        PointTree tree = light.patches().tree();
        long seed = rng.nextLong();
        int[] pairs = new int[Math.multiplyExact(light.patches().count(), columns / 2)];
        workers.forRanges(light.patches().count(), PATCHES_PER_TASK, progress, (from, to) -> {
            float[][] sums = new float[to - from][];
            addNoise(tree, columns, (float) (PRIOR_STEP * emphasis.prior()), seed, from, sums);
            for (int patch = from; patch < to; patch++) {
                addLightings(light.values()[patch], emphasis, signs, sums[patch - from]);
                Bfloat16.encodePairs(sums[patch - from], pairs, patch * (columns / 2));
            }
        });
        return new PatchSketch(light.patches().patchOf(), columns, pairs);
    }

    private static void addSigns(float[] row, float size, Rng rng) {
        long bits = 0;
        for (int column = 0; column < row.length; column++) {
            bits = column % Long.SIZE == 0 ? rng.nextLong() : bits >> 1;
            row[column] += size * (2 * (bits & 1) - 1);
        }
    }

    /** Gives each patch from {@code first} on, as far as there are rows, the summed noise of the nodes from the root to it. */
    private static void addNoise(PointTree tree, int columns, float step, long seed, int first, float[][] rows) {
        record Visit(int node, float[] above) {}
        var stack = new ArrayDeque<Visit>();
        for (stack.push(new Visit(0, new float[columns])); !stack.isEmpty(); ) {
            Visit visit = stack.pop();
            int start = tree.firsts()[visit.node] - first;
            if (start < rows.length && start + tree.counts()[visit.node] > 0) {
                float[] noise = visit.above.clone();
                addSigns(noise, step, new Rng(Rng.derive(seed, visit.node)));
                if (tree.isLeaf(visit.node)) {
                    rows[start] = noise;
                } else {
                    stack.push(new Visit(tree.lefts()[visit.node], noise));
                    stack.push(new Visit(tree.lefts()[visit.node] + 1, noise));
                }
            }
        }
    }

    private static void addLightings(float[] irradiance, Emphasis emphasis, float[][] signs, float[] sums) {
        for (int lighting = 0; lighting < irradiance.length; lighting++) {
            if (irradiance[lighting] > 0) {
                Rows.add(sums, emphasis.of(lighting, irradiance[lighting]), signs[lighting]);
            }
        }
    }

    /** The operator times this sketch. */
    RegionalBasis.Sketches on(Receiver receiver, Operator operator, Spaces spaces) {
        return new RegionalBasis.Sketches() {
            @Override
            public Dataset light() {
                return slope(-1);
            }

            /** The one that most of its paths land in (Boyer and Moore 1991). */
            @Override
            public int spaceOf(int texel) {
                int leading = 0;
                int lead = 0;
                Operator.Row row = operator.new Row();
                for (row.moveTo(texel); row.next(); ) {
                    int space = spaces.ofSide()[row.side()];
                    leading = lead == 0 ? space : leading;
                    lead += space == leading ? 1 : -1;
                }
                return leading;
            }

            @Override
            public Dataset slope(int axis) {
                return carriedBy(operator, axis, receiver.from(), receiver.count());
            }
        };
    }

    /** For so many texels from {@code first} on: their light, or how it changes along an axis unless that is -1. */
    Dataset carriedBy(Operator operator, int axis, int first, int texels) {
        return new Dataset(texels, columns, (from, to, values) -> {
            Operator.Row row = operator.new Row();
            int[] places = new int[OperatorTracer.rowEntries(operator.samples()) + 1];
            float[] colours = new float[3 * places.length];
            for (int texel = from; texel < to; texel++) {
                row.moveTo(first + texel);
                int count = read(row, axis, places, colours);
                Rows.sumColouredPairs(pairs, places, colours, count, values, (texel - from) * columns, columns);
            }
        });
    }

    /** Notes where each entry's patch has its sketch, and the entry's weights. Returns their number. */
    private int read(Operator.Row row, int axis, int[] places, float[] colours) {
        int count = 0;
        for (; row.next(); count++) {
            float factor = axis < 0 ? 1 : row.slope(axis);
            places[count] = patchOf[row.side()] * (columns / 2);
            colours[3 * count] = factor * row.weight(0);
            colours[3 * count + 1] = factor * row.weight(1);
            colours[3 * count + 2] = factor * row.weight(2);
        }
        return count;
    }
}
