package afterglow.bake;

import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.store.Store;
import java.util.List;

/** The steps of one {@link Method}, from a plan to a transfer. */
sealed interface Pipeline permits TracedPipeline, Pipeline.InShares {
    /** The names of the traced pieces start with this. */
    String LIGHT = "light-";

    static Pipeline of(Plan plan, Store store, Schedule schedule) {
        return switch (plan.method()) {
            case Method.Traced traced
            when plan.tracesKeyframes() -> new KeyframePipeline(plan, traced, store, schedule);
            case Method.Traced traced -> new TracedPipeline(plan, traced, store, schedule);
            case Method.Paper _, Method.Learned _ -> new DatasetPipeline(plan, store, schedule);
        };
    }

    /** The steps of {@link #fit} in order, on an atlas with about so many texels. */
    static List<Step.Planned> stepsOf(Plan plan, Store store, int texels) {
        return switch (plan.method()) {
            case Method.Traced traced when plan.tracesKeyframes() -> KeyframePipeline.steps(plan, traced, store);
            case Method.Traced traced -> TracedPipeline.steps(plan, traced, store, texels);
            case Method.Paper _, Method.Learned _ -> DatasetPipeline.steps(plan, store, texels);
        };
    }

    /** Does all that is not in the store yet. */
    Fitted fit();

    /** One whose first steps a farm can do for it, a fixed share at a time. */
    sealed interface InShares extends Pipeline permits KeyframePipeline, DatasetPipeline {
        /** Leaves the store's share of the cells' direct light in its folder. */
        void shade();

        /** Leaves the store's share of the traced light in its folder. */
        void trace();
    }
}
