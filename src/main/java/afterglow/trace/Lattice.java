package afterglow.trace;

/** Points that fill the unit square evenly: the R2 sequence (Roberts 2018). With a random shift, each is uniform. */
final class Lattice {
    // In 32-bit fixed point.
    private static final int FIRST_STEP = 0xC13FA9A9;
    private static final int SECOND_STEP = 0x91E10DA6;

    private Lattice() {}

    static float first(long shift, int index) {
        return (((int) shift + index * FIRST_STEP) >>> 8) * 0x1p-24f;
    }

    static float second(long shift, int index) {
        return (((int) (shift >>> 32) + index * SECOND_STEP) >>> 8) * 0x1p-24f;
    }
}
