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
        float[][] channels = new float[3][coverage.texelCount()];
        accumulate(coefficients, 0, coefficients.length / 3, channels);
        return toLightmap(channels);
    }

    /** Adds a range of weighted elements to an image for each colour channel. */
    public void accumulate(float[] coefficients, int from, int to, float[][] channels) {
        for (int i = 3 * from; i < 3 * to; i++) {
            float weight = coefficients[i];
            float[] values = elements[i / 3];
            float[] sum = channels[i % 3];
            for (int texel = 0; texel < sum.length; texel++) {
                sum[texel] += weight * values[texel];
            }
        }
    }

    public Lightmap toLightmap(float[][] channels) {
        Lightmap lightmap = Lightmap.black(coverage);
        for (int channel = 0; channel < 3; channel++) {
            for (int texel = 0; texel < coverage.texelCount(); texel++) {
                lightmap.rgb()[3 * texel + channel] = Math.max(0, channels[channel][texel]);
            }
        }
        return lightmap;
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
