package afterglow.studio.model;

import afterglow.bake.Stage;
import java.util.List;

/**
 * A running bake at one moment.
 *
 * @param fraction of the whole bake
 * @param secondsLeft NaN until it can be told
 * @param lightmaps the first lightings as traced so far; the bake goes on writing into them
 */
public record BakeStatus(
        Stage stage,
        double fraction,
        double secondsLeft,
        double raysPerSecond,
        long memoryBytes,
        List<Thumbnail> lightmaps) {
    static final BakeStatus STARTING = new BakeStatus(Stage.MODEL, 0, Double.NaN, 0, 0, List.of());
}
