package afterglow.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import afterglow.scene.Vec3;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Pearson's test that drawn directions follow a density. */
final class ChiSquare {
    private static final int BANDS = 20;
    private static final int SECTORS = 16;
    private static final int DRAWS = 200_000;
    private static final int STEPS = 24;

    private ChiSquare() {}

    /** Bins are even in the angle from Z, so that a narrow lobe at a pole is integrated well. */
    static void assertSphericalDensity(Supplier<Vec3> sampler, ToDoubleFunction<Vec3> density) {
        int[] counts = new int[BANDS * SECTORS];
        for (int i = 0; i < DRAWS; i++) {
            Vec3 drawn = sampler.get().normalized();
            int band = Math.min(BANDS - 1, (int) (Math.acos(drawn.z()) / Math.PI * BANDS));
            counts[
                    band * SECTORS
                            + Math.floorMod(
                                    (int) Math.floor(Math.atan2(drawn.y(), drawn.x()) / (2 * Math.PI) * SECTORS),
                                    SECTORS)]++;
        }
        double statistic = 0;
        int freedom = -1;
        double total = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            double expected = DRAWS * integral(bin / SECTORS, bin % SECTORS, density);
            total += expected;
            if (expected >= 5) {
                statistic += Math.pow(counts[bin] - expected, 2) / expected;
                freedom++;
            }
        }
        assertThat(total).isCloseTo(DRAWS, withinPercentage(0.5));
        assertThat(statistic).isLessThan(freedom + 4 * Math.sqrt(2.0 * freedom));
    }

    private static double integral(int band, int sector, ToDoubleFunction<Vec3> density) {
        double sum = 0;
        for (int i = 0; i < STEPS * STEPS; i++) {
            double polar = Math.PI * (band + (Math.floorDiv(i, STEPS) + 0.5) / STEPS) / BANDS;
            double around = 2 * Math.PI * (sector + (i % STEPS + 0.5) / STEPS) / SECTORS;
            sum += Math.sin(polar)
                    * density.applyAsDouble(new Vec3(
                            Math.sin(polar) * Math.cos(around), Math.sin(polar) * Math.sin(around), Math.cos(polar)));
        }
        return sum * 2 * Math.PI * Math.PI / (BANDS * SECTORS * STEPS * STEPS);
    }
}
