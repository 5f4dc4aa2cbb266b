package afterglow.bake;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.BlockError;
import afterglow.fit.Quality;
import afterglow.scenario.Scenario;
import afterglow.scene.Lighting;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import java.util.ArrayList;
import java.util.List;

/** Measures bakes against the reference tracer on lightings that they have not seen. A refit reuses the references. */
public final class Evaluator {

    private final Workers workers;
    private final int count;
    private final int samples;
    private final int budget;
    private final long seed;
    private final Memo<List<Reference>> references = new Memo<>();

    private record Reference(Lighting lighting, Lightmap light) {}

    /** Uses {@code count} lightings and {@code samples} paths a texel. A model that costs more than {@code budget} opaque texels is measured on a random share of its blocks. */
    public Evaluator(Workers workers, int count, int samples, int budget, long seed) {
        this.budget = budget;
        this.workers = workers;
        this.count = count;
        this.samples = samples;
        this.seed = seed;
    }

    /** The error with each of the given numbers of basis elements. {@code scene} is the bake's model. */
    public Quality evaluate(
            Bake bake, TraceScene scene, Scenario scenario, List<Integer> basisCounts, Progress progress) {
        int[] selection = new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK)
                .sampleTexels(
                        budget / (double) scene.pathCost() / bake.coverage().texelCount());
        List<Reference> all = references.get(
                List.of(bake.modelKey(), bake.coverage().resolution(), scenario),
                () -> trace(bake, scene, scenario, selection, progress.part(0, 0.9)));
        if (all.isEmpty()) {
            throw new InputException(
                    "No lighting of the scenario gives any indirect light, so there is no error to measure. Aim the lights at surfaces that face each other.");
        }
        var judge = new Quality.Judge(bake.transfer().select(selection), basisCounts);
        Quality.Case[] cases = new Quality.Case[all.size()];
        workers.forEach(cases.length, progress.part(0.9, 1), i -> {
            Lighting lighting = all.get(i).lighting;
            cases[i] = judge.score(lighting, bake.transfer().points().directVector(lighting, scene), all.get(i).light);
        });
        return new Quality(basisCounts, List.of(cases));
    }

    /** Lightings without any indirect light are dropped: their relative error is undefined. */
    private List<Reference> trace(Bake bake, TraceScene scene, Scenario scenario, int[] selection, Progress progress) {
        List<Lighting> lightings = scenario.draw(scene, count, seed, Scenario.Purpose.EVALUATION);
        Texels texels = Texels.rasterize(bake.model(), bake.coverage().resolution(), workers, progress.part(0, 0));
        var tracer = new ReferenceTracer(scene, texels, selection, workers);

        List<Reference> result = new ArrayList<>();
        tracer.traceEach(
                lightings,
                samples,
                Rng.derive(seed, 0),
                progress,
                (lightmap, i) -> result.add(new Reference(lightings.get(i), lightmap)));
        result.removeIf(reference -> reference.light.rootMeanSquare() == 0);
        return result;
    }
}
