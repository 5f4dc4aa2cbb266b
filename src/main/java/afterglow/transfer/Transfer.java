package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.measure.MeasurementPoints;
import java.util.List;

/** Turns direct light at the measurement points into indirect light everywhere (Belcour et al. 2022). */
public record Transfer(MeasurementPoints points, Basis basis, List<Part> parts) {
    /** The light of the first {@code elements}, from a direct vector with RGB for each point. */
    public Lightmap relight(float[] direct, int elements) {
        return blend(direct).upTo(elements);
    }

    public Blend blend(float[] direct) {
        return new Blend(
                basis,
                parts,
                parts.stream()
                        .map(part -> part.coefficients(direct, basis.channels()))
                        .toList());
    }
}
