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
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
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
                float[] irradiance = TracedFit.sketch(light, emphasis, columns, new Rng(keyframe), own.part(0.9, 0.9));
                workers.forRanges(
                        rows.length,
                        TEXELS_PER_TASK,
                        own.part(0.9, 1),
                        (from, to) -> add(operator, irradiance, from, to));
            }
        }

        /** A third of the columns stand for each colour. */
        private void add(Operator operator, float[] irradiance, int from, int to) {
            int third = columns / 3;
            int[] patchOf = light.patches().patchOf();
            Operator.Row entry = operator.new Row();
            for (int texel = from; texel < to; texel++) {
                for (entry.moveTo(texel); entry.next(); ) {
                    int source = patchOf[entry.side()] * columns;
                    for (int at = 0; at < columns; at += third) {
                        Rows.add(rows[texel], at, entry.weight(at / third), irradiance, source + at, third);
                    }
                }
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
                    .map(part -> cut(part, operator, patches, expected, links, workers, own))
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

    private Links cut(
            RegionalBasis.Regions part,
            Operator operator,
            Patches patches,
            ExpectedLight expected,
            int links,
            Workers workers,
            Progress progress) {
        int elements = basis.basis().size();
        Progress share = part.tiles()
                .receiver()
                .shareOf(progress, basis.basis().coverage().texelCount());
        Links[] regions = new Links[part.windows().size()];
        // A row is as large as the tree, so the threads hand theirs on.
        var idle = new ConcurrentLinkedQueue<RegionRow>();
        workers.forEach(regions.length, share, region -> {
            RegionRow row = Objects.requireNonNullElseGet(
                    idle.poll(), () -> new RegionRow(operator, patches, expected, part.tiles(), elements));
            regions[region] = LinkBytes.round(
                    LinkCut.of(row.gather(part.windows().get(region)), patches.tree(), expected, links, 3));
            idle.add(row);
        });
        return Links.join(List.of(regions));
    }
}
