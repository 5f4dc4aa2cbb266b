package afterglow.fit.regional;

import afterglow.algebra.Dataset;
import afterglow.algebra.LinearAlgebra;
import afterglow.algebra.Matrix;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.measure.LightingWeights;
import afterglow.measure.Patches;
import afterglow.measure.PointTree;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.trace.Operator;
import afterglow.trace.Spaces;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * {@link Method.Traced}. The operator T takes the patches' irradiance to the texels, and each region's {@link Window} takes
 * the texels' light to its coefficients. Their product is the region's links, with no regression.
 */
public final class TracedFit {
    /** Of the prior: what each node of the tree adds to the noise of the patches below it. */
    private static final double PRIOR_STEP = 0.7;

    private final Operator operator;
    private final Emphasis emphasis;
    private final RegionalBasis basis;

    /** Fits the basis. {@code light} is that on any fine patches, which need not be the points'. */
    public TracedFit(
            Method.Regional options,
            Operator operator,
            TexelGraph graph,
            Spaces spaces,
            PatchLight light,
            List<Lighting> lightings,
            Workers workers,
            Progress progress) {
        this.operator = operator;
        Iterator<Progress> steps = progress.steps(1, 1, 20);
        double[] weights = LightingWeights.of(
                lightings, light.lightmapNorms(operator, graph.frames().texels().count(), workers, steps.next()));
        emphasis = new Emphasis(weights, light.usual(weights));
        float[] irradiance =
                sketch(light, emphasis, RegionalBasis.sketchColumns(options.elements()), new Rng(0), steps.next());
        basis = RegionalBasis.fit(
                options,
                graph,
                (tiles, _) -> new Transported(operator, spaces, tiles.receiver(), irradiance, light.patches()),
                workers,
                steps.next());
    }

    /** As {@code [patch][column]}: sums of the weighted lightings with random signs, plus noise that is smooth along the tree. */
    static float[] sketch(PatchLight light, Emphasis emphasis, int columns, Rng rng, Progress progress) {
        int patches = light.patches().count();
        float[][] sums = new float[columns][patches];
        LinearAlgebra.combine(
                new Dataset(patches, emphasis.lightings(), (from, to, values) -> {
                    for (int patch = from; patch < to; patch++) {
                        for (int lighting = 0; lighting < emphasis.lightings(); lighting++) {
                            values[(patch - from) * emphasis.lightings() + lighting] =
                                    emphasis.of(lighting, light.values()[patch][lighting]);
                        }
                    }
                }),
                Matrix.of(
                        columns,
                        emphasis.lightings(),
                        (_, _) -> (rng.nextLong() < 0 ? -1 : 1) / Math.sqrt(emphasis.lightings())),
                sums,
                0,
                progress);
        PointTree tree = light.patches().tree();
        float[] sketch = new float[Math.multiplyExact(patches, columns)];
        float[] noise = new float[tree.size()];
        double step = PRIOR_STEP * emphasis.prior();
        for (int column = 0; column < columns; column++) {
            for (int node = 0; node < noise.length; node++) {
                float sum = noise[node] + (float) (rng.nextLong() < 0 ? -step : step);
                if (tree.isLeaf(node)) {
                    sketch[tree.firsts()[node] * columns + column] = sums[column][tree.firsts()[node]] + sum;
                } else {
                    Arrays.fill(noise, tree.lefts()[node], tree.lefts()[node] + 2, sum);
                }
            }
        }
        return sketch;
    }

    /** T times the sketch of the patches' irradiance, a third of whose columns stand for each colour. */
    record Transported(Operator operator, Spaces spaces, Receiver receiver, float[] irradiance, Patches patches)
            implements RegionalBasis.Sketches {
        @Override
        public Dataset light() {
            return slope(-1);
        }

        /** The one that most of its paths land in (Boyer and Moore 1991). */
        @Override
        public int spaceOf(int texel) {
            int leading = 0;
            int lead = 0;
            Operator.Row row = operator.new Row();
            for (row.moveTo(texel); row.next(); ) {
                int space = spaces.ofSide()[row.side()];
                leading = lead == 0 ? space : leading;
                lead += space == leading ? 1 : -1;
            }
            return leading;
        }

        @Override
        public Dataset slope(int axis) {
            int columns = irradiance.length / patches.count();
            int third = columns / 3;
            return new Dataset(receiver.count(), columns, (from, to, values) -> {
                Arrays.fill(values, 0, (to - from) * columns, 0);
                Operator.Row row = operator.new Row();
                for (int texel = from; texel < to; texel++) {
                    for (row.moveTo(receiver.from() + texel); row.next(); ) {
                        float factor = axis < 0 ? 1 : row.slope(axis);
                        int source = patches.patchOf()[row.side()] * columns;
                        for (int channel = 0; channel < 3; channel++) {
                            Rows.add(
                                    values,
                                    (texel - from) * columns + channel * third,
                                    factor * row.weight(channel),
                                    irradiance,
                                    source + channel * third,
                                    third);
                        }
                    }
                }
            });
        }
    }

    /** What links to some points need to know of their light. */
    public ExpectedLight expect(PatchLight light, Workers workers, Progress progress) {
        return ExpectedLight.of(light, emphasis, workers, progress);
    }

    /** The same for the links of probes. */
    public ExpectedLight expectInTheAir(PatchLight light, ExpectedLight expected, Workers workers, Progress progress) {
        return expected.inUsualUnits(light, emphasis, workers, progress);
    }

    /** Links the regions to some points, with at most {@code links} each. */
    public Fitted link(Patches patches, ExpectedLight expected, int links, Workers workers, Progress progress) {
        int texels = basis.basis().coverage().texelCount();
        int elements = basis.basis().size();
        var sources = new Sources(patches.tree().firsts(), patches.tree().counts());
        List<Part> parts = new ArrayList<>();
        for (RegionalBasis.Regions part : basis.parts()) {
            Receiver receiver = part.tiles().receiver();
            Links[] regions = new Links[part.windows().size()];
            // A row is as large as the tree, so the threads hand theirs on.
            var idle = new ConcurrentLinkedQueue<RegionRow>();
            workers.forEach(regions.length, receiver.shareOf(progress, texels), region -> {
                RegionRow row = Objects.requireNonNullElseGet(
                        idle.poll(), () -> new RegionRow(operator, patches, expected, part.tiles(), elements));
                regions[region] = LinkBytes.round(
                        LinkCut.of(row.gather(part.windows().get(region)), patches.tree(), expected, links, 3));
                idle.add(row);
            });
            parts.add(new Part(receiver, 1, sources, List.of(Links.join(List.of(regions))), new float[elements]));
        }
        Fitted fitted = basis.with(patches.points(), parts, 0);
        EnergyCheck.require(fitted.transfer(), links, operator, patches, expected.totals());
        return fitted;
    }
}
