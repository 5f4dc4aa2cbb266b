package afterglow.viewport;

import afterglow.transfer.Basis;
import afterglow.transfer.LinkWords;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Step 2 of the runtime for one part: from the direct vector, through its sources and links, to its coefficients. */
final class GpuLinks implements GlResource {
    /** As in shaders/links.glsl. */
    private static final int BLOCK_POINTS = 256;
    /** As in shaders/viewport/coefficients.comp. */
    private static final int BATCH_ELEMENTS = 16;
    /** Mesa's llvmpipe ends a shader's loops after 65,535 steps in all, and a dense matrix has three links a point. */
    private static final int LINKS_PER_RUN = 1 << 15;

    private final Part part;
    private final Basis basis;
    private final int points;
    private final GlTexture sources;
    private final GlTexture normWeights;
    private final GlTexture blocks;
    private final GlTexture sourceLights;
    private final FrameCache<Links, GlTexture> keyframes = new FrameCache<>();
    /** The latest first. Each run reads that one and writes the other. */
    private final List<GlTexture> coefficients = new ArrayList<>();

    GpuLinks(Part part, Basis basis, int points) {
        this.part = part;
        this.basis = basis;
        this.points = points;
        sources = Tables.ofWords(LinkWords.of(part.sources()));
        normWeights = Tables.ofFloats(part.normWeights());
        blocks = Tables.empty(2 * Math.ceilDiv(points, BLOCK_POINTS));
        sourceLights = Tables.empty(part.sources().count());
        coefficients.add(Tables.bands(part.regions(), basis.planes().length));
        coefficients.add(Tables.bands(part.regions(), basis.planes().length));
    }

    /** Lets a shader of a linear part do without powers. */
    static String gammaDefine(Part part) {
        return part.gamma() == 1 ? "LINEAR" : "GAMMA";
    }

    /** The coefficients of the first planes, from the direct vector that is bound. */
    void compute(int planeCount, double[] weights, DataPasses passes) {
        Consumer<Program> shared = program -> program.set("gamma", part.gamma())
                .set("pointCount", points)
                .set("sourceCount", part.sources().count())
                .set("regions", part.regions())
                .set("elements", basis.size())
                .set("channels", basis.channels())
                .set("planeCount", planeCount)
                .set("linksPerRun", LINKS_PER_RUN);
        passes.run(List.of("BLOCKS", gammaDefine(part)), shared, blocks);
        blocks.bind(Sampler.BLOCKS);
        sources.bind(Sampler.SOURCES);
        passes.run(List.of("SOURCES", gammaDefine(part)), shared, sourceLights);
        sourceLights.bind(Sampler.SOURCE_LIGHTS);
        normWeights.bind(Sampler.NORM_WEIGHTS);

        List<Run> runs = runsAt(weights);
        keyframes.retain(runs.stream().map(Run::links));
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            boolean first = i == 0;
            keyframes
                    .get(run.links, links -> Tables.ofWords(LinkWords.of(links, basis.size())))
                    .bind(Sampler.LINKS);
            bindCoefficients();
            passes.runBatched(
                    "viewport/coefficients",
                    part.regions() * Math.ceilDiv(planeCount / basis.channels(), BATCH_ELEMENTS),
                    "link_pass",
                    List.of("COEFFICIENTS", run.links.packed() ? "BYTE_LINKS" : "FLOAT_LINKS"),
                    shared.andThen(program -> program.set("isFirstRun", first)
                            .set("keyframeWeight", run.weight)
                            .set("firstLink", run.firstLink)),
                    coefficients.getLast());
            Collections.reverse(coefficients);
        }
    }

    /** Adds a keyframe's links to each region, from the region's link of some number on. */
    private record Run(Links links, double weight, int firstLink) {}

    private List<Run> runsAt(double[] weights) {
        List<Run> runs = new ArrayList<>();
        for (int keyframe = 0; keyframe < part.keyframes().size(); keyframe++) {
            Links links = part.keyframes().get(keyframe);
            double weight = weights[keyframe];
            for (int first = 0; weight > 0 && first <= mostInARegion(links); first += LINKS_PER_RUN) {
                runs.add(new Run(links, weight, first));
            }
        }
        return runs;
    }

    private static int mostInARegion(Links links) {
        return IntStream.range(0, links.regions())
                .map(region -> links.firsts()[region + 1] - links.firsts()[region])
                .max()
                .orElse(0);
    }

    void bindCoefficients() {
        coefficients.getFirst().bind(Sampler.COEFFICIENTS);
    }

    /** As {@code [plane][region][channel]}, to check against the CPU. */
    float[] readCoefficients() {
        GlTexture latest = coefficients.getFirst();
        float[] bands = latest.readRgb();
        int planes = basis.planes().length;
        float[] values = new float[3 * planes * part.regions()];
        for (int at = 0; at < planes * part.regions(); at++) {
            int region = at % part.regions();
            int row = region / Tables.ROW * planes + at / part.regions();
            System.arraycopy(bands, 3 * (row * latest.width() + region % Tables.ROW), values, 3 * at, 3);
        }
        return values;
    }

    @Override
    public void close() {
        List.of(sources, normWeights, blocks, sourceLights, keyframes).forEach(GlResource::close);
        coefficients.forEach(GlTexture::close);
    }
}
