package afterglow.samples;

import afterglow.base.Rng;
import afterglow.scenario.Region;
import afterglow.scene.Material;
import afterglow.scene.Scattering;
import afterglow.scene.Strands;
import afterglow.scene.Vec3;

/** The hairball sample, which is too large to ship: tufts of wavy hair that stand out from a ball and droop. */
public final class Hairball {
    public static final int STRANDS = 140_000;

    private static final int POINTS = 9;
    private static final int STRANDS_PER_TUFT = 200;
    private static final double CORE = 0.16;
    /** The hair of the whole sample covers as much, however few strands it is made of. */
    private static final double TOTAL_RADIUS = 36;

    private Hairball() {}

    public static Strands grow(int strands, long seed) {
        var builder = new Strands.Builder();
        var directions = new Region.Shell(Vec3.ZERO, 1, 1, -90);
        var rng = new Rng(seed);
        int tufts = Math.ceilDiv(strands, STRANDS_PER_TUFT);
        for (int strand = 0; strand < strands; strand++) {
            int tuft = strand / STRANDS_PER_TUFT;
            var ofTuft = new Rng(Rng.derive(seed, tuft));
            double height = 1 - (2 * tuft + 1.0) / tufts;
            Vec3 outwards = new Vec3(Math.sqrt(1 - height * height), height, 0).turned(Vec3.Y, 2.39996 * tuft);
            Vec3 stray = directions.draw(rng).times(Math.sqrt(9.0 / tufts * rng.nextDouble()));
            Vec3 curl = outwards.perpendicular().turned(outwards, ofTuft.between(0, 2 * Math.PI));
            double length = ofTuft.between(0.3, 0.38) * rng.between(0.75, 1.05);
            double clumping = rng.nextDouble() < 0.03 ? -0.4 : 0.72;
            for (int point = 0; point < POINTS; point++) {
                double t = point / (POINTS - 1.0);
                Vec3 position = outwards.plus(stray.times(1 - clumping * t * t))
                        .normalized()
                        .times(CORE + length * t)
                        .plus(curl.turned(outwards, 5 * t).times(0.035 * t))
                        .plus(outwards.cross(Vec3.Y).times(0.1 * t * t))
                        .minus(Vec3.Y.times(0.07 * t * t));
                builder.add(position, Math.min(0.003, TOTAL_RADIUS / strands) * (1 - 0.6 * t));
            }
            builder.endStrand();
        }
        return builder.build(
                "Hair", Material.plain("Hair", new Vec3(0.86, 0.5, 0.24)).withScattering(Scattering.Hair.COLORED));
    }
}
