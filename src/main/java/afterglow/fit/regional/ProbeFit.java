package afterglow.fit.regional;

import afterglow.base.Progress;
import afterglow.base.Workers;
import afterglow.measure.Patches;
import afterglow.receiver.Harmonics;
import afterglow.trace.Operator;
import afterglow.transfer.Links;

/** Links probes to the points as regions are linked. A probe's elements are its {@link Harmonics}. */
public final class ProbeFit {
    private ProbeFit() {}

    /** The operator has {@code rows} for each of {@code count} probes, with the way that each entry's paths left as its slope. */
    public static Links link(
            Operator operator,
            int count,
            int rows,
            Patches patches,
            ExpectedLight expected,
            int links,
            Workers workers,
            Progress progress) {
        return Linker.link(
                count,
                Harmonics.COUNT,
                () -> new TreeRow(patches, expected, Harmonics.COUNT),
                (row, probe) -> {
                    gather(operator, probe * rows, rows, patches.patchOf(), expected.scales(), row);
                    return LinkCut.of(row, patches.tree(), expected, links, 1);
                },
                workers,
                progress);
    }

    private static void gather(Operator operator, int first, int rows, int[] patchOf, float[] scales, TreeRow row) {
        row.start(Harmonics::meanSquare);
        float[] factors = new float[row.values().width()];
        float[] colour = new float[3];
        int[] place = new int[1];
        Operator.Row entry = operator.new Row();
        for (int i = first; i < first + rows; i++) {
            for (entry.moveTo(i); entry.next(); ) {
                Harmonics.project(entry.slope(0), entry.slope(1), entry.slope(2), factors);
                for (int element = 0; element < Harmonics.COUNT; element++) {
                    factors[element] *= row.roots()[element];
                }
                for (int channel = 0; channel < 3; channel++) {
                    colour[channel] = entry.weight(channel) * scales[patchOf[entry.side()]] / rows;
                }
                place[0] = row.reach(patchOf[entry.side()]);
                row.values().addProducts(place, colour, 1, factors);
            }
        }
        row.sumUpTheTree();
    }
}
