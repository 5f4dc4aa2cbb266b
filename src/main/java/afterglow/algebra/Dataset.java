package afterglow.algebra;

/**
 * The indirect light of the training lightings. It is read in pieces and never has to be in memory as a whole.
 *
 * @param columns three for each lighting: its red, green and blue lightmaps
 */
public record Dataset(int texelCount, int columns, Source source) {
    /** Any thread may call it. */
    @FunctionalInterface
    public interface Source {
        void read(int from, int to, float[] values);
    }

    /** Fills the start of {@code values} as {@code [texel - from][column]}. */
    public void read(int from, int to, float[] values) {
        source.read(from, to, values);
    }
}
