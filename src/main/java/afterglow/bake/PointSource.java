package afterglow.bake;

import afterglow.asset.Asset;
import afterglow.base.Progress;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.PointLayout;
import afterglow.project.Recipe;
import afterglow.store.Store;
import afterglow.trace.TraceScene;

/** Places a recipe's measurement points as a bake would, and remembers the costly steps. */
public final class PointSource {
    private final Store store;

    PointSource(Store store) {
        this.store = store;
    }

    /** What the points lie on. */
    public TraceScene surface(Asset asset, PointLayout.Placement placement) {
        return store.get(new PointTasks.FindSurface(asset, placement), Progress.NONE);
    }

    /** The layout's kept points come first, in their order. */
    public MeasurementPoints place(Asset asset, Recipe recipe, Progress progress) {
        return PointTasks.inLayoutOrder(Plan.of(asset, recipe, store), store, progress);
    }
}
