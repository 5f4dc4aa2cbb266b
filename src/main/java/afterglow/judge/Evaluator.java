package afterglow.judge;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.bake.file.Bake;
import afterglow.base.InputException;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.scenario.Scenario;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import afterglow.trace.AirTracer;
import afterglow.trace.ReferenceTracer;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Measures bakes against the reference tracer on lightings that they have not seen. A refit reuses the references. */
public final class Evaluator {

    private static final double MIN_TEXELS = 2500;

    /** A fibre's lobes are narrow, so few of its paths find a given light. 128 paths leave a groom 18 % of noise. */
    private static final int HAIR_SAMPLES_FACTOR = 8;

    private static final int MIN_PLACES = 32;
    private static final int MAX_PLACES = 2048;

    private final Workers workers;
    private final int count;
    private final int samples;
    private final int budget;
    private final long seed;
    private final Scenario.Purpose purpose;
    private final Store store;

    private record References(String modelKey, int resolution, Scenario scenario) {}

    /** @param noise the error that the reference has itself, where that is measured */
    record Reference(Lighting lighting, Lightmap light, OptionalDouble noise) {}

    /** Uses {@code count} lightings and {@code samples} paths a texel. A model that costs more than {@code budget} opaque texels is measured on a random share of its blocks. */
    public Evaluator(Workers workers, int count, int samples, int budget, long seed) {
        this(workers, count, samples, budget, seed, Scenario.Purpose.EVALUATION);
    }

    Evaluator(Workers workers, int count, int samples, int budget, long seed, Scenario.Purpose purpose) {
        this.purpose = purpose;
        this.budget = budget;
        this.workers = workers;
        store = new Store(workers);
        this.count = count;
        this.samples = samples;
        this.seed = seed;
    }

    /** The error with each of the given numbers of basis elements. {@code scene} is the bake's model. */
    public Quality evaluate(
            Bake bake, TraceScene scene, Scenario scenario, List<Integer> basisCounts, Progress progress) {
        int[] selection = selection(bake);
        List<Reference> all = references(bake, scene, scenario, progress.part(0, 0.9));
        var judge = new Quality.Judge(bake.transfer().select(selection), basisCounts);
        Quality.Case[] cases = new Quality.Case[all.size()];
        workers.forEach(cases.length, progress.part(0.9, 1), i -> {
            Lighting lighting = all.get(i).lighting;
            cases[i] = judge.score(lighting, scene, all.get(i).light);
        });
        return new Quality(basisCounts, List.of(cases));
    }

    /** For a model with strands, the median error of the references themselves. It adds to a bake's in squares. */
    public OptionalDouble referenceNoise(Bake bake, TraceScene scene, Scenario scenario, Progress progress) {
        double[] noises = references(bake, scene, scenario, progress).stream()
                .flatMapToDouble(reference -> reference.noise.stream())
                .toArray();
        return noises.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Quality.percentile(0.5, Arrays.stream(noises)));
    }

    /** The same lightings at places in the air. Each has the paths of a block of texels, and there is one for every four blocks. */
    public Optional<ProbeQuality> evaluateProbes(Bake bake, TraceScene scene, Scenario scenario, Progress progress) {
        if (bake.transfer().probes() == null) {
            return Optional.empty();
        }
        int block = BlockError.DEFAULT_BLOCK * BlockError.DEFAULT_BLOCK;
        int places = Math.clamp(Math.min(budget, bake.coverage().texelCount()) / block / 4, MIN_PLACES, MAX_PLACES);
        return ProbeQuality.of(
                bake.transfer(),
                scenario.draw(scene, count, seed, purpose),
                ProbeQuality.placesIn(bake.recipe().airOf(scene), places, Rng.derive(seed, 1)),
                new AirTracer(scene, Rng.derive(seed, 2), workers),
                block * samples,
                progress);
    }

    /** The median error of another method, which gives a whole lightmap for a lighting, on the same references. */
    public double medianError(
            Bake bake, TraceScene scene, Scenario scenario, Function<Lighting, Lightmap> method, Progress progress) {
        int[] selection = selection(bake);
        var measure = new BlockError(bake.coverage().select(selection), BlockError.DEFAULT_BLOCK);
        return Quality.percentile(
                0.5,
                references(bake, scene, scenario, progress).stream()
                        .mapToDouble(reference ->
                                measure.between(method.apply(reference.lighting).select(selection), reference.light)));
    }

    int[] selection(Bake bake) {
        double cost = bake.transfer().parts().stream()
                .map(Part::receiver)
                .mapToDouble(span -> (double) (span.to() - span.from()) * TraceScene.pathCost(span.kind()))
                .sum();
        int factor = bake.model().strands().isEmpty() ? 1 : HAIR_SAMPLES_FACTOR;
        return new BlockError(bake.coverage(), BlockError.DEFAULT_BLOCK)
                .sampleTexels(Math.max(
                        budget / cost / factor, MIN_TEXELS / bake.coverage().texelCount()));
    }

    List<Reference> references(Bake bake, TraceScene scene, Scenario scenario, Progress progress) {
        List<Reference> all = store.get(
                new References(bake.modelKey(), bake.coverage().resolution(), scenario),
                () -> trace(bake, scene, scenario, selection(bake), progress));
        if (all.isEmpty()) {
            throw new InputException(
                    "No lighting of the scenario gives any indirect light, so there is no error to measure. Aim the lights at surfaces that face each other.");
        }
        return all;
    }

    /** Lightings without any indirect light are dropped: their relative error is undefined. */
    private List<Reference> trace(Bake bake, TraceScene scene, Scenario scenario, int[] selection, Progress progress) {
        List<Lighting> lightings = scenario.draw(scene, count, seed, purpose);
        Texels texels = Texels.rasterize(bake.model(), bake.coverage().resolution(), workers, progress.part(0, 0));
        var tracer = new ReferenceTracer(scene, texels, selection, workers);

        List<Reference> result = new ArrayList<>();
        boolean inHalves = !scene.model().strands().isEmpty();
        int paths = inHalves ? samples * HAIR_SAMPLES_FACTOR / 2 : samples;
        tracer.traceEach(
                lightings,
                paths,
                Rng.derive(seed, 0),
                progress.slice(0, inHalves ? 2 : 1),
                (lightmap, i) -> result.add(new Reference(lightings.get(i), lightmap, OptionalDouble.empty())));
        if (inHalves) {
            tracer.traceEach(
                    lightings,
                    paths,
                    Rng.derive(seed, 3),
                    progress.slice(1, 2),
                    (lightmap, i) -> result.set(i, join(result.get(i), lightmap)));
        }
        result.removeIf(reference -> reference.light.rootMeanSquare() == 0);
        return result;
    }

    /** The mean of two independent halves lies as far from either as from the truth. */
    private static Reference join(Reference half, Lightmap other) {
        Lightmap mean = Lightmap.black(other.coverage());
        for (int i = 0; i < mean.rgb().length; i++) {
            mean.rgb()[i] = (half.light.rgb()[i] + other.rgb()[i]) / 2;
        }
        double noise = new BlockError(mean.coverage(), BlockError.DEFAULT_BLOCK).between(other, mean);
        return new Reference(half.lighting, mean, OptionalDouble.of(noise));
    }
}
