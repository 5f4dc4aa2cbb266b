package afterglow.bake;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells how long a bake will go on: the rest of its {@link Forecast}, times the <em>pace</em>, which is the seconds that have
 * passed for each that was predicted. The pace makes up for the machine, its load, and a model that is dearer than its counts say.
 */
public final class TimeLeft {
    /** The pace starts at one, with this weight. */
    private static final double PRIOR_WEIGHT = 0.05;

    /** When a stage has come so far, its own pace counts as much for its rest as that of the whole bake. */
    private static final double TELLING_FRACTION = 0.08;

    /** The fit is many short steps of different kinds, so its first part says little about its rest. */
    private static final double TELLING_FRACTION_OF_FIT = 2;

    /** Unwrapping depends on the shapes of charts, which no count tells, so it says little about the rest. */
    private static final double ATLAS_WEIGHT = 0.05;

    /** A stage that is shorter, such as one that only reads the cache, says nothing about the pace. */
    private static final double MIN_TELLING_SECONDS = 0.2;

    private final DoubleSupplier clock;
    private final Map<Stage, Double> spent = new EnumMap<>(Stage.class);
    private @Nullable Forecast forecast;
    private Stage stage = Stage.MODEL;
    private double ofStage;
    private double reported;
    private double seconds = Double.NaN;
    private double fraction;

    /** The clock gives seconds. The bake starts now. */
    public TimeLeft(DoubleSupplier clock) {
        this.clock = clock;
        reported = clock.getAsDouble();
    }

    public void expect(Forecast latest) {
        forecast = latest;
    }

    /** Threads may report a stage's fractions out of order. */
    public void report(Stage current, double done) {
        double now = clock.getAsDouble();
        double passed = now - reported;
        reported = now;
        spent.merge(stage, passed, Double::sum);
        ofStage = current == stage ? Math.max(ofStage, done) : done;
        stage = current;
        if (forecast != null) {
            seconds = predict(forecast);
            // What is left of the bar is shared out over what is left of the time, so a new prediction changes its
            // speed alone.
            fraction += passed > 0 ? (1 - fraction) * passed / (passed + seconds) : 0;
        }
    }

    /** At the latest report. NaN until there is a forecast. */
    public double seconds() {
        return seconds;
    }

    /** Of the whole bake. It never falls. */
    public double fraction() {
        return fraction;
    }

    private double predict(Forecast expected) {
        double paces = PRIOR_WEIGHT;
        double weights = PRIOR_WEIGHT;
        double later = 0;
        for (Stage other : Stage.values()) {
            double done = expected.of(other) * (other == stage ? ofStage : 1);
            if (other.compareTo(stage) > 0) {
                later += done;
            } else if (done > MIN_TELLING_SECONDS) {
                // A stage's forecast is wrong in one way throughout, so a long one is not as many witnesses as it has
                // seconds.
                double weight = Math.sqrt(done) * (other == Stage.ATLAS ? ATLAS_WEIGHT : 1);
                paces += weight * spent.getOrDefault(other, 0.0) / done;
                weights += weight;
            }
        }
        double pace = paces / weights;
        double telling = stage == Stage.FIT ? TELLING_FRACTION_OF_FIT : TELLING_FRACTION;
        double whole = (spent.getOrDefault(stage, 0.0) + telling * pace * expected.of(stage)) / (ofStage + telling);
        return (1 - ofStage) * whole + pace * later;
    }
}
