package afterglow.scene;

import afterglow.base.IntList;
import afterglow.base.Rng;
import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hair or fur as polylines, root first, in world space. Its material always scatters as {@link Scattering.Hair}.
 *
 * @param name unique among a model's meshes and strands
 * @param firstPoints where each strand starts, and then where the last ends; a strand has at least two points
 * @param radii one a point, before the material's thickness scales it
 */
public record Strands(String name, float[] points, int[] firstPoints, float[] radii, Material material)
        implements Serializable {
    public int count() {
        return firstPoints.length - 1;
    }

    public Scattering.Hair hair() {
        return (Scattering.Hair) material.scattering();
    }

    public double radius(int point) {
        return radii[point] * hair().thickness();
    }

    /** For each point, how far along its strand's length it is, from 0 to 1. */
    public float[] along() {
        float[] along = new float[radii.length];
        for (int strand = 0; strand < count(); strand++) {
            int last = firstPoints[strand + 1] - 1;
            for (int point = firstPoints[strand] + 1; point <= last; point++) {
                along[point] = along[point - 1] + (float) Vec3.at(points, point).distance(Vec3.at(points, point - 1));
            }
            for (int point = firstPoints[strand] + 1; point <= last; point++) {
                along[point] /= along[last];
            }
        }
        return along;
    }

    public Strands scaled(double factor) {
        var scaled = new Strands(name, points.clone(), firstPoints, radii.clone(), material);
        Stream.of(scaled.points, scaled.radii)
                .forEach(values -> IntStream.range(0, values.length).forEach(i -> values[i] *= (float) factor));
        return scaled;
    }

    /** At most so many of the strands, evenly chosen, and so much thicker that they stop as much light. */
    public Strands thinnedTo(int most) {
        if (count() <= most) {
            return this;
        }
        var builder = new Builder();
        var rng = new Rng(0);
        for (int i = 0; i < most; i++) {
            int from = (int) ((long) i * count() / most);
            int strand = from + (int) (rng.nextDouble() * (Math.floorDiv((i + 1L) * count(), most) - from));
            for (int point = firstPoints[strand]; point < firstPoints[strand + 1]; point++) {
                builder.add(Vec3.at(points, point), (double) radii[point] * count() / most);
            }
            builder.endStrand();
        }
        return builder.build(name, material);
    }

    public Strands withMaterial(Material other) {
        return new Strands(name, points, firstPoints, radii, other);
    }

    /** Collects strands point by point, leaving out repeated points and strands with no length. */
    public static final class Builder {
        private final IntList values = new IntList();
        private final IntList firstPoints = new IntList();
        private int start;
        private Vec3 last = Vec3.ZERO;

        public void add(Vec3 point, double radius) {
            if (values.size() == 4 * start || !point.equals(last)) {
                DoubleStream.of(point.x(), point.y(), point.z(), radius)
                        .forEach(value -> values.add(Float.floatToRawIntBits((float) value)));
                last = point;
            }
        }

        public void endStrand() {
            if (values.size() / 4 - start >= 2) {
                firstPoints.add(start);
                start = values.size() / 4;
            }
            values.truncate(4 * start);
        }

        public Strands build(String name, Material material) {
            endStrand();
            float[] points = new float[3 * start];
            float[] radii = new float[start];
            for (int i = 0; i < values.size(); i++) {
                (i % 4 == 3 ? radii : points)[i % 4 == 3 ? i / 4 : i - i / 4] = Float.intBitsToFloat(values.get(i));
            }
            firstPoints.add(start);
            return new Strands(name, points, firstPoints.toArray(), radii, material);
        }
    }
}
