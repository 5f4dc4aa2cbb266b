package afterglow.trace;

import afterglow.atlas.HairRows;
import afterglow.atlas.Texels;
import afterglow.base.Rng;
import afterglow.receiver.Receiver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Random walks from a texel. Summed over a walk's hits, weight x irradiance at the hit estimates the texel's value: its indirect irradiance divided by pi, or on a translucent mesh the radiance that leaves it. On a strand, pi x what {@link #fibreEvent} scatters takes the irradiance's place. Each thread needs its own.
 */
final class LightPath {

    private static final float ONE_OVER_PI = (float) (1 / Math.PI);
    /** Russian roulette holds the weight of surviving paths at this. */
    private static final float ROULETTE_WEIGHT = 0.5f * ONE_OVER_PI;
    /** Past this depth some paths always end, or a closed white room would never let them go. */
    private static final int DEEP = 256;

    private static final float DEEP_SURVIVAL = 0.98f;

    /** Bounds the slope of a grazing ray, at the price of a few per cent of the whole. */
    private static final float MIN_SLOPE_COSINE = 0.1f;

    final SurfaceHit hit = new SurfaceHit();
    final RayCaster caster;
    final Rng rng = new Rng(0);
    float red;
    float green;
    float blue;
    long rays;

    final FibreEvent fibreEvent = new FibreEvent();

    /** How this walk's weight changes as the texel's normal tilts. Zero on strands and translucent meshes. */
    final float[] slope = new float[3];

    private final Curves curves;
    private final Surfaces surfaces;
    private final Texels texels;
    private final float @Nullable [] lifts;
    private final long seed;

    private final Direction direction = new Direction();
    private final float[] tint = new float[3];
    private final VolumeWalk volume;
    private Receiver receiver;
    private int texel;
    private int sample;
    private long shift;
    private int depth;
    private int site;

    LightPath(TraceScene scene, Origins origins, long seed) {
        surfaces = scene.surfaces();
        curves = scene.curves();
        caster = scene.newCaster();
        volume = new VolumeWalk(caster, rng);
        texels = origins.texels();
        receiver = texels.receivers().getFirst();
        lifts = origins.lifts();
        this.seed = seed;
    }

    /** A texel's walks depend on the seed and the texel alone, and so not on the thread that traces them. */
    void moveTo(int newTexel) {
        texel = newTexel;
        receiver = texels.receiverOf(texel);
        rng.reseed(seed, texel);
        shift = rng.nextLong();
        sample = (int) (rng.nextLong() >>> 1) & (Texels.SITES - 1);
    }

    /** Starts the texel's next walk. */
    void start() {
        site = Texels.SITES * texel + (++sample & (Texels.SITES - 1));
        switch (receiver) {
            case Receiver.Opaque _, Receiver.Translucent _ ->
                surfaces.locate(
                        texels.triangles()[site],
                        texels.barycentrics()[2 * site],
                        texels.barycentrics()[2 * site + 1],
                        hit);
            case Receiver.Fibres fibres -> startOnStrand(texel - fibres.from());
        }
        red = ONE_OVER_PI;
        green = ONE_OVER_PI;
        blue = ONE_OVER_PI;
        depth = 0;
        Arrays.fill(slope, 0);
    }

    /** Anywhere along the texel, seen from any side, and from each inclination as often as the fibre looks large from it. */
    private void startOnStrand(int piece) {
        curves.locateOnStrand(
                piece / HairRows.TEXELS_PER_STRAND,
                (piece % HairRows.TEXELS_PER_STRAND + rng.nextFloat()) / HairRows.TEXELS_PER_STRAND,
                hit);
        float sine = (float) Math.sqrt(rng.nextFloat()) * UnitCircle.cos(rng.nextFloat());
        direction.setAround(hit.normalX, hit.normalY, hit.normalZ, sine, Lattice.second(shift, sample));
        hit.faceX = direction.x;
        hit.faceY = direction.y;
        hit.faceZ = direction.z;
        prepareFibre();
    }

    /** A ray is as likely to pass anywhere across a fibre, so that place is drawn rather than worked out. */
    private void prepareFibre() {
        fibreEvent.prepare(fibre(), hit, 2 * rng.nextFloat() - 1);
    }

    Fibre fibre() {
        return curves.fibreOf(hit.strand);
    }

    /** Moves to the next hit and takes its albedo into the weight. False when the walk has ended. */
    boolean advance() {
        if (depth > 0 && !survivesRoulette()) {
            return false;
        }
        boolean atTexel = depth++ == 0;
        long bits = atTexel ? shift : rng.nextLong();
        float radial = Lattice.first(bits, sample);
        float turns = Lattice.second(bits, sample);
        boolean startsInside = atTexel && hit.strand < 0 && !isOnOpaqueSurface();
        if (!startsInside && !scatter(radial, turns)) {
            return false;
        }
        if (hit.strand >= 0) {
            prepareFibre();
            return true;
        }
        surfaces.colour(hit);
        Medium medium = hit.back ? null : surfaces.mediumOf(hit.triangle);
        if (medium == null) {
            weigh(hit.red, hit.green, hit.blue);
            return true;
        }
        if (!volume.walk(
                medium, hit, startsInside ? radial : rng.nextFloat(), startsInside ? turns : rng.nextFloat())) {
            return false;
        }
        weigh(volume.weights[0], volume.weights[1], volume.weights[2]);
        return true;
    }

    boolean isOnOpaqueSurface() {
        return hit.strand < 0 && surfaces.mediumOf(hit.triangle) == null;
    }

    private void weigh(float r, float g, float b) {
        red *= r;
        green *= g;
        blue *= b;
    }

    private boolean survivesRoulette() {
        float chance =
                Math.min(Math.max(red, Math.max(green, blue)) / ROULETTE_WEIGHT, depth < DEEP ? 1 : DEEP_SURVIVAL);
        if (rng.nextFloat() >= chance) {
            return false;
        }
        weigh(1 / chance, 1 / chance, 1 / chance);
        return true;
    }

    /** Casts a ray as the fibre or the surface scatters. One that dips under the flat face is lost. */
    private boolean scatter(float radial, float turns) {
        if (hit.strand >= 0) {
            fibreEvent.draw(fibre(), rng, direction);
            weigh(fibreEvent.result[0], fibreEvent.result[1], fibreEvent.result[2]);
        } else {
            direction.setAround(hit.normalX, hit.normalY, hit.normalZ, (float) Math.sqrt(1 - radial), turns);
            boolean lifted = depth == 1 && leaveTexel((float) Math.sqrt(1 - radial));
            if (!lifted && direction.dot(hit.faceX, hit.faceY, hit.faceZ) <= 0) {
                return false;
            }
        }
        rays++;
        caster.startFrom(hit, 1);
        int start = depth == 1 && hit.strand < 0 ? hit.triangle : -1;
        boolean found = caster.findClosest(direction.x, direction.y, direction.z, hit);
        while (found && hit.strand < 0 && ((start >= 0 && surfaces.enclosesDetail(start, hit)) || crossesGlass())) {
            found = caster.findNext(hit);
        }
        return found;
    }

    /** Chooses between crossing a clear face and bouncing off it, by how much light does each. */
    private boolean crossesGlass() {
        if (!surfaces.isClear(hit.triangle)) {
            return false;
        }
        Arrays.fill(tint, 1);
        surfaces.tint(hit.triangle, hit.u, hit.v, tint);
        surfaces.colour(hit);
        float through = tint[0] + tint[1] + tint[2];
        float chance = through / (through + hit.red + hit.green + hit.blue + Float.MIN_NORMAL);
        if (rng.nextFloat() < chance) {
            weigh(tint[0] / chance, tint[1] / chance, tint[2] / chance);
            return true;
        }
        weigh(1 / (1 - chance), 1 / (1 - chance), 1 / (1 - chance));
        return false;
    }

    /** Notes the slope, and lifts the hit off its face if the origins say so. */
    private boolean leaveTexel(float cosine) {
        float scale = 1 / Math.max(MIN_SLOPE_COSINE, cosine);
        slope[0] = scale * (direction.x - cosine * hit.normalX);
        slope[1] = scale * (direction.y - cosine * hit.normalY);
        slope[2] = scale * (direction.z - cosine * hit.normalZ);
        if (lifts == null) {
            return false;
        }
        hit.x += lifts[3 * site];
        hit.y += lifts[3 * site + 1];
        hit.z += lifts[3 * site + 2];
        return true;
    }
}
