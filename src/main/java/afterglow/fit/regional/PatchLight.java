package afterglow.fit.regional;

import afterglow.base.Draws;
import afterglow.base.IntList;
import afterglow.base.Progress;
import afterglow.base.Rng;
import afterglow.base.Rows;
import afterglow.base.Workers;
import afterglow.fit.Training;
import afterglow.measure.MeasurementPoints;
import afterglow.measure.Patches;
import afterglow.scene.Light;
import afterglow.scene.Lighting;
import afterglow.scene.SurfacePoint;
import afterglow.scene.Vec3;
import afterglow.trace.Operator;
import afterglow.trace.TraceScene;
import afterglow.transfer.Part;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The irradiance of every patch under every training lighting, as one brightness.
 *
 * @param values as {@code [lighting][patch]}
 */
public record PatchLight(Patches patches, float[][] values) {
    private static final int NORM_TEXELS = 8192;

    /** Each patch's first sample stands for it. */
    public static PatchLight of(
            Patches drawn, List<Lighting> lightings, TraceScene scene, Workers workers, Progress progress) {
        Patches patches = drawn.closeToSurfaces(scene);
        MeasurementPoints all = patches.points();
        List<SurfacePoint> firsts =
                IntStream.range(0, all.count()).mapToObj(all::point).toList();
        float[][] values = new float[lightings.size()][firsts.size()];
        workers.forEach(values.length, progress, i -> {
            for (Light light : lightings.get(i).punctual()) {
                Rows.add(values[i], light.color().dot(Vec3.ONE), scene.irradiance(light, firsts, all.lift(), true));
            }
        });
        if (Arrays.stream(values).allMatch(row -> Part.norm(row, 0, 1) == 0)) {
            throw Training.unlit();
        }
        return new PatchLight(patches, values);
    }

    /** The length of each lighting's lightmap, up to a common factor, from evenly spaced texels. */
    double[] lightmapNorms(Operator operator, int texels, Workers workers, Progress progress) {
        var firsts = new IntList();
        var sources = new IntList();
        var weights = new IntList();
        Operator.Row row = operator.new Row();
        for (int texel = 0; texel < texels; texel += Math.ceilDiv(texels, NORM_TEXELS)) {
            firsts.add(sources.size());
            for (row.moveTo(texel); row.next(); ) {
                sources.add(patches.patchOf()[row.side()]);
                weights.add(Float.floatToRawIntBits(row.weight(0) + row.weight(1) + row.weight(2)));
            }
        }
        firsts.add(sources.size());
        double[] norms = new double[values.length];
        workers.forEach(values.length, progress, lighting -> {
            float[] irradiance = values[lighting];
            double squares = 0;
            for (int i = 0; i + 1 < firsts.size(); i++) {
                // The product of two halves of a row leaves the square of their noise out.
                float[] halves = new float[2];
                for (int entry = firsts.get(i); entry < firsts.get(i + 1); entry++) {
                    halves[entry & 1] += Float.intBitsToFloat(weights.get(entry)) * irradiance[sources.get(entry)];
                }
                double both = (double) halves[0] + halves[1];
                squares += 4.0 * halves[0] * halves[1] + 0.05 * both * both;
            }
            norms[lighting] = Math.sqrt(squares / firsts.size());
        });
        return norms;
    }

    /** The median, by traffic, of the patches' root mean square irradiance under the weighted lightings. */
    double usual(double[] weights) {
        double[] squares = new double[patches.count()];
        for (int lighting = 0; lighting < values.length; lighting++) {
            for (int patch = 0; patch < squares.length; patch++) {
                squares[patch] += Math.pow(weights[lighting] * values[lighting][patch], 2) / values.length;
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
