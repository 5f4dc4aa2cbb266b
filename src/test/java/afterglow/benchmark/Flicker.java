package afterglow.benchmark;

import afterglow.atlas.Lightmap;
import afterglow.bake.file.Bake;
import afterglow.base.Rows;
import afterglow.judge.BlockError;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import afterglow.transfer.Transfer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The median change of the error from one frame to the next, relative to the light, while lights move. */
final class Flicker {
    static final int PATHS = 6;

    private static final int FRAMES = 6;
    private static final int ELEMENTS = 16;

    private Flicker() {}

    /** {@code move} gives a light some frames later. The frames of a pose share their paths, so noise cancels between them. */
    static double of(Bake bake, TraceScene scene, List<Lighting> starts, BiFunction<Light, Integer, Light> move) {
        int[] selection = new BlockError(bake.coverage(), 4)
                .sampleTexels((bake.model().strands().isEmpty() ? 12_000.0 : 2500)
                        / bake.coverage().texelCount());
        List<Lighting> frames = starts.stream()
                .flatMap(start -> IntStream.range(0, FRAMES)
                        .mapToObj(frame -> Lighting.of(move.apply(start.lights().getFirst(), frame))
                                .at(start.time())))
                .toList();
        List<Lightmap> truth = Trial.references(bake, scene, selection, frames, 128, 1);
        var measure = new BlockError(truth.getFirst().coverage(), 4);
        Transfer transfer = bake.transfer().select(selection);
        List<Lightmap> ours = frames.stream()
                .map(lighting -> transfer.relight(lighting, scene, ELEMENTS))
                .toList();
        return Shell.median(IntStream.range(0, frames.size())
                .filter(i -> i % FRAMES > 0)
                .mapToDouble(i -> {
                    // This frame's light less the error of the frame before.
                    float[] shifted = ours.get(i).rgb().clone();
                    Rows.add(shifted, -1, ours.get(i - 1).rgb());
                    Rows.add(shifted, 1, truth.get(i - 1).rgb());
                    return measure.between(new Lightmap(truth.get(i).coverage(), shifted), truth.get(i));
                })
                .filter(Double::isFinite));
    }
}
