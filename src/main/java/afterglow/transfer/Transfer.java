package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.Harmonics;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns direct light at the measurement points into indirect light everywhere (Belcour et al. 2022). */
public record Transfer(
        MeasurementPoints points,
        Basis basis,
        List<Part> parts,
        Timeline timeline,
        @Nullable Probes probes) {
    /** Position, normal and albedo take an RGBA texel of floats each. */
    private static final long SAMPLE_BYTES = 3 * 4 * Float.BYTES;
    /** Typical. Counting them takes a pass over all texels, and they are a few hundredths of the links' size. */
    private static final int TRIPLES_PER_REGION = 24;

    /** Of a still model or of one clip. */
    public Transfer(MeasurementPoints points, Basis basis, List<Part> parts) {
        this(points, basis, parts, Timeline.even(1, parts.getFirst().keyframes().size()), null);
    }

    /** The light of the first {@code elements}, from the direct light on {@code scene}, the model that was baked. */
    public Lightmap relight(Lighting lighting, TraceScene scene, int elements) {
        return blend(lighting, scene).upTo(elements);
    }

    public Blend blend(Lighting lighting, TraceScene scene) {
        return blend(
                points.directVector(lighting, scene),
                timeline.weightsAt(lighting.time(), scene.model().motion()));
    }

    /** From a direct vector with RGB for each point, at one keyframe. */
    public Blend blend(float[] direct, int keyframe) {
        return blend(direct, timeline.only(keyframe));
    }

    /** The same with a weight for each keyframe. */
    public Blend blend(float[] direct, double[] weights) {
        return new Blend(
                basis,
                parts,
                parts.stream()
                        .map(part -> part.coefficients(direct, basis.channels(), weights))
                        .toList());
    }

    /** From a direct vector. Empty without probes. */
    public Optional<Probes.Lit> lightProbes(float[] direct) {
        return Optional.ofNullable(probes)
                .map(own -> new Probes.Lit(own, parts.getFirst().sources().gather(direct)));
    }

    public Transfer withProbes(@Nullable Probes other) {
        return new Transfer(points, basis, parts, timeline, other);
    }

    public Transfer along(Timeline other) {
        return new Transfer(points, basis, parts, other, probes);
    }

    /** The same light on some of the texels, given in rising order. */
    public Transfer select(int[] texels) {

        IntUnaryOperator before = limit ->
                (int) Arrays.stream(texels).filter(texel -> texel < limit).count();
        return new Transfer(
                points,
                basis.select(texels),
                parts.stream()
                        .map(part -> part.on(Receiver.of(
                                part.receiver().kind(),
                                before.applyAsInt(part.receiver().from()),
                                before.applyAsInt(part.receiver().to()))))
                        .toList(),
                timeline,
                null);
    }

    public Transfer withBasis(Basis other) {
        return new Transfer(points, other, parts, timeline, probes);
    }

    /** What the first elements take on the GPU as textures, without mipmaps. */
    public long textureBytes(int elements) {
        return pixels()
                * basis.textureCount(elements)
                * Basis.PLANES_PER_TEXTURE
                * basis.format().bytes()
                * (1 + basis.slopes().size());
    }

    public boolean isPacked() {
        return parts.stream().allMatch(Part::isPacked);
    }

    /** What they take besides: links, region map and points. Links that are not packed go to an engine as dense matrices. */
    public long overheadBytes(int elements) {
        return (isPacked() ? linkBytes(elements) : matrixBytes(elements))
                + (basis.hasRegionMap() ? pixels() * Integer.BYTES : 0)
                + SAMPLE_BYTES * points.samples().size();
    }

    /** As {@link LinkWords}, with the triples of the {@link RegionMap} and the probes. */
    public long linkBytes(int elements) {
        long words = 0;
        for (Part part : parts) {
            words += (long) LinkWords.SOURCE_WORDS * part.sources().count()
                    + (long) RegionMap.TRIPLE_WORDS * TRIPLES_PER_REGION * part.regions();
            for (Links links : part.keyframes()) {
                words += LinkWords.packedLength(links.regions(), links.count(), elements);
            }
        }
        if (probes != null) {
            words += LinkWords.packedLength(
                            probes.field().count(), probes.links().count(), Harmonics.COUNT)
                    + probes.emission().length;
        }
        return Integer.BYTES * words;
    }

    /** Half floats if there are regions, except for packed links: their terms can cancel, which magnifies a second rounding. */
    public TexelFormat matrixFormat() {
        return basis.hasRegionMap() && !isPacked() ? TexelFormat.HALF : TexelFormat.FLOAT;
    }

    /** As dense matrices. */
    public long matrixBytes(int elements) {
        return 3L
                * elements
                * points.count()
                * parts.stream()
                        .mapToInt(part -> part.regions() * part.keyframes().size())
                        .sum()
                * matrixFormat().bytes();
    }

    private long pixels() {
        return (long) basis.coverage().resolution() * basis.coverage().resolution();
    }
}
