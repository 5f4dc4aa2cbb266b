package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.measure.LightingWeights;
import afterglow.measure.Patches;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.scene.Vec3;
import afterglow.trace.Operator;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@link TracedFit} for a model that moves, with an operator T[k] for each keyframe k. One basis is fitted to
 *
 * <pre>sketch = sum over k: T[k] * (the patches' irradiance, summed with random signs of that keyframe's own)</pre>
 *
 * <p>so it spans the light of all poses. A keyframe's links are each region's {@link Window} times T[k].
 */
public final class KeyframeFit {
    private final Emphasis emphasis;
    private final RegionalBasis basis;

    /** Gives its operator when asked, since those of all keyframes need not fit in memory together. */
    @FunctionalInterface
    public interface Keyframe {
        Operator operator(Progress progress);
    }

    /** The sketch of every texel. */
    public static final class Sketch {
        private static final int TEXELS_PER_TASK = 256;

        private final PatchLight light;
        private final Emphasis emphasis;
        private final int columns;
        private final float[][] rows;

        /** {@code light} is that on any fine patches, which need not be the points'. */
        public Sketch(PatchLight light, List<Lighting> lightings, int texels, int elements) {
            this.light = light;
            double[] weights = LightingWeights.of(lightings, bounced(light));
            emphasis = new Emphasis(weights, light.usual(weights));
            columns = RegionalBasis.sketchColumns(elements);
            rows = new float[texels][columns];
        }

        /** How much of each lighting comes back to the model. */
        private static double[] bounced(PatchLight light) {
            float[] sums = new float[light.values()[0].length];
            for (int patch = 0; patch < light.patches().count(); patch++) {
                Rows.add(sums, Vec3.at(light.patches().traffic(), patch).dot(Vec3.ONE), light.values()[patch]);
            }
            return IntStream.range(0, sums.length).mapToDouble(i -> sums[i]).toArray();
        }

        public void add(List<Keyframe> keyframes, Workers workers, Progress progress) {
            for (int keyframe = 0; keyframe < keyframes.size(); keyframe++) {
                Progress own = progress.slice(keyframe, keyframes.size());
                Operator operator = keyframes.get(keyframe).operator(own.part(0, 0.9));
                Dataset carried = PatchSketch.of(
                                light, emphasis, columns, new Rng(keyframe), workers, own.part(0.9, 0.9))
                        .carriedBy(operator, -1, 0, rows.length);
                workers.forRanges(rows.length, TEXELS_PER_TASK, own.part(0.9, 1), (from, to) -> add(carried, from, to));
            }
        }

        private void add(Dataset carried, int from, int to) {
            float[] values = new float[(to - from) * columns];
            carried.read(from, to, values);
            for (int texel = from; texel < to; texel++) {
                Rows.add(rows[texel], 0, 1, values, (texel - from) * columns, columns);
            }
        }

        private RegionalBasis.Sketches on(Receiver receiver) {
            return new RegionalBasis.Sketches() {
                @Override
                public Dataset light() {
                    return new Dataset(receiver.count(), columns, (from, to, values) -> {
                        for (int i = from; i < to; i++) {
                            System.arraycopy(rows[receiver.from() + i], 0, values, (i - from) * columns, columns);
                        }
                    });
                }

                @Override
                public Dataset slope(int axis) {
                    throw new IllegalStateException("Slopes are in world space, so they need a still model");
                }
            };
        }
    }

    /** Fits the basis. */
    public KeyframeFit(Method.Regional options, Sketch sketch, TexelGraph graph, Workers workers, Progress progress) {
        emphasis = sketch.emphasis;
        basis = RegionalBasis.fit(options, graph, (tiles, _) -> sketch.on(tiles.receiver()), workers, progress);
    }

    /** Links the regions to the points of some lit patches, with at most {@code links} each in each keyframe. */
    public Fitted link(PatchLight light, List<Keyframe> keyframes, int links, Workers workers, Progress progress) {
        Patches patches = light.patches();
        ExpectedLight expected = ExpectedLight.of(light, emphasis, workers, progress.part(0, 0));
        int elements = basis.basis().size();
        var sources = new Sources(patches.tree().firsts(), patches.tree().counts());
        List<List<Links>> byKeyframe = new ArrayList<>();
        for (Keyframe keyframe : keyframes) {
            Progress own = progress.slice(byKeyframe.size(), keyframes.size());
            Operator operator = keyframe.operator(own.part(0, 0));
            byKeyframe.add(basis.parts().stream()
                    .map(part -> Linker.linkRegions(
                            part,
                            operator,
                            patches,
                            expected,
                            links,
                            workers,
                            part.tiles()
                                    .receiver()
                                    .shareOf(own, basis.basis().coverage().texelCount())))
                    .toList());
        }
        List<Part> parts = IntStream.range(0, basis.parts().size())
                .mapToObj(part -> new Part(
                        basis.parts().get(part).tiles().receiver(),
                        1,
                        sources,
                        byKeyframe.stream().map(own -> own.get(part)).toList(),
                        new float[elements]))
                .toList();
        Fitted fitted = basis.with(patches.points(), parts, 0);
        Operator first = keyframes.getFirst().operator(progress.part(1, 1));
        EnergyCheck.require(fitted.transfer(), links, first, patches, expected.totals());
        return fitted;
    }
}
