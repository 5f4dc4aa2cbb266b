package afterglow.studio.model;

/** The pages of the side panel, in the order of the work. Each gives the viewport its own tools. */
public enum Page {
    START,
    SCENE,
    SCENARIO,
    POINTS,
    QUALITY,
    PROBES,
    PREVIEW,
    CHECK
}
