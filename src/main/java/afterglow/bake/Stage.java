package afterglow.bake;

import java.util.Arrays;

/** The steps of a bake, in order. */
public enum Stage {
    MODEL("Loading the model", 0.02),
    ATLAS("Unwrapping", 0.03),
    POINTS("Placing points", 0.05),
    DIRECT("Lighting surfaces", 0.23),
    TRACE("Tracing bounces", 0.37),
    FIT("Fitting the basis", 0.3);

    private final String label;
    /** Its rough share of a bake's time. */
    private final double share;

    Stage(String label, double share) {
        this.label = label;
        this.share = share;
    }

    public String label() {
        return label;
    }

    /** Roughly how far the whole bake has come when this stage has come so far. {@link TimeLeft} knows the bake at hand. */
    public double overall(double fraction) {
        return Arrays.stream(values())
                        .filter(stage -> stage.compareTo(this) < 0)
                        .mapToDouble(stage -> stage.share)
                        .sum()
                + share * fraction;
    }
}
