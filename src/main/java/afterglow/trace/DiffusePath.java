package afterglow.trace;

import afterglow.atlas.Texels;
import afterglow.base.Rng;

/**
 * Random walks from a texel over diffuse surfaces. Summed over a walk's hits, weight x irradiance at the hit estimates
 * the texel's indirect irradiance divided by pi. Each thread needs its own.
 */
final class DiffusePath {
    // The R2 sequence (Roberts 2018) in 32-bit fixed point. Shifted at random for each texel, it stays unbiased.
    private static final int R2_X = 0xC13FA9A9;
    private static final int R2_Y = 0x91E10DA6;

    private static final float ONE_OVER_PI = (float) (1 / Math.PI);
    /** Russian roulette holds the weight of surviving paths at this. */
    private static final float ROULETTE_WEIGHT = 0.5f * ONE_OVER_PI;
    /** Past this depth some paths always end, or a closed white room would never let them go. */
    private static final int DEEP = 32;

    private static final float DEEP_SURVIVAL = 0.95f;

    final SurfaceHit hit = new SurfaceHit();
    final RayCaster caster;
    float red;
    float green;
    float blue;
    long rays;

    private final Surfaces surfaces;
    private final Texels texels;
    private final long seed;
    private final Rng rng = new Rng(0);
    private int texel;
    private int sample;
    private long shift;
    private int depth;

    DiffusePath(TraceScene scene, Texels texels, long seed) {
        surfaces = scene.surfaces();
        caster = scene.newCaster();
        this.texels = texels;
        this.seed = seed;
    }

    /** A texel's walks depend on the seed and the texel alone, and so not on the thread that traces them. */
    void moveTo(int newTexel) {
        texel = newTexel;
        rng.reseed(seed, texel);
        shift = rng.nextLong();
        sample = (int) (rng.nextLong() >>> 1) & (Texels.SITES - 1);
    }

    /** Starts the texel's next walk. */
    void start() {
        int site = Texels.SITES * texel + (++sample & (Texels.SITES - 1));
        surfaces.locate(
                texels.triangles()[site], texels.barycentrics()[2 * site], texels.barycentrics()[2 * site + 1], hit);
        red = ONE_OVER_PI;
        green = ONE_OVER_PI;
        blue = ONE_OVER_PI;
        depth = 0;
    }

    /** Moves to the next hit and takes its albedo into the weight. False when the walk has ended. */
    boolean advance() {
        if (depth > 0 && !survivesRoulette()) {
            return false;
        }
        long bits = depth++ == 0 ? shift : rng.nextLong();
        float radial = (((int) bits + sample * R2_X) >>> 8) * 0x1p-24f;
        float turns = (((int) (bits >>> 32) + sample * R2_Y) >>> 8) * 0x1p-24f;
        if (!scatter(radial, turns)) {
            return false;
        }
        surfaces.colour(hit);
        red *= hit.red;
        green *= hit.green;
        blue *= hit.blue;
        return true;
    }

    private boolean survivesRoulette() {
        float chance =
                Math.min(Math.max(red, Math.max(green, blue)) / ROULETTE_WEIGHT, depth < DEEP ? 1 : DEEP_SURVIVAL);
        if (rng.nextFloat() >= chance) {
            return false;
        }
        float boost = 1 / chance;
        red *= boost;
        green *= boost;
        blue *= boost;
        return true;
    }

    /** Casts a cosine-distributed ray, in the frame of Duff et al. 2017. One that dips under the flat face is lost. */
    private boolean scatter(float radial, float turns) {
        float radius = (float) Math.sqrt(radial);
        float a = radius * UnitCircle.cos(turns);
        float b = radius * UnitCircle.sin(turns);
        float up = (float) Math.sqrt(1 - radial);
        float sign = Math.copySign(1, hit.normalZ);
        float k = -1 / (sign + hit.normalZ);
        float xy = hit.normalX * hit.normalY * k;
        float x = a * (1 + sign * hit.normalX * hit.normalX * k) + b * xy + up * hit.normalX;
        float y = a * sign * xy + b * (sign + hit.normalY * hit.normalY * k) + up * hit.normalY;
        float z = -a * sign * hit.normalX - b * hit.normalY + up * hit.normalZ;
        if (x * hit.faceX + y * hit.faceY + z * hit.faceZ <= 0) {
            return false;
        }
        rays++;
        caster.startFrom(hit, 1);
        return caster.findClosest(x, y, z, hit);
    }
}
