package afterglow.atlas;

/**
 * Indirect irradiance divided by pi.
 *
 * @param rgb three values a texel
 */
public record Lightmap(Coverage coverage, float[] rgb) {
    /** Of the texels' RGB vectors. */
    public double rootMeanSquare() {
        double sum = 0;
        for (float value : rgb) {
            sum += (double) value * value;
        }
        return Math.sqrt(sum / coverage.texelCount());
    }

    public static Lightmap black(Coverage coverage) {
        return new Lightmap(coverage, new float[3 * coverage.texelCount()]);
    }

    public Lightmap select(int[] texels) {
        Lightmap part = black(coverage.select(texels));
        for (int i = 0; i < part.rgb.length; i++) {
            part.rgb[i] = rgb[3 * texels[i / 3] + i % 3];
        }
        return part;
    }

    /** The whole image, first row at v = 0. Alpha is 1 on texels; colour is dilated into the pixels between them. */
    public float[] toRgba() {
        int[] nearest = coverage.nearestTexels();
        float[] rgba = new float[4 * nearest.length];
        for (int pixel = 0; pixel < nearest.length; pixel++) {
            int texel = nearest[pixel];
            rgba[4 * pixel] = rgb[3 * texel];
            rgba[4 * pixel + 1] = rgb[3 * texel + 1];
            rgba[4 * pixel + 2] = rgb[3 * texel + 2];
            rgba[4 * pixel + 3] = coverage.pixels()[texel] == pixel ? 1 : 0;
        }
        return rgba;
    }
}
