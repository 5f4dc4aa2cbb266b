package afterglow.trace;

import afterglow.atlas.HairRows;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which lights each texel-long piece of each strand can see: a bit apiece. Scattering is looked up when a path arrives. */
final class StrandLight {
    private static final int PIECES = HairRows.TEXELS_PER_STRAND;

    private static final int STRANDS_PER_TASK = 8;

    /** Looking up these 128 lights takes about as long as tracing the path. */
    private static final int MIN_WORDS_PER_GROUP = 2;

    private static final int MIN_PATHS_PER_GROUP = 4;

    private final Curves curves;
    private final Emitter[] emitters;
    private final int[] columns;
    private final long[] shifts;
    private final int words;
    private final long[] visible;

    StrandLight(TraceScene scene, List<Emitter> lights, Store store, String prefix, Progress progress) {
        curves = scene.curves();
        emitters = lights.toArray(Emitter[]::new);
        columns = new int[emitters.length];
        Arrays.setAll(columns, i -> i == 0 ? 0 : columns[i - 1] + emitters[i - 1].channels());
        shifts = IntStream.range(0, emitters.length)
                .mapToLong(i -> Rng.derive(1, i))
                .toArray();
        words = Math.ceilDiv(emitters.length, Long.SIZE);
        visible = new long[Math.multiplyExact(words * PIECES, curves.strandCount())];
        store.keepInPieces(
                prefix + "strands-",
                MemorySegment.ofArray(visible),
                curves.strandCount(),
                STRANDS_PER_TASK,
                progress,
                (from, to) -> look(scene, from, to));
    }

    private void look(TraceScene scene, int from, int to) {
        RayCaster caster = scene.newCaster();
        var hit = new SurfaceHit();
        var sample = new LightSample();
        for (int light = 0; light < emitters.length; light++) {
            for (int piece = PIECES * from; piece < PIECES * to; piece++) {
                curves.locateOnStrand(piece / PIECES, (piece % PIECES + 0.5f) / PIECES, hit);
                // A bit cannot hold the tint of glass, so that becomes the chance of seeing the light.
                if (sample(light, piece, hit, sample)
                        && sample.isVisibleFrom(hit, 1, caster)
                        && 3 * Lattice.first(~shifts[light], piece)
                                <= caster.tint[0] + caster.tint[1] + caster.tint[2]) {
                    visible[piece * words + light / Long.SIZE] |= 1L << light;
                }
            }
        }
    }

    private boolean sample(int light, int piece, SurfaceHit hit, LightSample sample) {
        return emitters[light].sample(
                hit, Lattice.first(shifts[light], piece), Lattice.second(shifts[light], piece), sample);
    }

    /**
     * Into how many groups the lights are dealt, each with its share of a texel's paths. Looking up many lights takes longer
     * than tracing a path. Noise that all lightings share would also pass for light, while that of a group averages out in the fit.
     */
    int groups(int samples) {
        return Math.max(1, Math.min(words / MIN_WORDS_PER_GROUP, samples / MIN_PATHS_PER_GROUP));
    }

    /** Adds what the strand at the path's end sends along it from each of a group's lights that it sees. {@code sample} is scratch space. */
    void gather(LightPath path, int group, int groups, float factor, LightSample sample, CellLight.Sum sum) {
        int piece = PIECES * path.hit.strand + Math.min(PIECES - 1, (int) (PIECES * path.hit.u));
        float[] table = path.fibre().table().rgb();
        for (int word = group; word < words; word += groups) {
            for (long lights = visible[piece * words + word]; lights != 0; lights &= lights - 1) {
                int light = Long.SIZE * word + Long.numberOfTrailingZeros(lights);
                if (sample(light, piece, path.hit, sample)) {
                    int at = FibreTable.offset(path.fibreEvent, sample.towards);
                    int step = emitters[light].channels() / 3;
                    sum.addTo(columns[light], 0, (float) Math.PI * factor * path.red * table[at] * sample.red);
                    sum.addTo(
                            columns[light] + step,
                            1,
                            (float) Math.PI * factor * path.green * table[at + 1] * sample.green);
                    sum.addTo(
                            columns[light] + 2 * step,
                            2,
                            (float) Math.PI * factor * path.blue * table[at + 2] * sample.blue);
                }
            }
        }
    }
}
