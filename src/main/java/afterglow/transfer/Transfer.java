package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import afterglow.measure.MeasurementPoints;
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
        float[][] planes = new float[basis.planes().length][texels.length];
        for (int plane = 0; plane < planes.length; plane++) {
            for (int i = 0; i < texels.length; i++) {
                planes[plane][i] = basis.planes()[plane][texels[i]];
            }
        }
        IntUnaryOperator before = limit ->
                (int) Arrays.stream(texels).filter(texel -> texel < limit).count();
        return new Transfer(
                points,
                new Basis(basis.coverage().select(texels), basis.channels(), planes),
                parts.stream()
                        .map(part -> new Part(
                                new Texels.Span(
                                        part.span().kind(),
                                        before.applyAsInt(part.span().from()),
                                        before.applyAsInt(part.span().to())),
                                part.gamma(),
                                part.matrices(),
                                part.normWeights()))
                        .toList());
    }
}
