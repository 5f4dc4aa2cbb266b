package afterglow.store;

import static org.assertj.core.api.Assertions.assertThat;

import afterglow.base.Progress;
import afterglow.base.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PieceOrderTest {
    @Test
    void everyItemComesOnceAndTheFirstQuarterIsSpreadOverAll() {
        List<Integer> items = new ArrayList<>();
        PieceOrder.forEach(new Workers(1), 1005, 10, 3, Progress.NONE, (first, end, inSteps) -> {
            assertThat(first % 10).isZero();
            inSteps.accept((from, to) -> {
                assertThat(from).isBetween(first, end - 1);
                IntStream.range(from, to).forEach(items::add);
            });
        });

        assertThat(items.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, 1005).boxed().toList());
        assertThat(items.subList(0, 250).stream().map(item -> item / 100).distinct())
                .hasSize(10);
    }
}
