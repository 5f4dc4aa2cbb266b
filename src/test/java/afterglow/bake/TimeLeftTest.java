package afterglow.bake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeLeftTest {
    private static final Map<Stage, Double> PREDICTED =
            Map.of(Stage.ATLAS, 1.0, Stage.POINTS, 4.0, Stage.DIRECT, 15.0, Stage.TRACE, 60.0, Stage.FIT, 20.0);

    private double now = 1000;
    private final TimeLeft timeLeft = new TimeLeft(() -> now);

    /** What was shown at a time of the bake. */
    private record Shown(Stage stage, double time, double seconds, double fraction) {}

    /** A bake whose stages each take their predicted time times a factor, at an even pace. */
    private List<Shown> run(ToDoubleFunction<Stage> factor) {
        double start = now;
        List<Shown> shown = new ArrayList<>();
        timeLeft.expect(new Forecast(PREDICTED));
        for (Stage stage : EnumSet.range(Stage.ATLAS, Stage.FIT)) {
            timeLeft.report(stage, 0);
            for (int step = 1; step <= 100; step++) {
                now += factor.applyAsDouble(stage) * PREDICTED.get(stage) / 100;
                timeLeft.report(stage, step / 100.0);
                shown.add(new Shown(stage, now - start, timeLeft.seconds(), timeLeft.fraction()));
            }
        }
        return shown;
    }

    private static double worstErrorAfterAQuarter(List<Shown> shown) {
        double total = shown.getLast().time;
        return shown.stream()
                .filter(at -> at.time > 0.25 * total && at.time < 0.9 * total)
                .mapToDouble(at -> Math.abs(at.seconds / (total - at.time) - 1))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 6})
    void itFollowsAMachineOfAnySpeed(double slowness) {
        List<Shown> shown = run(_ -> slowness);

        assertThat(worstErrorAfterAQuarter(shown)).isLessThan(0.05);
        assertThat(shown).allMatch(at -> Math.abs(at.fraction - at.time / shown.getLast().time) < 0.1);
    }

    @Test
    void itLearnsThatOneStageIsDearerThanPredicted() {
        assertThat(worstErrorAfterAQuarter(run(stage -> stage == Stage.TRACE ? 1.5 : 1)))
                .isLessThan(0.3);
    }

    @Test
    void aSlowImportOrUnwrapSaysLittleAboutTheRest() {
        timeLeft.report(Stage.MODEL, 0);
        now += 500;
        timeLeft.report(Stage.MODEL, 1);
        assertThat(timeLeft.seconds()).isNaN();

        assertThat(worstErrorAfterAQuarter(run(stage -> stage == Stage.ATLAS ? 8 : 1)))
                .isLessThan(0.1);
    }

    @Test
    void theFractionNeverFallsAndEndsAtOne() {
        List<Shown> shown = run(stage -> stage == Stage.TRACE ? 20 : 0.1);

        assertThat(shown).extracting(Shown::fraction).isSorted().endsWith(1.0);
    }

    @Test
    void aLateReportOfAnEarlierFractionChangesNothing() {
        timeLeft.expect(new Forecast(PREDICTED));
        timeLeft.report(Stage.TRACE, 0);
        now += 30;
        timeLeft.report(Stage.TRACE, 0.5);
        double before = timeLeft.seconds();

        timeLeft.report(Stage.TRACE, 0.1);

        assertThat(timeLeft.seconds()).isEqualTo(before);
    }
}
