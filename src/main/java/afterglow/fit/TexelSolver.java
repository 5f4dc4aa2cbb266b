package afterglow.fit;

import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.RowBlocks;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.polish.Field;
import afterglow.polish.Polisher;
import afterglow.transfer.RegionMix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds each texel's values in a {@link LocalBasis}. The light is first reduced to its dot products with each region's
 * coefficients. Those are linear in the light and mean the same all over a region, so they are what is denoised and stitched.
 */
public final class TexelSolver {
    private static final int TEXELS_PER_TASK = 48;

    private final LocalBasis basis;
    private final Workers workers;
    private final RegionGram gram;

    /** The coefficients times the lightings' weights once more, since the dataset is not weighted. */
    private final float[][] probes;

    public TexelSolver(LocalBasis basis, Workers workers, Progress progress) {
        this.basis = basis;
        this.workers = workers;
        gram = new RegionGram(basis.coefficients(), basis.regions(), basis.mixes(), workers, progress);
        probes = Arrays.stream(basis.coefficients()).map(float[]::clone).toArray(float[][]::new);
        for (float[] probe : probes) {
            for (int column = 0; column < probe.length; column++) {
                probe[column] *= basis.weights()[column / 3];
            }
        }
    }

    /** Fills the basis's span of the planes. */
    public void solve(Dataset dataset, Polisher polisher, float[][] planes, Progress progress) {
        Field[] fields = emptyFields();
        workers.forRanges(
                dataset.texelCount(),
                TEXELS_PER_TASK,
                progress.part(0, 0.7),
                (from, to) -> project(dataset, from, to, fields));
        workers.forEach(fields.length, progress.part(0.7, 0.9), region -> polisher.polish(fields[region]));
        double[] scales =
                IntStream.range(0, planes.length).mapToDouble(basis::scale).toArray();
        workers.forRanges(dataset.texelCount(), 32 * TEXELS_PER_TASK, progress.part(0.9, 1), (from, to) -> {
            float[] values = new float[basis.elements()];
            for (int i = from; i < to; i++) {
                long mix = basis.mixes()[i];
                int texel = basis.receiver().from() + i;
                Arrays.fill(values, 0);
                for (int slot = 0; slot < RegionMix.SLOTS; slot++) {
                    Field field = fields[RegionMix.region(mix, slot)];
                    if (RegionMix.weight(mix, slot) > 0) {
                        Rows.add(
                                values,
                                0,
                                RegionMix.weight(mix, slot),
                                field.values(),
                                field.offsetOf(texel),
                                values.length);
                    }
                }
                gram.solve(mix, values);
                for (int element = 0; element < planes.length; element++) {
                    planes[element][texel] = scales[element] > 0 ? (float) (values[element] / scales[element]) : 0;
                }
            }
        });
    }

    private Field[] emptyFields() {
        IntList[] members = new IntList[basis.regions()];
        Arrays.setAll(members, _ -> new IntList());
        for (int i = 0; i < RegionMix.SLOTS * basis.mixes().length; i++) {
            long mix = basis.mixes()[i / RegionMix.SLOTS];
            if (RegionMix.weight(mix, i % RegionMix.SLOTS) > 0) {
                members[RegionMix.region(mix, i % RegionMix.SLOTS)].add(
                        basis.receiver().from() + i / RegionMix.SLOTS);
            }
        }
        return Arrays.stream(members)
                .map(texels -> Field.zero(texels.toArray(), basis.elements()))
                .toArray(Field[]::new);
    }

    /** Four rows of coefficients at a time against all of a region's texels, which keeps those rows in the cache. */
    private void project(Dataset dataset, int from, int to, Field[] fields) {

        int columns = dataset.columns();
        float[] values = new float[(to - from) * columns];
        dataset.read(from, to, values);
        float[][] light = new float[to - from][];
        Arrays.setAll(light, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
        int origin = basis.receiver().from() + from;
        for (int region = 0; region < fields.length; region++) {
            Field field = fields[region];
            int first = field.countBelow(origin);
            float[][] members = new float[field.countBelow(origin + light.length) - first][];
            Arrays.setAll(members, row -> light[field.texels()[first + row] - origin]);
            for (int element = 0; members.length > 0 && element < field.width(); element += LayerFit.SIZE) {
                RowBlocks.dots(
                        members,
                        probes,
                        region * field.width() + element,
                        field.values(),
                        first * field.width() + element,
                        field.width());
            }
        }
    }
}
