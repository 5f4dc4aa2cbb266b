package afterglow.viewport;

import afterglow.scene.Scattering;
import afterglow.transfer.Basis;
import afterglow.transfer.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One part's coefficients and the lightmap that they give, which never leave the GPU. */
final class GpuPart implements GlResource {
    private static final List<Sampler> OUTPUTS =
            List.of(Sampler.LIGHTMAP, Sampler.SLOPE_X, Sampler.SLOPE_Y, Sampler.SLOPE_Z);

    /** One for each side of the viewport. */
    private static final int KEPT_BLENDS = 2;

    private final Part part;
    private final Basis basis;
    private final GpuLinks links;

    /** The latest first. */
    private final List<Blended> blends = new ArrayList<>();

    private int planesComputed;
    private double[] keyframeWeights = {};

    /** The lightmap and its slopes, of some elements; of none if the light has changed since. */
    private record Blended(int elements, List<GlTexture> textures) {}

    GpuPart(Part part, Basis basis, int points) {
        this.part = part;
        this.basis = basis;
        links = new GpuLinks(part, basis, points);
    }

    Scattering.Kind kind() {
        return part.receiver().kind();
    }

    /** After the direct vector has changed. */
    void invalidate(double[] weights) {
        keyframeWeights = weights;
        planesComputed = 0;
        blends.replaceAll(blend -> new Blended(0, blend.textures));
    }

    /** From the direct vector that is bound, unless they are there already. */
    void computeCoefficients(int elements, DataPasses passes) {
        if (planesComputed < elements * basis.channels()) {
            planesComputed = elements * basis.channels();
            links.compute(planesComputed, keyframeWeights, passes);
        }
    }

    /** Makes the lightmap of the first elements the one that {@link #bind} uses. */
    void blend(int elements, GpuBasis source, DataPasses passes) {
        Blended known = blends.stream()
                .filter(blend -> blend.elements == elements)
                .findFirst()
                .orElse(null);
        if (known != null) {
            blends.remove(known);
            blends.addFirst(known);
            return;
        }
        boolean reuse = blends.size() == KEPT_BLENDS || (!blends.isEmpty() && blends.getLast().elements == 0);
        int outputs = kind() == Scattering.Kind.SURFACE ? 1 + source.slopes().size() : 1;
        List<GlTexture> textures = reuse
                ? blends.removeLast().textures
                : Stream.generate(() -> GlTexture.emptyLightmap(basis.coverage().resolution()))
                        .limit(outputs)
                        .toList();
        blends.addFirst(new Blended(elements, textures));
        links.bindCoefficients();
        source.tables().forEach((sampler, texture) -> texture.bind(sampler));
        for (int output = 0; output < outputs; output++) {
            boolean slope = output > 0;
            (slope ? source.slopes().get(output - 1) : source.planes()).bind(Sampler.BASIS);
            passes.runBatched(
                    "viewport/blend",
                    source.batches(),
                    "blend",
                    List.of(basis.hasRegionMap() ? "REGIONS" : "ONE_REGION", GpuLinks.gammaDefine(part)),
                    program -> program.set("planeCount", elements * basis.channels())
                            .set("planes", basis.planes().length)
                            .set("regions", part.regions())
                            .set("gamma", part.gamma())
                            .set("isSlope", slope),
                    textures.get(output));
        }
    }

    void bind(Program surface) {
        List<GlTexture> textures = blends.getFirst().textures;
        for (int output = 0; output < textures.size(); output++) {
            textures.get(output).bind(OUTPUTS.get(output));
        }
        surface.set("hasSlopes", textures.size() > 1);
    }

    /** As {@link Part#coefficients} has them, to check against the CPU. */
    float[] readCoefficients() {
        return links.readCoefficients();
    }

    /** RGB for each pixel of the latest blend, to check against the CPU. */
    float[] readLightmap() {
        return blends.getFirst().textures.getFirst().readRgb();
    }

    @Override
    public void close() {
        links.close();
        blends.forEach(blend -> blend.textures.forEach(GlTexture::close));
    }
}
