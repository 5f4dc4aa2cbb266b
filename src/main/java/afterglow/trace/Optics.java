package afterglow.trace;

import java.util.stream.IntStream;

/** Formulas for light at a boundary and within a medium. */
final class Optics {
    private Optics() {}

    /** Fresnel's reflectance for unpolarised light. {@code ratio} is the index beyond the boundary over the one before it. */
    static float reflectance(float cosine, float ratio) {
        float beyondSquared = ratio * ratio - 1 + cosine * cosine;
        if (beyondSquared <= 0) {
            return 1;
        }
        float beyond = (float) Math.sqrt(beyondSquared);
        float across = (cosine - beyond) / (cosine + beyond);
        float along = (ratio * ratio * cosine - beyond) / (ratio * ratio * cosine + beyond);
        return (across * across + along * along) / 2;
    }

    /** The share of diffuse light that a boundary sends back into the denser side. */
    static double internalReflectance(double ior) {
        int steps = 512;
        return IntStream.range(0, steps)
                        .mapToDouble(i -> reflectance((float) Math.sqrt((i + 0.5) / steps), (float) (1 / ior)))
                        .sum()
                / steps;
    }

    /** The cosine of a scattering angle, from a uniform number (Henyey and Greenstein 1941). */
    static float phaseCosine(float anisotropy, float uniform) {
        if (Math.abs(anisotropy) < 1e-3f) {
            return 2 * uniform - 1;
        }
        float term = (1 - anisotropy * anisotropy) / (1 - anisotropy + 2 * anisotropy * uniform);
        return Math.clamp((1 + anisotropy * anisotropy - term * term) / (2 * anisotropy), -1, 1);
    }

    /**
     * The albedo of one scattering that makes a thick slab look as bright as {@code color}: Saunderson's correction for
     * the boundary, then van de Hulst's formula as inverted by Kulla and Conty 2017.
     */
    static float singleScatteringAlbedo(float color, float anisotropy, float internalReflectance) {
        double inner = color / (1 - internalReflectance + internalReflectance * color);
        double s = 4.09712 + 4.20863 * inner - Math.sqrt(9.59217 + 41.6808 * inner + 17.7126 * inner * inner);
        return (float) Math.max(0, (1 - s * s) / (1 - anisotropy * s * s));
    }
}
