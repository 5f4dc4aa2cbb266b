package afterglow.testing;

import afterglow.bake.file.Bake;
import afterglow.fit.Fitted;
import afterglow.measure.MeasurementPoints;
import afterglow.project.Setting;
import afterglow.scene.SurfacePoint;
import afterglow.transfer.Basis;
import afterglow.transfer.LinkBytes;
import afterglow.transfer.Links;
import afterglow.transfer.Part;
import afterglow.transfer.RegionMix;
import afterglow.transfer.Sources;
import afterglow.transfer.Transfer;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Bakes with seeded random links, which have the shape and the size of a level's but take no time. */
public final class SparseBakes {
    private static final int LINKS_PER_REGION = 6;

    private SparseBakes() {}

    /**
     * A bake's model, basis and parts with other points, regions and links. The points repeat the bake's own, the sources are
     * a binary tree over them, and every seventh region has no link.
     *
     * @param linksOfLastRegion the others have a few
     */
    public static Bake of(Bake bake, int points, int regions, int linksOfLastRegion) {
        var random = new Random(1);
        Transfer own = bake.transfer();
        MeasurementPoints few = own.points();
        List<SurfacePoint> samples = Stream.generate(
                        () -> few.samples().get(random.nextInt(few.samples().size())))
                .limit(2L * points)
                .toList();
        Basis basis = own.basis();
        long[] mixes = LongStream.generate(
                        () -> RegionMix.of(random.ints(3, 0, regions).toArray(), fallingWeights(random)))
                .limit(basis.coverage().texelCount())
                .toArray();
        Sources tree = tree(points);
        List<Part> parts = own.parts().stream()
                .map(part -> new Part(
                        part.receiver(),
                        part.gamma(),
                        tree,
                        part.keyframes().stream()
                                .map(_ -> links(basis.size(), regions, linksOfLastRegion, tree.count(), random))
                                .toList(),
                        new float[basis.size()]))
                .toList();
        var transfer = new Transfer(
                new MeasurementPoints(samples, 2, few.lift(), few.shadowed()),
                new Basis(basis.coverage(), 1, basis.planes(), mixes, basis.slopes(), basis.format()),
                parts);
        return new Bake(
                bake.model(),
                bake.modelKey(),
                bake.recipe().withSettings(bake.recipe().settings().with(Setting.PACKAGE_VERSION, 3)),
                new Fitted(transfer, bake.fit().spectra(), 0, 0),
                bake.emission());
    }

    private static double[] fallingWeights(Random random) {
        double third = random.nextDouble() / 3;
        double second = third + random.nextDouble() * (1 - 3 * third) / 2;
        return new double[] {1 - second - third, second, third};
    }

    /** Larger runs first. */
    private static Sources tree(int points) {
        int[] firsts = new int[2 * points - 1];
        int[] counts = new int[firsts.length];
        counts[0] = points;
        for (int node = 0, next = 1; next < firsts.length; node++) {
            if (counts[node] > 1) {
                firsts[next] = firsts[node];
                counts[next] = Math.max(1, counts[node] / 3);
                firsts[next + 1] = firsts[next] + counts[next];
                counts[next + 1] = counts[node] - counts[next];
                next += 2;
            }
        }
        return new Sources(firsts, counts);
    }

    private static Links links(int elements, int regions, int linksOfLastRegion, int sources, Random random) {
        int[] firsts = new int[regions + 1];
        for (int region = 0; region < regions; region++) {
            int count = region == regions - 1 ? linksOfLastRegion : region % 7 == 6 ? 0 : LINKS_PER_REGION;
            firsts[region + 1] = firsts[region] + count;
        }
        int count = firsts[regions];
        // Even in the logarithm, so that every level of the tree is read.
        int[] read = random.doubles(count)
                .mapToInt(share -> (int) Math.pow(sources + 1, share) - 1)
                .toArray();
        return LinkBytes.round(
                new Links(elements, firsts, read, signed(3 * count, random), signed(elements * count, random), false));
    }

    private static float[] signed(int count, Random random) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(-0.5f, 1);
        }
        return values;
    }
}
