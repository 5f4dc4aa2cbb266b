package afterglow.trace;

import afterglow.base.Progress;
import afterglow.scene.Lighting;
import afterglow.store.Store;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * Traces many lightings for little more than the price of one. Paths do not depend on the lights, so each is traced
 * once; at every hit it picks up the direct light of all lights from a precomputed cell. The cells add a small bias.
 */
public final class ManyLightTracer {
    /** The cells grow with the root of the paths, so that bias falls along with noise without dominating the time. */
    private static final int CELLS_PER_ROOT_PATH = 100;

    /** Of the time to cut the cells and shade them. */
    private static final double CUTTING_SHARE = 0.03;

    /** So many cells are shaded in the time of one strand. */
    private static final int CELLS_PER_STRAND = 60;

    private static final int MIN_CELLS = 1 << 14;
    private static final int MAX_CELLS = 1 << 22;
    /** Two bytes each. */
    private static final int MAX_CELL_VALUES = 1 << 28;

    private static final int NO_AXIS = -1;

    private final TraceScene scene;
    private final Origins origins;
    private final int samples;
    private final int groups;

    private final Cells cells;
    private final CellLight cellLight;
    private final StrandLight strandLight;
    private final LightMixer mixer;
    private final LongAdder rays = new LongAdder();

    /** Shades the cells, for {@code samples} paths a texel. The store keeps them under the prefix. */
    public ManyLightTracer(
            TraceScene scene,
            Origins origins,
            List<Lighting> lightings,
            int samples,
            Store store,
            String prefix,
            Progress progress) {
        this.scene = scene;
        this.origins = origins;
        this.samples = samples;

        List<Emitter> emitters = lightings.stream()
                .flatMap(lighting -> lighting.lights().stream())
                .map(scene::emitter)
                .toList();
        int channels = emitters.stream().mapToInt(Emitter::channels).sum();
        cells = new Cells(
                scene,
                cellBudget(origins.texels().firstHairTexel(), samples, channels),
                store.workers(),
                progress.part(0, CUTTING_SHARE));
        double strandWork = (double) CELLS_PER_STRAND * scene.model().strandCount();
        double afterCells = 1 - (1 - CUTTING_SHARE) * strandWork / (strandWork + cells.count());
        cellLight = new CellLight(scene, cells, emitters, store, prefix, progress.part(CUTTING_SHARE, afterCells));
        strandLight = new StrandLight(scene, emitters, store, prefix, progress.part(afterCells, 1));
        groups = strandLight.groups(samples);
        mixer = new LightMixer(lightings, emitters, cellLight, samples);
    }

    /** About how many cells there will be for the lights' {@code channels}, besides one for each small triangle. */
    public static int cellBudget(long texels, int samples, int channels) {
        int wanted =
                Math.clamp((long) (CELLS_PER_ROOT_PATH * Math.sqrt((double) texels * samples)), MIN_CELLS, MAX_CELLS);
        return Math.min(wanted, MAX_CELL_VALUES / Math.max(1, channels));
    }

    public static int intsPerCell(int channels) {
        return CellLight.rowSize(channels);
    }

    /** Indirect irradiance over pi as {@code [texel - from][lighting][channel]}. Any thread may call this. */
    public float[] trace(int from, int to, long seed) {
        return trace(from, to, seed, NO_AXIS);
    }

    /** The same for one axis of the first-order spherical harmonics along the surface: how the light changes as the normal tilts that way. */
    public float[] traceSlope(int from, int to, long seed, int axis) {
        return trace(from, to, seed, axis);
    }

    private float[] trace(int from, int to, long seed, int axis) {
        var path = new TexelPath(scene, origins, seed);
        var light = new LightSample();
        var place = new CellGrid.Place();
        CellLight.Sum sum = cellLight.new Sum();
        float[] result = new float[(to - from) * mixer.values()];
        for (int texel = from; texel < to; texel++) {
            path.moveTo(texel);
            sum.clear();
            for (int group = 0; group < groups; group++) {
                for (int sample = 0; sample < pathsOf(group); sample++) {
                    addPath(path, group, place, light, sum, axis);
                }
            }
            mixer.mix(sum.total(), result, (texel - from) * mixer.values());
        }
        rays.add(path.rays);
        return result;
    }

    /** How many rays {@link #trace} has cast so far. */
    public long rayCount() {
        return rays.sum();
    }

    private int pathsOf(int group) {
        return (samples + group) / groups;
    }

    private void addPath(
            LightPath path, int group, CellGrid.Place place, LightSample light, CellLight.Sum sum, int axis) {
        path.start();
        while (path.advance()) {
            float factor = axis == NO_AXIS ? 1 : path.slope[axis];
            if (path.hit.strand >= 0) {
                strandLight.gather(path, group, groups, factor * ((float) samples / pathsOf(group)), light, sum);
            } else {
                sum.add(
                        cells.cellAt(path.hit, place),
                        path.hit.back,
                        factor * path.red,
                        factor * path.green,
                        factor * path.blue);
            }
        }
    }
}
