package afterglow.fit.regional;

import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Workers;
import afterglow.fit.Fitted;
import afterglow.fit.Method;
import afterglow.measure.LightingWeights;
import afterglow.measure.Patches;
import afterglow.polish.TexelGraph;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.trace.Operator;
import afterglow.trace.Spaces;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.Sources;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * {@link Method.Traced}. The operator T takes the patches' irradiance to the texels, and each region's {@link Window} takes
 * the texels' light to its coefficients. Their product is the region's links, with no regression.
 */
public final class TracedFit {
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
        PatchSketch sketch = PatchSketch.of(
                light, emphasis, RegionalBasis.sketchColumns(options.elements()), new Rng(0), workers, steps.next());
        basis = RegionalBasis.fit(
                options, graph, (tiles, _) -> sketch.on(tiles.receiver(), operator, spaces), workers, steps.next());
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
            Links linked = Linker.linkRegions(
                    part, operator, patches, expected, links, workers, receiver.shareOf(progress, texels));
            parts.add(new Part(receiver, 1, sources, List.of(linked), new float[elements]));
        }
        Fitted fitted = basis.with(patches.points(), parts, 0);
        EnergyCheck.require(fitted.transfer(), links, operator, patches, expected.totals());
        return fitted;
    }
}
