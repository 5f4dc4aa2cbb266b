package afterglow.trace;

import afterglow.base.Sorted;
import java.util.Arrays;

/** The model's own glowing triangles, sampled in proportion to their power. Each thread needs its own copy. */
final class MeshEmitter implements Emitter {
    private static final int PROBES = 6;
    /** Every triangle of a glowing material gets this much weight, since probes can miss a bright speck. */
    private static final double FLOOR = 0.002;
    /** In model radii. Where a glowing face meets another, one very close sample would otherwise be a white speck. */
    private static final double MIN_DISTANCE = 0.004;

    private final Surfaces surfaces;
    private final double[] powerUpTo;
    private final float minDistanceSquared;
    private final SurfaceHit source = new SurfaceHit();

    MeshEmitter(TraceScene scene) {
        surfaces = scene.surfaces();
        minDistanceSquared =
                (float) Math.pow(MIN_DISTANCE * scene.model().bounds().radius(), 2);
        powerUpTo = new double[surfaces.count()];
        Arrays.setAll(powerUpTo, triangle -> (triangle == 0 ? 0 : powerUpTo[triangle - 1]) + power(triangle));
    }

    MeshEmitter(MeshEmitter original) {
        surfaces = original.surfaces;
        powerUpTo = original.powerUpTo;
        minDistanceSquared = original.minDistanceSquared;
    }

    private double power(int triangle) {
        double sum = FLOOR
                * PROBES
                * surfaces.materialOf(triangle).emission().color().max();
        for (int probe = 0; probe < PROBES && sum > 0; probe++) {
            locate(triangle, (probe + 0.5f) / PROBES, probe * 0.618f % 1);
            sum += source.red + source.green + source.blue;
        }
        return sum * surfaces.area(triangle);
    }

    private void locate(int triangle, float u, float v) {
        float root = (float) Math.sqrt(u);
        surfaces.locate(triangle, root * (1 - v), root * v, source);
        surfaces.emit(source);
    }

    @Override
    public int channels() {
        return 3;
    }

    @Override
    public boolean sample(SurfaceHit at, float u, float v, LightSample sample) {
        double total = powerUpTo[powerUpTo.length - 1];
        // Half a step up, the target falls strictly within a triangle that has power.
        double target = (u + 0x1p-25) * total;
        int triangle = Sorted.firstAtLeast(powerUpTo, target);
        double before = triangle == 0 ? 0 : powerUpTo[triangle - 1];
        double power = powerUpTo[triangle] - before;
        locate(triangle, (float) ((target - before) / power), v);
        sample.towards.set(source.x - at.x, source.y - at.y, source.z - at.z);
        float distanceSquared = sample.towards.dot(sample.towards.x, sample.towards.y, sample.towards.z);
        sample.towards.normalize();
        float facing = -sample.towards.dot(source.faceX, source.faceY, source.faceZ);
        float cosine = surfaces.materialOf(triangle).doubleSided() ? Math.abs(facing) : facing;
        float scale = (float)
                (cosine * surfaces.area(triangle) * total / power / Math.max(distanceSquared, minDistanceSquared));
        sample.distance = 0.999f * (float) Math.sqrt(distanceSquared);
        sample.red = scale * source.red;
        sample.green = scale * source.green;
        sample.blue = scale * source.blue;
        return scale > 0;
    }
}
