package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.atlas.Texels;
import java.util.List;

/** A weighted sum of basis elements that can be taken further and further. shaders/blend.glsl does the same. */
public final class Blend {
    private final Basis basis;
    private final List<Part> parts;
    private final List<float[]> coefficients;
    private final float[][] sums;
    private int summed;

    /** With RGB coefficients for each part. */
    public Blend(Basis basis, List<Part> parts, List<float[]> coefficients) {
        this.basis = basis;
        this.parts = parts;
        this.coefficients = coefficients;
        sums = new float[3][basis.coverage().texelCount()];
    }

    /** The light of the first elements, with negative light cut off. Counts must not fall from call to call. */
    public Lightmap upTo(int elements) {
        Lightmap lightmap = Lightmap.black(basis.coverage());
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            for (int channel = 0; channel < 3; channel++) {
                for (int element = summed; element < elements; element++) {
                    add(
                            sums[channel],
                            coefficients.get(p)[3 * element + channel],
                            basis.plane(element, channel),
                            part.span());
                }
                for (int texel = part.span().from(); texel < part.span().to(); texel++) {
                    float value = Math.max(0, sums[channel][texel]);
                    lightmap.rgb()[3 * texel + channel] =
                            part.gamma() == 1 ? value : (float) Math.pow(value, part.gamma());
                }
            }
        }
        summed = elements;
        return lightmap;
    }

    public static void add(float[] target, float weight, float[] source, Texels.Span span) {
        for (int texel = span.from(); texel < span.to(); texel++) {
            target[texel] += weight * source[texel];
        }
    }
}
