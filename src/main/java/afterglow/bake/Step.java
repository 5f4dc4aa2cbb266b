package afterglow.bake;

/** The parts of a bake whose time is predicted. Each {@link Pipeline} has some of them, in its own {@link Stage}s. */
enum Step {
    UNWRAP(1),
    TRAFFIC(0.1),
    SURVEY(0.05),
    PATCHES(0.3),
    /** The direct vectors of the training lightings. */
    TRAINING(0.1),
    ORIGINS(0.15),
    /** The cells and strands of a dataset's first pose. */
    SHADE(0),
    PATHS(0),
    /** The origins and paths of every keyframe, and their share of the sketch. */
    KEYFRAME_PATHS(0.05),
    PROBE_PLACES(0.4),
    PROBE_PATHS(0),
    GRAPH(0.8),
    /** The patches that a traced basis is fitted with, and their light. */
    FINE_PATCHES(0.35),
    BASIS(0.2),
    PATCH_LIGHT(0.1),
    LINKS(0.4),
    KEYFRAME_LINKS(0.1),
    /** With the probes' share of the glow. */
    PROBE_LINKS(0.05),
    GLOW(0);

    private final double serialShare;

    Step(double serialShare) {
        this.serialShare = serialShare;
    }

    /** The share of its work that runs on one thread, from its processor time against the clock's on two cores. */
    double serialShare() {
        return serialShare;
    }

    /** {@code kept} is the share of the step that the store has already. */
    record Planned(Step step, Stage stage, double kept) {}

    Planned in(Stage stage, double kept) {
        return new Planned(this, stage, kept);
    }

    Planned in(Stage stage, boolean kept) {
        return in(stage, kept ? 1 : 0);
    }
}
