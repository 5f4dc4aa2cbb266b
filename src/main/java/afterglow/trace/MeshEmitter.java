package afterglow.trace;

import afterglow.base.Sorted;
import java.util.Arrays;
import java.util.List;

/** The model's own glowing triangles, sampled in proportion to their power. Each thread needs its own copy. */
final class MeshEmitter implements Emitter {
    private static final int PROBES = 6;
    /** Every triangle of a glowing material gets this much weight, since probes can miss a bright speck. */
    private static final double FLOOR = 0.002;
    /** In model radii. Without the help of rays, one very close sample would otherwise be a white speck. */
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
        Arrays.setAll(powerUpTo, triangle -> powerBefore(triangle) + power(triangle));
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
        locateByPower(u, v);
        return weigh(at, false, sample);
    }

    /**
     * Two ways to sample the glow on a surface, whose results add up to all of it: by power, and along the cosine. The first
     * alone leaves bright stains, from the paths that land right beside a glowing face. They share the work by the balance
     * heuristic (Veach and Guibas 1995).
     */
    List<Emitter> withRays(TraceScene scene) {
        return List.of(new ByPower(this), new ByRay(this, scene.newCaster()));
    }

    record ByPower(MeshEmitter glow) implements Emitter {
        @Override
        public int channels() {
            return 3;
        }

        @Override
        public boolean sample(SurfaceHit at, float u, float v, LightSample sample) {
            glow.locateByPower(u, v);
            return glow.weigh(at, at.strand < 0 && glow.stopsRays(glow.source.triangle), sample);
        }
    }

    record ByRay(MeshEmitter glow, RayCaster caster) implements Emitter {
        @Override
        public int channels() {
            return 3;
        }

        @Override
        public boolean sample(SurfaceHit at, float u, float v, LightSample sample) {
            if (at.strand >= 0) {
                return false;
            }
            sample.towards.setAround(at.normalX, at.normalY, at.normalZ, (float) Math.sqrt(1 - u), v);
            return glow.locateAlong(at, sample.towards, caster) && glow.weigh(at, true, sample);
        }
    }

    private void locateByPower(float u, float v) {
        // Half a step up, the target falls strictly within a triangle that has power.
        double target = (u + 0x1p-25) * powerUpTo[powerUpTo.length - 1];
        int triangle = Sorted.firstAtLeast(powerUpTo, target);
        locate(triangle, (float) ((target - powerBefore(triangle)) / (powerUpTo[triangle] - powerBefore(triangle))), v);
    }

    /** False if the first face that stops the ray does not glow. */
    private boolean locateAlong(SurfaceHit at, Direction way, RayCaster caster) {
        caster.startFrom(at, 1);
        if (!caster.findBlocker(way.x, way.y, way.z, source)
                || source.strand >= 0
                || powerUpTo[source.triangle] == powerBefore(source.triangle)) {
            return false;
        }
        if (source.back) {
            source.turnOver();
        }
        surfaces.emit(source);
        return true;
    }

    private boolean stopsRays(int triangle) {
        return surfaces.roleOf(triangle).castsShadows() && !surfaces.isClear(triangle);
    }

    private double powerBefore(int triangle) {
        return triangle == 0 ? 0 : powerUpTo[triangle - 1];
    }

    /** Divides the light of the {@link #source} by the density of its direction, summed over the ways that may find it. */
    private boolean weigh(SurfaceHit at, boolean alsoByRay, LightSample sample) {
        int triangle = source.triangle;
        sample.towards.set(source.x - at.x, source.y - at.y, source.z - at.z);
        float distanceSquared = sample.towards.dot(sample.towards.x, sample.towards.y, sample.towards.z);
        sample.towards.normalize();
        float facing = -sample.towards.dot(source.faceX, source.faceY, source.faceZ);
        float cosine = surfaces.materialOf(triangle).doubleSided() ? Math.abs(facing) : facing;
        double chance = (powerUpTo[triangle] - powerBefore(triangle)) / powerUpTo[powerUpTo.length - 1];
        double byPower = chance
                * (alsoByRay ? distanceSquared : Math.max(distanceSquared, minDistanceSquared))
                / (cosine * surfaces.area(triangle));
        double byRay = alsoByRay ? Math.max(0, sample.towards.dot(at.normalX, at.normalY, at.normalZ)) / Math.PI : 0;
        float scale = (float) (1 / (byPower + byRay));
        sample.distance = 0.999f * (float) Math.sqrt(distanceSquared);
        sample.red = scale * source.red;
        sample.green = scale * source.green;
        sample.blue = scale * source.blue;
        return cosine > 0 && byPower > 0;
    }
}
