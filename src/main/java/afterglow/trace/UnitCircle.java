package afterglow.trace;

/** Sine and cosine from a table: faster than Math's, and the same bits on every processor. */
final class UnitCircle {
    private static final int STEPS = 1024;
    private static final float[] SINES = new float[STEPS + STEPS / 4 + 2];

    static {
        for (int i = 0; i < SINES.length; i++) {
            SINES[i] = (float) StrictMath.sin(2 * Math.PI * i / STEPS);
        }
    }

    private UnitCircle() {}

    /** For turns from 0 to 1, within 5e-6. */
    static float sin(float turns) {
        float position = turns * STEPS;
        int step = (int) position;
        return SINES[step] + (position - step) * (SINES[step + 1] - SINES[step]);
    }

    static float cos(float turns) {
        return sin(turns + 0.25f);
    }
}
