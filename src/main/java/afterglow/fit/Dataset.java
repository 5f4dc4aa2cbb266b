package afterglow.fit;

/** The indirect light of the training lightings. It is read in pieces and never has to be in memory as a whole. */
public interface Dataset {
    int texelCount();

    /** Three for each lighting: its red, green and blue lightmaps. */
    int columns();

    /** Fills the start of {@code values} as {@code [texel - from][column]}. */
    void read(int from, int to, float[] values);
}
