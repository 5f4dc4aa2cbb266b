package afterglow.bake;

import afterglow.trace.Operator;
import java.nio.IntBuffer;
import java.util.Arrays;

/** A whole {@link Operator} as one array: its numbers, and then each of its pieces after its length. */
final class OperatorWords {
    private static final int HEAD = 4;

    private OperatorWords() {}

    static int[] of(Operator operator) {
        int[][] pieces = operator.pieces();
        IntBuffer out = IntBuffer.allocate(Math.toIntExact(HEAD
                + Arrays.stream(pieces).mapToLong(piece -> 1L + piece.length).sum()));
        out.put(pieces.length)
                .put(operator.pieceTexels())
                .put(operator.stride())
                .put(operator.samples());
        for (int[] piece : pieces) {
            out.put(piece.length).put(piece);
        }
        return out.array();
    }

    static Operator read(int[] words) {
        IntBuffer in = IntBuffer.wrap(words).position(HEAD);
        int[][] pieces = new int[words[0]][];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = new int[in.get()];
            in.get(pieces[i]);
        }
        return new Operator(pieces, words[1], words[2], words[3]);
    }
}
