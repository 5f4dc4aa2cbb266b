package afterglow.polish;

import afterglow.atlas.Coverage;
import afterglow.atlas.HairRows;
import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.receiver.Receiver;
import afterglow.trace.Probe;
import afterglow.trace.TraceScene;

/** For each texel, which of the eight around it lie on the same smooth surface and can be seen from it. */
public final class Neighbours {
    /** Even ways go along the rows and columns, odd ones diagonally. */
    public static final int WAYS = 8;

    private static final int[] RIGHT = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DOWN = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final double MIN_NORMAL_COSINE = 0.85;

    /** In texels. Farther neighbours belong to another chart. */
    private static final double MAX_DISTANCE = 3;

    /** In texels: the height at which neighbours must see each other. */
    private static final double HEIGHT = 0.25;

    private final Coverage coverage;

    /** A bit for each way. */
    private final byte[] joined;

    Neighbours(TraceScene scene, TexelFrames frames, Workers workers, Progress progress) {
        coverage = frames.texels().coverage();
        byte[] forwards = new byte[coverage.texelCount()];
        workers.forRanges(forwards.length, 4096, progress, (from, to) -> {
            var probe = new Probe(scene);
            for (int texel = from; texel < to; texel++) {
                for (int way = 0; way < WAYS / 2; way++) {
                    int other = coverage.beside(texel, RIGHT[way], DOWN[way]);
                    forwards[texel] |= (byte) (other >= 0 && areJoined(frames, texel, other, probe) ? 1 << way : 0);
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

    private static boolean areJoined(TexelFrames frames, int first, int second, Probe probe) {
        Receiver receiver = frames.texels().receiverOf(first);
        return receiver.equals(frames.texels().receiverOf(second))
                && switch (receiver) {
                    case Receiver.Fibres fibres ->
                        (first - fibres.from()) / HairRows.TEXELS_PER_STRAND
                                == (second - fibres.from()) / HairRows.TEXELS_PER_STRAND;
                    case Receiver.Opaque _, Receiver.Translucent _ -> seeEachOther(frames, first, second, probe);
                };
    }

    private static boolean seeEachOther(TexelFrames frames, int first, int second, Probe probe) {
        double size = Math.max(frames.sizes()[first], frames.sizes()[second]);
        return frames.normal(first).dot(frames.normal(second)) > MIN_NORMAL_COSINE
                && frames.position(first).distance(frames.position(second)) < MAX_DISTANCE * size
                && !probe.isBlocked(
                        frames.position(first).plus(frames.normal(first).times(HEIGHT * size)),
                        frames.position(second).plus(frames.normal(second).times(HEIGHT * size)));
    }

    /** The texel that lies one of the ways from another, or -1 if they are not joined. */
    public int of(int texel, int way) {
        return (joined[texel] >> way & 1) == 0
                ? -1
                : coverage.nearestTexels()[coverage.pixels()[texel] + DOWN[way] * coverage.resolution() + RIGHT[way]];
    }
}
