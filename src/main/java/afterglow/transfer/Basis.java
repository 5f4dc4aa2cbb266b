package afterglow.transfer;

import afterglow.atlas.Coverage;
import afterglow.atlas.Lightmap;

/**
 * Mono-channel lightmaps whose weighted sum is the indirect light. Element 0 is the mean; the others follow by
 * importance, so any leading part of a basis is a basis.
 *
 * @param elements one value a texel for each element
 */
public record Basis(Coverage coverage, float[][] elements) {
    public static final int ELEMENTS_PER_TEXTURE = 4;

    public int size() {
        return elements.length;
    }

    public static int textureCount(int elementCount) {
        return Math.ceilDiv(elementCount, ELEMENTS_PER_TEXTURE);
    }

    /** The sum of the leading elements under RGB coefficients, three an element. Negative light is cut off. */
    public Lightmap blend(float[] coefficients) {
        int texels = coverage.texelCount();
        float[] rgb = new float[3 * texels];
        float[] sum = new float[texels];
        for (int channel = 0; channel < 3; channel++) {
            for (int element = 0; element < coefficients.length / 3; element++) {
                float weight = coefficients[3 * element + channel];
                float[] values = elements[element];
                for (int texel = 0; texel < texels; texel++) {
                    sum[texel] += weight * values[texel];
                }
            }
            for (int texel = 0; texel < texels; texel++) {
                rgb[3 * texel + channel] = Math.max(0, sum[texel]);
                sum[texel] = 0;
            }
        }
        return new Lightmap(coverage, rgb);
    }

    /** The numbered RGBA texture of the first {@code count} elements, dilated, first row at v = 0. */
    public float[] texture(int index, int count) {
        int[] nearest = coverage.nearestTexels();
        float[] rgba = new float[ELEMENTS_PER_TEXTURE * nearest.length];
        int first = ELEMENTS_PER_TEXTURE * index;
        for (int element = first; element < Math.min(count, first + ELEMENTS_PER_TEXTURE); element++) {
            float[] values = elements[element];
            for (int pixel = 0; pixel < nearest.length; pixel++) {
                rgba[ELEMENTS_PER_TEXTURE * pixel + element - first] = values[nearest[pixel]];
            }
        }
        return rgba;
    }
}
