package afterglow.bake;

import afterglow.atlas.Coverage;
import afterglow.base.Progress;

/** Watches a bake from the threads that do the work. As with {@link Progress}, throwing cancels. */
@FunctionalInterface
public interface BakeListener {
    BakeListener NONE = (_, _) -> {};

    /** Reports the whole bake as one job. */
    static BakeListener following(Progress progress) {
        return (stage, fraction) -> progress.report(stage.overall(fraction));
    }

    void progress(Stage stage, double fraction);

    /** Comes once the plan is known, and again when more is. */
    default void expect(Forecast forecast) {}

    default void warning(String message) {}

    /**
     * Some texels have been traced.
     *
     * @param values as {@code [texel - from][lighting][channel]}
     * @param rays cast from all texels so far
     */
    default void traced(Coverage coverage, int from, int to, float[] values, long rays) {}

    default Progress of(Stage stage) {
        progress(stage, 0);
        return fraction -> progress(stage, fraction);
    }
}
