package afterglow.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Centres in a space of a few dimensions, moved by Lloyd's algorithm (Lloyd 1982). They end up spread like blue noise. */
public final class Clusters {
    private static final int ROUNDS = 12;

    /** As {@code [dimension][centre]}, so that the distances to all centres are one vector loop. */
    private final float[][] centres;

    public Clusters(List<float[]> places) {
        centres = new float[places.getFirst().length][places.size()];
        for (int centre = 0; centre < places.size(); centre++) {
            move(centre, places.get(centre));
        }
    }

    /** {@code count} centres that follow the weights of the items. The first ones are {@code fixed}, and stay there. */
    public static Clusters of(
            List<float[]> items, double[] weights, List<float[]> fixed, int count, Rng rng, Progress progress) {
        List<float[]> start = new ArrayList<>(fixed);
        for (int item : draw(weights, count - fixed.size(), rng)) {
            start.add(items.get(item));
        }
        var clusters = new Clusters(start);
        for (int round = 0; round < ROUNDS; round++) {
            clusters.relax(items, weights, fixed.size());
            progress.report((round + 1.0) / ROUNDS);
        }
        return clusters;
    }

    /** Systematic sampling: indices in rising order, each as often as its share of the weight says, to within one. */
    public static int[] draw(double[] weights, int count, Rng rng) {
        double step = Arrays.stream(weights).sum() / count;
        double offset = rng.nextDouble();
        int[] drawn = new int[count];
        double passed = weights[0];
        for (int i = 0, item = 0; i < count; i++) {
            while (passed <= (i + offset) * step && item + 1 < weights.length) {
                passed += weights[++item];
            }
            drawn[i] = item;
        }
        return drawn;
    }

    private void relax(List<float[]> items, double[] weights, int fixed) {
        double[][] sums = new double[count()][centres.length];
        double[] masses = new double[count()];
        float[] scratch = new float[count()];
        for (int item = 0; item < weights.length; item++) {
            int centre = nearest(items.get(item), scratch);
            masses[centre] += weights[item];
            for (int axis = 0; axis < centres.length; axis++) {
                sums[centre][axis] += weights[item] * items.get(item)[axis];
            }
        }
        for (int centre = fixed; centre < masses.length; centre++) {
            for (int axis = 0; masses[centre] > 0 && axis < centres.length; axis++) {
                centres[axis][centre] = (float) (sums[centre][axis] / masses[centre]);
            }
        }
    }

    private void move(int centre, float[] place) {
        for (int axis = 0; axis < centres.length; axis++) {
            centres[axis][centre] = place[axis];
        }
    }

    public int count() {
        return centres[0].length;
    }

    /** The centre nearest to a place. Leaves the squared distances to all centres in {@code distances}. */
    public int nearest(float[] place, float[] distances) {
        Arrays.fill(distances, 0);
        for (int axis = 0; axis < centres.length; axis++) {
            float[] along = centres[axis];
            float own = place[axis];
            for (int centre = 0; centre < along.length; centre++) {
                distances[centre] += (along[centre] - own) * (along[centre] - own);
            }
        }
        return smallest(distances);
    }

    public static int smallest(float[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] < values[best] ? i : best;
        }
        return best;
    }
}
