package afterglow.viewport;

/** The resolution at which moving pictures keep up, as a share of the pixels each way. */
final class Pace {
    private static final double TARGET_MILLISECONDS = 40;
    /** Fewer pixels would no longer show where one is. */
    private static final int FEWEST_STEPS = 3;
    /** Few steps, so that the buffers are seldom made anew. */
    private static final int STEPS = 8;

    private int steps = STEPS;
    private boolean wasSlow;

    double share() {
        return (double) steps / STEPS;
    }

    /**
     * Hears the milliseconds that a moving picture at the present share took for its pixels, and for all else. Once the
     * pixels cost less than the rest, fewer of them would only blur the picture.
     */
    void took(double forPixels, double forTheRest) {
        double fitting = steps * Math.sqrt(Math.max(TARGET_MILLISECONDS - forTheRest, forTheRest) / forPixels);
        boolean slow = fitting < steps - 0.5;
        // One slow picture may only have compiled a shader.
        if (slow && wasSlow) {
            steps = (int) Math.max(FEWEST_STEPS, Math.round(fitting));
        } else if (fitting >= steps + 1) {
            steps = Math.min(STEPS, steps + 1);
        }
        wasSlow = slow;
    }
}
