package afterglow.measure;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Rng;
import afterglow.scene.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleEliminationTest {
    @Property(tries = 30, seed = "1")
    void thePinnedStayAndTheOthersKeepTheirDistance(
            @ForAll @IntRange(min = 8, max = 200) int count, @ForAll @IntRange(max = 4) int pinned, @ForAll long seed) {
        var rng = new Rng(seed);
        List<Vec3> candidates = Stream.generate(() -> new Vec3(rng.nextDouble(), 0, rng.nextDouble()))
                .limit(6L * count)
                .toList();
        double[] areas = new double[candidates.size()];
        Arrays.fill(areas, 1.0 / count);

        int[] kept = SampleElimination.select(candidates, areas, pinned, count);

        assertThat(kept).hasSize(count).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.copyOf(kept, pinned))
                .isEqualTo(IntStream.range(0, pinned).toArray());
        // That of a hexagonal packing, the widest possible.
        double spacing = Math.sqrt(2 / (Math.sqrt(3) * count));
        for (int i = pinned; i < count; i++) {
            Vec3 point = candidates.get(kept[i]);
            assertThat(Arrays.stream(kept, 0, i)
                            .mapToDouble(other -> candidates.get(other).distance(point)))
                    .allMatch(distance -> distance > 0.4 * spacing);
        }
    }
}
