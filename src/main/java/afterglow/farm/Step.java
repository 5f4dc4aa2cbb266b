package afterglow.farm;

/** The steps of a job, in order. The tasks of one step need nothing of each other. */
public enum Step {
    SHADE,
    TRACE,
    MERGE
}
