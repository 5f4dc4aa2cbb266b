package afterglow.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import afterglow.base.Rng;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RegionMixTest {
    @Test
    void anyFallingWeightsComeBackWithinAStep() {
        var rng = new Rng(3);
        for (int trial = 0; trial < 5000; trial++) {
            double[] raw = {rng.nextDouble(), rng.nextDouble(), trial % 5 == 0 ? 0 : rng.nextDouble()};
            Arrays.sort(raw);
            double sum = raw[0] + raw[1] + raw[2];
            double[] weights = {raw[2] / sum, raw[1] / sum, raw[0] / sum};
            int[] regions = {RegionMix.MAX_REGIONS - 1, trial, 64};
            long mix = RegionMix.of(regions, weights);
            for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
                assertThat((double) RegionMix.weight(mix, slot)).isCloseTo(weights[slot], within(0.01));
                assertThat(RegionMix.region(mix, slot)).isEqualTo(RegionMix.weight(mix, slot) > 0 ? regions[slot] : 0);
            }
        }
    }
}
