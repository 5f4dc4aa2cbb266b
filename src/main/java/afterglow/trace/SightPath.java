package afterglow.trace;

import afterglow.scene.Vec3;

/** Walks that start where a distant viewer sees a strand. A row is one line of sight, from a random direction. */
final class SightPath extends LightPath {
    private final float radius;
    private final Direction across = new Direction();
    private final Direction ahead = new Direction();
    private float offset;

    /** Whether the next walk finds the light that leaves towards the viewer, or its mean over all sides as a texel holds it. */
    boolean towardsViewer;

    SightPath(TraceScene scene, long seed) {
        super(scene, seed);
        radius = (float) scene.model().bounds().radius();
    }

    @Override
    void moveTo(int row) {
        rng.reseed(seed, row);
        ahead.setAround(0, 1, 0, 1 - 2 * Lattice.first(seed, row), Lattice.second(seed, row));
        across.setAround(ahead.x, ahead.y, ahead.z, 0, rng.nextFloat());
        offset = radius * (float) Math.sqrt(rng.nextFloat());
    }

    /** Puts the hit on the strand that the line of sight meets. False if it meets none. */
    boolean look() {
        caster.startAt(
                offset * across.x - radius * ahead.x,
                offset * across.y - radius * ahead.y,
                offset * across.z - radius * ahead.z);
        return caster.findClosest(ahead.x, ahead.y, ahead.z, hit);
    }

    Vec3 toViewer() {
        return new Vec3(-ahead.x, -ahead.y, -ahead.z);
    }

    @Override
    void locateStart() {
        look();
        if (towardsViewer) {
            prepareFibre();
        } else {
            prepareFibreFromAnySide(rng.nextFloat(), rng.nextFloat(), rng.nextFloat());
        }
    }

    @Override
    boolean leave(float radial, float turns) {
        return scatter(radial, turns) && cast(-1) && arrive();
    }
}
