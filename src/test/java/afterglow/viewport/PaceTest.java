package afterglow.viewport;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    /** The share that is reached with pictures whose pixels take so long at full size. */
    private static double settled(Pace pace, double forAllPixels, double forTheRest) {
        for (int frame = 0; frame < 20; frame++) {
            pace.took(forAllPixels * pace.share() * pace.share(), forTheRest);
        }
        return pace.share();
    }

    @Test
    void slowPicturesShrinkUntilTheyKeepUpAndGrowAgain() {
        var pace = new Pace();

        assertThat(settled(pace, 10, 2)).isEqualTo(1);
        assertThat(settled(pace, 150, 2)).isEqualTo(0.5);
        assertThat(settled(pace, 10, 2)).isEqualTo(1);
    }

    @Test
    void pixelsAreKeptWhereTheyAreNotWhatIsSlow() {
        assertThat(settled(new Pace(), 100, 200)).isEqualTo(1);
    }

    @Test
    void oneSlowPictureChangesNothing() {
        var pace = new Pace();
        pace.took(900, 0);

        assertThat(pace.share()).isEqualTo(1);
    }
}
