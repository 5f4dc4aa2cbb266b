package afterglow.measure;

import afterglow.scene.Light;
import afterglow.scene.Lighting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Factors that make lightings count alike, as they do in the measure of error. */
public final class LightingWeights {
    /** Of the median among lightings of its type. One that is dimmer still is mostly noise, and is not raised any further. */
    private static final double MIN_RELATIVE_SIZE = 0.3;

    private LightingWeights() {}

    /** About one over each lighting's size, or 0 for one that has none. */
    public static double[] of(List<Lighting> lightings, double[] sizes) {
        double[] weights = new double[sizes.length];
        for (Light.Type type : Light.Type.values()) {
            int[] lit = IntStream.range(0, sizes.length)
                    .filter(i ->
                            sizes[i] > 0 && lightings.get(i).lights().getFirst().type() == type)
                    .toArray();
            double[] sorted =
                    Arrays.stream(lit).mapToDouble(i -> sizes[i]).sorted().toArray();
            for (int i : lit) {
                weights[i] = 1 / Math.max(sizes[i], MIN_RELATIVE_SIZE * sorted[sorted.length / 2]);
            }
        }
        return weights;
    }
}
