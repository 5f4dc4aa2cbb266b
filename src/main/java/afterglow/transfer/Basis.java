package afterglow.transfer;

import afterglow.atlas.Coverage;

/**
 * Lightmaps whose weighted sum is the indirect light. Element 0 is the mean; the others follow by importance, so any
 * leading part of a basis is a basis.
 *
 * @param channels 1 if each element serves all colours, 3 if it has a plane for each
 * @param planes one value a texel, element by element
 */
public record Basis(Coverage coverage, int channels, float[][] planes) {
    public static final int PLANES_PER_TEXTURE = 4;
    public static final int MAX_PLANES = 256;

    public int size() {
        return planes.length / channels;
    }

    public float[] plane(int element, int channel) {
        return planes[element * channels + channel % channels];
    }

    public int textureCount(int elements) {
        return Math.ceilDiv(elements * channels, PLANES_PER_TEXTURE);
    }

    /** The numbered RGBA texture of the first {@code elements}, dilated, first row at v = 0. */
    public float[] texture(int index, int elements) {
        int[] nearest = coverage.nearestTexels();
        float[] rgba = new float[PLANES_PER_TEXTURE * nearest.length];
        int first = PLANES_PER_TEXTURE * index;
        for (int plane = first; plane < Math.min(elements * channels, first + PLANES_PER_TEXTURE); plane++) {
            float[] values = planes[plane];
            for (int pixel = 0; pixel < nearest.length; pixel++) {
                rgba[PLANES_PER_TEXTURE * pixel + plane - first] = values[nearest[pixel]];
            }
        }
        return rgba;
    }
}
