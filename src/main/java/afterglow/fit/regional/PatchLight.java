package afterglow.fit.regional;

import afterglow.base.Draws;
import afterglow.base.Outputs;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.measure.Patches;
import afterglow.scene.Vec3;
import afterglow.trace.Operator;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The irradiance of every patch under every training lighting, as one brightness.
 *
 * @param values as {@code [patch][lighting]}
 */
public record PatchLight(Patches patches, float[][] values) {
    private static final int NORM_TEXELS = 8192;

    private static final int TEXELS_PER_TASK = 256;

    /** The length of each lighting's lightmap, up to a common factor, from evenly spaced texels. */
    double[] lightmapNorms(Operator operator, int texels, Workers workers, Progress progress) {
        int lightings = values[0].length;
        int spacing = Math.ceilDiv(texels, NORM_TEXELS);
        int count = Math.ceilDiv(texels, spacing);
        double[][] squares = new double[Math.ceilDiv(count, TEXELS_PER_TASK)][lightings];
        Outputs outputs = Outputs.in((from, to) ->
                Arrays.stream(squares, from, to).map(MemorySegment::ofArray).toList());
        workers.shareEach("norms", squares.length, progress, outputs, task -> {
            Operator.Row row = operator.new Row();
            for (int i = task * TEXELS_PER_TASK; i < Math.min(count, (task + 1) * TEXELS_PER_TASK); i++) {
                // The product of two halves of a row leaves the square of their noise out.
                float[][] halves = new float[2][lightings];
                int entry = 0;
                for (row.moveTo(i * spacing); row.next(); entry++) {
                    Rows.add(
                            halves[entry & 1],
                            row.weight(0) + row.weight(1) + row.weight(2),
                            values[patches.patchOf()[row.side()]]);
                }
                for (int lighting = 0; lighting < lightings; lighting++) {
                    double both = (double) halves[0][lighting] + halves[1][lighting];
                    squares[task][lighting] += 4.0 * halves[0][lighting] * halves[1][lighting] + 0.05 * both * both;
                }
            }
        });
        return IntStream.range(0, lightings)
                .mapToDouble(lighting -> Math.sqrt(
                        Arrays.stream(squares).mapToDouble(own -> own[lighting]).sum() / count))
                .toArray();
    }

    /** The median, by traffic, of the patches' root mean square irradiance under the weighted lightings. */
    double usual(double[] weights) {
        double[] squares = new double[patches.count()];
        for (int patch = 0; patch < squares.length; patch++) {
            for (int lighting = 0; lighting < weights.length; lighting++) {
                squares[patch] += Math.pow(weights[lighting] * values[patch][lighting], 2) / weights.length;
            }
        }
        double[] chances = IntStream.range(0, squares.length)
                .mapToDouble(patch ->
                        squares[patch] > 0 ? Vec3.at(patches.traffic(), patch).dot(Vec3.ONE) : 0)
                .toArray();
        double[] drawn = Arrays.stream(Draws.systematic(chances, 1024, new Rng(0)))
                .mapToDouble(patch -> squares[patch])
                .sorted()
                .toArray();
        return Math.sqrt(drawn[drawn.length / 2]);
    }
}
