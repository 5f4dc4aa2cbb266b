package afterglow.transfer;

import afterglow.atlas.Lightmap;
import afterglow.receiver.Receiver;
import java.util.List;

/** A weighted sum of basis elements that can be taken further and further. shaders/blend.glsl does the same. */
public final class Blend {
    private final Basis basis;
    private final List<Part> parts;
    private final List<float[]> coefficients;
    private final float[][] sums;
    private int summed;

    /** With {@link Part#coefficients} for each part. */
    public Blend(Basis basis, List<Part> parts, List<float[]> coefficients) {
        this.basis = basis;
        this.parts = parts;
        this.coefficients = coefficients;
        sums = new float[3][basis.coverage().texelCount()];
    }

    /** The light of the first elements, with negative light cut off. Counts must not fall from call to call. */
    public Lightmap upTo(int elements) {
        Lightmap lightmap = signedUpTo(elements);
        float[] rgb = lightmap.rgb();
        for (Part part : parts) {
            for (int i = 3 * part.receiver().from(); i < 3 * part.receiver().to(); i++) {
                float value = Math.max(0, rgb[i]);
                rgb[i] = part.gamma() == 1 ? value : (float) Math.pow(value, part.gamma());
            }
        }
        return lightmap;
    }

    /** The plain sum, which is linear in the coefficients. */
    public Lightmap signedUpTo(int elements) {
        for (int p = 0; p < parts.size(); p++) {
            for (int element = summed; element < elements; element++) {
                addElement(element, parts.get(p), coefficients.get(p));
            }
        }
        summed = elements;
        Lightmap lightmap = Lightmap.black(basis.coverage());
        for (int i = 0; i < lightmap.rgb().length; i++) {
            lightmap.rgb()[i] = sums[i % 3][i / 3];
        }
        return lightmap;
    }

    private void addElement(int element, Part part, float[] weights) {
        int first = 3 * element * part.regions();
        if (part.regions() == 1) {
            for (int channel = 0; channel < 3; channel++) {
                add(sums[channel], weights[first + channel], basis.plane(element, channel), part.receiver());
            }
            return;
        }
        float[] plane = basis.plane(element, 0);
        for (int texel = part.receiver().from(); texel < part.receiver().to(); texel++) {
            long mix = basis.mix(texel);
            for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
                float value = plane[texel] * RegionMix.weight(mix, slot);
                int at = first + 3 * RegionMix.region(mix, slot);
                sums[0][texel] += value * weights[at];
                sums[1][texel] += value * weights[at + 1];
                sums[2][texel] += value * weights[at + 2];
            }
        }
    }

    private static void add(float[] target, float weight, float[] source, Receiver receiver) {
        for (int texel = receiver.from(); texel < receiver.to(); texel++) {
            target[texel] += weight * source[texel];
        }
    }
}
