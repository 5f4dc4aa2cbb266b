package afterglow.judge;

import afterglow.atlas.Lightmap;
import afterglow.scene.Lighting;
import afterglow.trace.TraceScene;
import afterglow.transfer.Blend;
import afterglow.transfer.Transfer;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A bake's error on lightings that it has not seen.
 *
 * @param counts the numbers of basis elements that were tried, in rising order
 */
public record Quality(List<Integer> counts, List<Case> cases) {
    /** One lighting's error, projection error and shadow error for each of the counts. */
    public record Case(Lighting lighting, double[] errors, double[] projections, double[] shadows) {}

    /** A summary over the lightings; {@code projection} and {@code shadow} are medians too. */
    public record Row(int basis, double median, double p90, double projection, double shadow) {}

    /** Scores lightings against one transfer. Any thread may use it. */
    public static final class Judge {
        private final Transfer transfer;
        private final List<Integer> counts;
        private final BlockError measure;
        private final Projection projection;

        public Judge(Transfer transfer, List<Integer> counts) {
            this.transfer = transfer;
            this.counts = counts;
            measure = new BlockError(transfer.basis().coverage(), BlockError.DEFAULT_BLOCK);
            projection = new Projection(transfer);
        }

        public Case score(Lighting lighting, TraceScene scene, Lightmap reference) {
            Blend blend = transfer.blend(lighting, scene);
            IntFunction<Lightmap> best = projection.of(reference);
            var scores =
                    new Case(lighting, new double[counts.size()], new double[counts.size()], new double[counts.size()]);
            for (int i = 0; i < counts.size(); i++) {
                Lightmap ours = blend.upTo(counts.get(i));
                scores.errors[i] = measure.between(ours, reference);
                scores.shadows[i] = measure.inShadows(ours, reference);
                scores.projections[i] = measure.between(best.apply(counts.get(i)), reference);
            }
            return scores;
        }
    }

    public List<Row> rows() {
        return counts.stream().map(this::row).toList();
    }

    /** The summary for one of the counts. */
    public Row row(int count) {
        int i = counts.indexOf(count);
        return new Row(
                count,
                percentile(0.5, c -> c.errors[i]),
                percentile(0.9, c -> c.errors[i]),
                percentile(0.5, c -> c.projections[i]),
                percentile(0.5, c -> c.shadows[i]));
    }

    /** The cases from worst to best at one of the counts. */
    public List<Case> worstFirst(int count) {
        int i = counts.indexOf(count);
        return cases.stream()
                .sorted(Comparator.comparingDouble(c -> -c.errors[i]))
                .toList();
    }

    private double percentile(double share, ToDoubleFunction<Case> value) {
        return percentile(share, cases.stream().mapToDouble(value));
    }

    /** Interpolates between ranks, as NumPy does. */
    public static double percentile(double share, DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
