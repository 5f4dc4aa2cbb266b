package afterglow.atlas;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoverageTest {
    @Test
    void everyPixelTakesTheColourOfItsNearestTexelAndOnlyTexelsAreOpaque() {
        var coverage = new Coverage(4, new int[] {0, 15});
        float[] rgba = new Lightmap(coverage, new float[] {1, 2, 3, 7, 8, 9}).toRgba();

        assertThat(rgba).startsWith(1, 2, 3, 1, 1, 2, 3, 0).endsWith(7, 8, 9, 0, 7, 8, 9, 1);
        assertThat(coverage.nearestTexels()[5]).isZero();
        assertThat(coverage.nearestTexels()[10]).isOne();
        assertThat(coverage.nearestTexels()).doesNotContain(-1);
    }
}
