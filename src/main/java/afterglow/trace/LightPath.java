package afterglow.trace;

import afterglow.base.Rng;
import java.util.Arrays;

/**
 * Random walks from a texel or from the air. Summed over a walk's hits, weight x irradiance at the hit estimates the texel's value: its indirect irradiance divided by pi, or on a translucent mesh the radiance that leaves it. On a strand, pi x what {@link #fibreEvent} scatters takes the irradiance's place. Each thread needs its own.
 */
abstract sealed class LightPath permits TexelPath, AirPath, SightPath {

    private static final float ONE_OVER_PI = (float) (1 / Math.PI);
    /** Russian roulette holds the weight of surviving paths at this. */
    private static final float ROULETTE_WEIGHT = 0.5f * ONE_OVER_PI;
    /** Past this depth some paths always end, or a closed white room would never let them go. */
    private static final int DEEP = 256;

    private static final float DEEP_SURVIVAL = 0.98f;

    final SurfaceHit hit = new SurfaceHit();
    final RayCaster caster;
    final Rng rng = new Rng(0);
    float red;
    float green;
    float blue;
    long rays;

    final FibreEvent fibreEvent = new FibreEvent();

    /** How this walk's weight changes as the texel's normal tilts, or zero on strands and translucent meshes. In the air, the way that it leaves. */
    final float[] slope = new float[3];

    final Curves curves;
    final Surfaces surfaces;
    final Direction direction = new Direction();
    final long seed;
    /** The first steps of a row's walks lie on a {@link Lattice} with this shift. */
    long shift;

    int sample;

    private final float[] tint = new float[3];
    private final VolumeWalk volume;
    private int depth;

    LightPath(TraceScene scene, long seed) {
        surfaces = scene.surfaces();
        curves = scene.curves();
        caster = scene.newCaster();
        volume = new VolumeWalk(caster, rng);
        this.seed = seed;
    }

    /** A row's walks depend on the seed and the row alone, and so not on the thread that traces them. */
    abstract void moveTo(int row);

    /** Starts the row's next walk. */
    final void start() {
        sample++;
        red = ONE_OVER_PI;
        green = ONE_OVER_PI;
        blue = ONE_OVER_PI;
        depth = 0;
        Arrays.fill(slope, 0);
        locateStart();
    }

    /** Puts the {@link #hit} where the walk starts. */
    abstract void locateStart();

    /** Takes the first step, to a hit whose albedo is then in the weight. */
    abstract boolean leave(float radial, float turns);

    /** A ray is as likely to pass anywhere across a fibre, so that place is drawn rather than worked out. */
    final void prepareFibre() {
        fibreEvent.prepare(fibre(), hit, 2 * rng.nextFloat() - 1);
    }

    /** For a viewer on any side, and at each inclination as often as the fibre looks large from it. The three are uniform numbers. */
    final void prepareFibreFromAnySide(float radial, float across, float turns) {
        float sine = (float) Math.sqrt(radial) * UnitCircle.cos(across);
        direction.setAround(hit.normalX, hit.normalY, hit.normalZ, sine, turns);
        hit.faceX = direction.x;
        hit.faceY = direction.y;
        hit.faceZ = direction.z;
        prepareFibre();
    }

    Fibre fibre() {
        return curves.fibreOf(hit.strand);
    }

    /** Moves to the next hit and takes its albedo into the weight. False when the walk has ended. */
    boolean advance() {
        if (depth > 0 && !survivesRoulette()) {
            return false;
        }
        if (depth++ == 0) {
            return leave(Lattice.first(shift, sample), Lattice.second(shift, sample));
        }
        long bits = rng.nextLong();
        return scatter(Lattice.first(bits, sample), Lattice.second(bits, sample)) && cast(-1) && arrive();
    }

    /** Takes what was hit into the weight. */
    final boolean arrive() {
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
        return walkThrough(medium, rng.nextFloat(), rng.nextFloat());
    }

    final boolean walkThrough(Medium medium, float radial, float turns) {
        if (!volume.walk(medium, hit, radial, turns)) {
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

    /** Turns the direction as the fibre or the surface scatters. False if it dips under the flat face, and so is lost. */
    final boolean scatter(float radial, float turns) {
        if (hit.strand >= 0) {
            fibreEvent.draw(fibre(), rng, direction);
            weigh(fibreEvent.result[0], fibreEvent.result[1], fibreEvent.result[2]);
            return true;
        }
        direction.setAround(hit.normalX, hit.normalY, hit.normalZ, (float) Math.sqrt(1 - radial), turns);
        return direction.dot(hit.faceX, hit.faceY, hit.faceZ) > 0;
    }

    /** Follows the direction to the next hit. {@code start} is the triangle of the texel that the ray leaves, or -1. */
    final boolean cast(int start) {
        rays++;
        caster.startFrom(hit, 1);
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
}
