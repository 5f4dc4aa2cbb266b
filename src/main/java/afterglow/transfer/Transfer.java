package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.measure.MeasurementPoints;
import afterglow.receiver.Receiver;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Turns direct light at the measurement points into indirect light everywhere (Belcour et al. 2022). */
public record Transfer(MeasurementPoints points, Basis basis, List<Part> parts) {
    /** The light of the first {@code elements}, from the direct light on {@code scene}, the model that was baked. */
    public Lightmap relight(Lighting lighting, TraceScene scene, int elements) {
        return blend(lighting, scene).upTo(elements);
    }

    public Blend blend(Lighting lighting, TraceScene scene) {
        return blend(points.directVector(lighting, scene), scene.model().share(lighting.time()));
    }

    /** From a direct vector with RGB for each point, at a share of the clip. */
    public Blend blend(float[] direct, double share) {
        return new Blend(
                basis,
                parts,
                parts.stream()
                        .map(part -> part.coefficients(direct, basis.channels(), share))
                        .toList());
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
                        .toList());
    }

    public Transfer withBasis(Basis other) {
        return new Transfer(points, other, parts);
    }

    /** What the first elements take on the GPU as textures, without mipmaps. */
    public long textureBytes(int elements) {
        return pixels()
                * basis.textureCount(elements)
                * Basis.PLANES_PER_TEXTURE
                * basis.format().bytes()
                * (1 + basis.slopes().size());
    }

    /** What they take besides: links, region map and points. */
    public long overheadBytes(int elements) {
        return parts.stream().mapToLong(part -> linkBytes(part, elements)).sum()
                + (basis.hasRegionMap() ? pixels() * Integer.BYTES : 0)
                + (long) Float.BYTES
                        * MeasurementPoints.SAMPLE_SIZE
                        * points.samples().size();
    }

    /** Links that are not packed go to an engine as dense matrices, in half floats if there are regions. */
    private long linkBytes(Part part, int elements) {
        return part.isPacked()
                ? part.keyframes().stream().mapToLong(Links::count).sum() * LinkBytes.size(elements)
                        + 2L * Integer.BYTES * part.sources().count()
                : 3L
                        * elements
                        * part.regions()
                        * part.keyframes().size()
                        * points.count()
                        * (basis.hasRegionMap() ? Short.BYTES : Float.BYTES);
    }

    private long pixels() {
        return (long) basis.coverage().resolution() * basis.coverage().resolution();
    }
}
