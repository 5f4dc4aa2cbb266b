package afterglow.farm;

/** The steps of a job, in order. The tasks of one step may run in any order, and any number at once. */
public enum FarmStep {
    SHADE,
    TRACE,
    MERGE
}
