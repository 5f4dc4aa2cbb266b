package afterglow.trace;

import afterglow.base.Rng;
import java.util.Arrays;

/**
 * A random walk through a translucent mesh, from where light leaves it back to where it came in. The boundary refracts
 * and reflects as a smooth one on the inside, and is matt on the outside. Each thread needs its own.
 */
final class VolumeWalk {
    private static final float ROULETTE_WEIGHT = 0.25f;
    /** Past this many steps some walks always end, or a white medium would never let them go. */
    private static final int LONG_WALK = 1024;

    private static final float LONG_SURVIVAL = 0.998f;

    /** What is left of each colour after the last walk. */
    final float[] weights = new float[3];

    private final RayCaster caster;
    private final Rng rng;
    private final Direction direction = new Direction();
    private final float[] albedos = new float[3];
    private final float[] transmittances = new float[3];

    VolumeWalk(RayCaster caster, Rng rng) {
        this.caster = caster;
        this.rng = rng;
    }

    /** Enters at the front of a coloured hit. If the walk comes out again, the hit is then the outside of that place. */
    boolean walk(Medium medium, SurfaceHit hit, float radial, float turns) {
        albedos[0] = Optics.singleScatteringAlbedo(hit.red, medium.anisotropy(), medium.internalReflectance());
        albedos[1] = Optics.singleScatteringAlbedo(hit.green, medium.anisotropy(), medium.internalReflectance());
        albedos[2] = Optics.singleScatteringAlbedo(hit.blue, medium.anisotropy(), medium.internalReflectance());
        Arrays.fill(weights, 1);
        // A cosine-distributed direction outside, bent by Snell's law.
        direction.setAround(
                -hit.faceX,
                -hit.faceY,
                -hit.faceZ,
                (float) Math.sqrt(1 - radial / (medium.ior() * medium.ior())),
                turns);
        caster.startFrom(hit, -1);
        // Where closed parts overlap, the faces inside the union are passed through.
        int depth = 1;
        for (int step = 0; survivesRoulette(step); step++) {
            if (!fly(medium, hit)) {
                direction.setAround(
                        direction.x,
                        direction.y,
                        direction.z,
                        Optics.phaseCosine(medium.anisotropy(), rng.nextFloat()),
                        rng.nextFloat());
                direction.normalize();
            } else if (!hit.back || depth > 1) {
                depth += hit.back ? -1 : 1;
                caster.startFrom(hit, -1);
            } else if (leaves(medium, hit)) {
                hit.turnOver();
                return true;
            }
        }
        return false;
    }

    /**
     * Goes to the next collision, or to the boundary if that comes first. One channel draws the distance, and all three
     * are weighted by the balance heuristic (Chiang, Kutz and Burley 2016).
     */
    private boolean fly(Medium medium, SurfaceHit hit) {
        float[] extinction = medium.extinction();
        float total = weights[0] + weights[1] + weights[2];
        float pick = rng.nextFloat() * total;
        float distance = (float) -Math.log(1 - rng.nextFloat())
                / extinction[pick < weights[0] ? 0 : pick < weights[0] + weights[1] ? 1 : 2];
        boolean atBoundary = caster.findBoundary(direction.x, direction.y, direction.z, distance, hit);
        distance = caster.reach;
        float density = 0;
        for (int channel = 0; channel < 3; channel++) {
            transmittances[channel] =
                    (float) Math.exp(-extinction[channel] * distance) * (atBoundary ? 1 : extinction[channel]);
            density += weights[channel] * transmittances[channel];
        }
        for (int channel = 0; channel < 3; channel++) {
            weights[channel] *= transmittances[channel] * total / density * (atBoundary ? 1 : albedos[channel]);
        }
        caster.moveOrigin();
        return atBoundary;
    }

    /** Otherwise the walk is reflected back in. */
    private boolean leaves(Medium medium, SurfaceHit hit) {
        float cosine = -direction.dot(hit.faceX, hit.faceY, hit.faceZ);
        if (rng.nextFloat() >= Optics.reflectance(cosine, 1 / medium.ior())) {
            return true;
        }
        direction.add(2 * cosine, hit.faceX, hit.faceY, hit.faceZ);
        caster.startFrom(hit, 1);
        return false;
    }

    private boolean survivesRoulette(int step) {
        float chance = Math.min(
                (weights[0] + weights[1] + weights[2]) / (3 * ROULETTE_WEIGHT), step < LONG_WALK ? 1 : LONG_SURVIVAL);
        if (chance >= 1) {
            return true;
        }
        for (int channel = 0; channel < 3; channel++) {
            weights[channel] /= chance;
        }
        return rng.nextFloat() < chance;
    }
}
