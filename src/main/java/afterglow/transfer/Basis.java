package afterglow.transfer;

import afterglow.atlas.Coverage;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Lightmaps whose weighted sum is the indirect light. Elements follow by importance, so any leading part of a basis is a
 * basis. In a local basis the weights differ from texel to texel: each mixes the coefficients of three regions.
 *
 * @param channels 1 if each element serves all colours, 3 if it has a plane for each
 * @param planes one value a texel, element by element
 * @param mixes a {@link RegionMix} for each texel; none if all are in one region, as in the paper
 * @param slopes none, or planes for each of X, Y and Z. Weighted like {@code planes}, they give the vector whose dot product with a normal map's normal is added to the light
 */
public record Basis(
        Coverage coverage, int channels, float[][] planes, long[] mixes, List<float[][]> slopes, TexelFormat format) {
    public static final int PLANES_PER_TEXTURE = 4;
    public static final int MAX_PLANES = 256;

    public static Basis global(Coverage coverage, int channels, float[][] planes) {
        return new Basis(coverage, channels, planes, new long[0], List.of(), TexelFormat.HALF);
    }

    public int size() {
        return planes.length / channels;
    }

    public float[] plane(int element, int channel) {
        return planes[element * channels + channel % channels];
    }

    public boolean hasRegionMap() {
        return mixes.length > 0;
    }

    public long mix(int texel) {
        return hasRegionMap() ? mixes[texel] : 0;
    }

    /** The planes of one axis's slope, as a basis of their own. */
    public Basis slope(int axis) {
        return new Basis(coverage, channels, slopes.get(axis), mixes, List.of(), format);
    }

    public Basis storedAs(TexelFormat other) {
        return other == format ? this : map(coverage, mixes, other, other::round);
    }

    /** On some of the texels, given in rising order. */
    Basis select(int[] texels) {
        return map(
                coverage.select(texels),
                hasRegionMap() ? Arrays.stream(texels).mapToLong(this::mix).toArray() : mixes,
                format,
                plane -> {
                    float[] selected = new float[texels.length];
                    for (int i = 0; i < texels.length; i++) {
                        selected[i] = plane[texels[i]];
                    }
                    return selected;
                });
    }

    private Basis map(Coverage newCoverage, long[] newMixes, TexelFormat newFormat, UnaryOperator<float[]> change) {
        UnaryOperator<float[][]> changeAll =
                all -> Arrays.stream(all).map(change).toArray(float[][]::new);
        return new Basis(
                newCoverage,
                channels,
                changeAll.apply(planes),
                newMixes,
                slopes.stream().map(changeAll).toList(),
                newFormat);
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
