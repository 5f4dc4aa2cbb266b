package afterglow.base;

import java.util.Arrays;

/** Random choices by weight. */
public final class Draws {
    private Draws() {}

    /** Systematic sampling: indices in rising order, each as often as its share of the weight says, to within one. */
    public static int[] systematic(double[] weights, int count, Rng rng) {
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
}
