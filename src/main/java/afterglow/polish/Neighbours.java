package afterglow.polish;

import afterglow.atlas.Coverage;
import afterglow.atlas.HairRows;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.trace.RayQuery;
import afterglow.trace.TraceScene;
import java.lang.foreign.MemorySegment;

/** For each texel, which of the eight around it lie on the same smooth surface and can be seen from it. */
public final class Neighbours {
    /** Even ways go along the rows and columns, odd ones diagonally. */
    public static final int WAYS = 8;

    private static final int[] RIGHT = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DOWN = {0, 1, 1, 1, 0, -1, -1, -1};

    private final Coverage coverage;

    /** A bit for each way. */
    private final byte[] joined;

    Neighbours(TraceScene scene, TexelFrames frames, Workers workers, Progress progress) {
        coverage = frames.texels().coverage();
        // A texel that a wall cuts would bring the light of one room into the other.
        byte[] cut = new byte[coverage.texelCount()];
        workers.shareRanges("cuts", cut.length, 4096, progress.slice(0, 2), outputsIn(cut), (from, to) -> {
            var query = new RayQuery(scene);
            for (int texel = from; texel < to; texel++) {
                cut[texel] = (byte) (frames.isCut(texel, query) ? 1 : 0);
            }
        });
        byte[] forwards = new byte[coverage.texelCount()];
        workers.shareRanges("joins", forwards.length, 4096, progress.slice(1, 2), outputsIn(forwards), (from, to) -> {
            var query = new RayQuery(scene);
            for (int texel = from; texel < to; texel++) {
                for (int way = 0; way < WAYS / 2; way++) {
                    int other = coverage.beside(texel, RIGHT[way], DOWN[way]);
                    forwards[texel] |= (byte)
                            (other >= 0 && cut[texel] == cut[other] && areJoined(frames, texel, other, query)
                                    ? 1 << way
                                    : 0);
                }
            }
        });
        joined = forwards.clone();
        for (int texel = 0; texel < forwards.length; texel++) {
            for (int way = 0; way < WAYS / 2; way++) {
                if ((forwards[texel] >> way & 1) != 0) {
                    joined[of(texel, way)] |= (byte) (1 << (way + WAYS / 2));
                }
            }
        }
    }

    private static Outputs outputsIn(byte[] values) {
        return Outputs.inArrays(values.length, MemorySegment.ofArray(values));
    }

    private static boolean areJoined(TexelFrames frames, int first, int second, RayQuery query) {
        Receiver receiver = frames.texels().receiverOf(first);
        return receiver.equals(frames.texels().receiverOf(second))
                && switch (receiver) {
                    case Receiver.Fibres fibres ->
                        (first - fibres.from()) / HairRows.TEXELS_PER_STRAND
                                == (second - fibres.from()) / HairRows.TEXELS_PER_STRAND;
                    case Receiver.Opaque _, Receiver.Translucent _ -> frames.seeEachOther(first, second, query);
                };
    }

    /** The texel that lies one of the ways from another, or -1 if they are not joined. */
    public int of(int texel, int way) {
        return (joined[texel] >> way & 1) == 0
                ? -1
                : coverage.nearestTexels()[coverage.pixels()[texel] + DOWN[way] * coverage.resolution() + RIGHT[way]];
    }
}
