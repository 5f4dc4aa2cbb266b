package afterglow.fit.regional;

/**
 * How much the light of the training lightings counts in a fit.
 *
 * @param weights for each lighting, so that all count alike
 * @param usual the root mean square of a usual patch's weighted irradiance
 */
record Emphasis(double[] weights, double usual) {
    /** Relative to the usual irradiance: the light that no lighting has, so that no place is left without a basis or links. */
    private static final double PRIOR = 0.15;

    /**
     * Relative to the usual irradiance. Brighter light counts by its logarithm. A few small, bright pools would otherwise take
     * the elements and links for themselves, and the noise of the paths that meet them would show as spots.
     */
    private static final double KNEE = 10;

    int lightings() {
        return weights.length;
    }

    double prior() {
        return PRIOR * usual;
    }

    float of(int lighting, float irradiance) {
        double weighted = weights[lighting] * irradiance;
        double knee = KNEE * usual;
        return (float) (weighted <= knee ? weighted : knee * (1 + Math.log(weighted / knee)));
    }
}
