package afterglow.fit.regional;

import afterglow.base.Progress;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.measure.PointTree;
import java.util.Arrays;

/**
 * How much light the nodes of a tree of patches are expected to get: the training lightings, and a little of any light
 * besides, so that no place is left without links.
 *
 * @param traffic RGB for each node
 * @param squares each node's mean squared irradiance
 * @param contrasts the mean squared difference between the irradiances of each node's children
 */
record ExpectedLight(float[] traffic, float[] squares, float[] contrasts) {
    private static final int LIGHTINGS_PER_TASK = 64;

    static ExpectedLight of(PatchLight light, Emphasis emphasis, Workers workers, Progress progress) {
        PointTree tree = light.patches().tree();
        float[] traffic = tree.sums(light.patches().traffic(), 3);
        float[] masses = new float[tree.size()];
        float[] ofPatch = new float[light.patches().count()];
        for (int node = 0; node < masses.length; node++) {
            masses[node] = traffic[3 * node] + traffic[3 * node + 1] + traffic[3 * node + 2] + Float.MIN_NORMAL;
            if (tree.isLeaf(node)) {
                ofPatch[tree.firsts()[node]] = masses[node];
            }
        }
        float[][][] sums = new float[Math.ceilDiv(emphasis.lightings(), LIGHTINGS_PER_TASK)][2][tree.size()];

        workers.forRanges(emphasis.lightings(), LIGHTINGS_PER_TASK, progress, (from, to) -> {
            float[][] own = sums[from / LIGHTINGS_PER_TASK];
            float[] flux = new float[ofPatch.length];
            for (int lighting = from; lighting < to; lighting++) {
                for (int patch = 0; patch < flux.length; patch++) {
                    flux[patch] = emphasis.of(lighting, light.values()[lighting][patch]) * ofPatch[patch];
                }
                float[] means = tree.sums(flux, 1);
                for (int node = tree.size() - 1; node >= 0; node--) {
                    means[node] /= masses[node];
                    int left = tree.lefts()[node];
                    float contrast = left == 0 ? 0 : means[left] - means[left + 1];
                    own[0][node] += means[node] * means[node];
                    own[1][node] += contrast * contrast;
                }
            }
        });
        var expected = new ExpectedLight(traffic, new float[tree.size()], new float[tree.size()]);
        Arrays.fill(expected.squares, (float) Math.pow(emphasis.prior(), 2));
        Arrays.fill(expected.contrasts, (float) Math.pow(emphasis.prior(), 2));
        for (float[][] own : sums) {
            Rows.add(expected.squares, 1.0 / emphasis.lightings(), own[0]);
            Rows.add(expected.contrasts, 1.0 / emphasis.lightings(), own[1]);
        }
        return expected;
    }
}
